import type { Cascade, Section } from "./design";

const IDENTITY: Section = [1, 0, 0, 0, 0];
const BLOCK: number = 2048;
const NEGLIGIBLE: number = 1e-280;

/**
 * Runs two sections from rest over `data` less `offset`, in place, in transposed direct form II.
 * Each section waits on its own last output, so a second one in the loop comes almost free.
 */
function runPair(data: Float64Array, pair: Float64Array, offset: number, direction: number): void {
  const b0: number = pair[0];
  const b1: number = pair[1];
  const b2: number = pair[2];
  const a1: number = pair[3];
  const a2: number = pair[4];
  const d0: number = pair[5];
  const d1: number = pair[6];
  const d2: number = pair[7];
  const c1: number = pair[8];
  const c2: number = pair[9];
  let s1: number = 0;
  let s2: number = 0;
  let t1: number = 0;
  let t2: number = 0;
  let i: number = direction > 0 ? 0 : data.length - 1;
  for (let left = data.length; left > 0; left -= BLOCK) {
    for (let count = Math.min(left, BLOCK); count > 0; count--, i += direction) {
      const x: number = data[i] - offset;
      const y: number = b0 * x + s1;
      s1 = b1 * x + s2 - a1 * y;
      s2 = b2 * x - a2 * y;
      const z: number = d0 * y + t1;
      t1 = d1 * y + t2 - c1 * z;
      t2 = d2 * y - c2 * z;
      data[i] = z;
    }
    // On a channel at rest the state would decay to subnormal numbers, which are very slow.
    if (Math.abs(s1) + Math.abs(s2) < NEGLIGIBLE) s1 = s2 = 0;
    if (Math.abs(t1) + Math.abs(t2) < NEGLIGIBLE) t1 = t2 = 0;
  }
}

/** Filters in place from the steady state of the first value. Returns the level taken off. */
function run(data: Float64Array, { sections }: Cascade, direction: number): number {
  const level: number = data[direction > 0 ? 0 : data.length - 1];
  for (let k = 0; k < sections.length; k += 2) {
    const pair: Float64Array = Float64Array.of(...sections[k], ...(sections[k + 1] ?? IDENTITY));
    runPair(data, pair, k === 0 ? level : 0, direction);
  }
  return level;
}

/**
 * Filters forwards and backwards as SciPy's `sosfiltfilt` does, with the ends extended by odd
 * reflection. The extension shrinks for short data, which SciPy refuses.
 */
export function filterZeroPhase(values: Float64Array, cascade: Cascade): Float64Array {
  const last: number = values.length - 1;
  const pad: number = Math.min(3 * (cascade.poles + 1), last);
  const data: Float64Array = new Float64Array(values.length + 2 * pad);
  data.set(values, pad);
  for (let k = 1; k <= pad; k++) {
    data[pad - k] = 2 * values[0] - values[k];
    data[pad + last + k] = 2 * values[last] - values[last - k];
  }
  const gain: number = cascade.constantGain;
  const level: number = gain * (gain * run(data, cascade, 1) + run(data, cascade, -1));
  for (let i = 0; i <= last; i++) data[i] = data[i + pad] + level;
  return data.subarray(0, values.length);
}
