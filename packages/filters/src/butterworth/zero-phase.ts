import { SIMD } from "../simd/binary";
import type { Cascade, Section } from "./design";

const IDENTITY: Section = [1, 0, 0, 0, 0];
const BLOCK = 2048;
const NEGLIGIBLE = 1e-280;

/**
 * The index of the four state values in a pair of sections. They follow the pair's ten
 * coefficients.
 */
const STATE = 10;

/**
 * Runs two sections over `source` minus `offset`, in transposed direct form II, and writes the
 * result plus `level` to `target`. The state stays in `pair` for the next call. A section must wait
 * for its own previous output, so the processor can run a second one at almost no cost.
 */
function runPair(
  source: Float64Array,
  target: Float64Array,
  pair: Float64Array,
  offset: number,
  level: number,
  direction: number,
): void {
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
  let s1: number = pair[STATE];
  let s2: number = pair[STATE + 1];
  let t1: number = pair[STATE + 2];
  let t2: number = pair[STATE + 3];
  let i: number = direction > 0 ? 0 : source.length - 1;
  for (let left = source.length; left > 0; left -= BLOCK) {
    for (let count = Math.min(left, BLOCK); count > 0; count--, i += direction) {
      const x: number = source[i] - offset;
      const y: number = b0 * x + s1;
      s1 = b1 * x + s2 - a1 * y;
      s2 = b2 * x - a2 * y;
      const z: number = d0 * y + t1;
      t1 = d1 * y + t2 - c1 * z;
      t2 = d2 * y - c2 * z;
      target[i] = z + level;
    }
    // On a channel at rest the state would decay to subnormal numbers, which are very slow.
    if (Math.abs(s1) + Math.abs(s2) < NEGLIGIBLE) s1 = s2 = 0;
    if (Math.abs(t1) + Math.abs(t2) < NEGLIGIBLE) t1 = t2 = 0;
  }
  pair[STATE] = s1;
  pair[STATE + 1] = s2;
  pair[STATE + 2] = t1;
  pair[STATE + 3] = t2;
}

const PLAN = { block: [Float64Array, BLOCK], copy: [Float64Array, STATE + 4] } as const;

/** `runPair` with the same result, in WebAssembly where that applies. It is as fast on its first call. */
const runPairQuickly: typeof runPair = (source, target, pair, offset, level, direction) => {
  const { length } = source;
  const isDone: boolean | undefined =
    length >= BLOCK &&
    SIMD.borrow(PLAN, ({ kernels, arrays: { block, copy } }) => {
      copy.set(pair);
      for (let done = 0; done < length; done += BLOCK) {
        const count: number = Math.min(BLOCK, length - done);
        const from: number = direction > 0 ? done : length - done - count;
        const at: number = block.byteOffset + (direction > 0 ? 0 : 8 * (count - 1));
        block.set(source.subarray(from, from + count));
        kernels.runSections(at, count, 8 * direction, copy.byteOffset, offset, level, NEGLIGIBLE);
        target.set(block.subarray(0, count), from);
      }
      pair.set(copy);
      return true;
    });
  if (!isDone) runPair(source, target, pair, offset, level, direction);
};

/** Filters the pieces of one signal in turn, from rest. `offset` and `level` are as in `runPair`. */
function run(
  sources: readonly Float64Array[],
  targets: readonly Float64Array[],
  { sections }: Cascade,
  offset: number,
  level: number,
  direction: number,
): void {
  for (let k = 0; k < sections.length; k += 2) {
    const pair = new Float64Array(STATE + 4);
    pair.set([...sections[k], ...(sections[k + 1] ?? IDENTITY)]);
    const added: number = k + 2 >= sections.length ? level : 0;
    for (const [piece, target] of targets.entries()) {
      if (k === 0) runPairQuickly(sources[piece], target, pair, offset, added, direction);
      else runPairQuickly(target, target, pair, 0, added, direction);
    }
  }
}

/** How many samples SciPy's `sosfiltfilt` adds at each end. It refuses data that is no longer. */
export function usualPadding({ poles }: Cascade): number {
  return 3 * (poles + 1);
}

/**
 * Filters forwards and backwards as SciPy's `sosfiltfilt` does, with the ends extended by odd
 * reflection. `padding` asks for a longer extension, as far as the data allows.
 */
export function filterZeroPhase(
  values: Float64Array,
  cascade: Cascade,
  padding: number,
): Float64Array {
  const last: number = values.length - 1;
  const pad: number = Math.min(Math.max(usualPadding(cascade), padding), last);
  const head = new Float64Array(pad);
  const tail = new Float64Array(pad);
  for (let k = 1; k <= pad; k++) {
    head[pad - k] = 2 * values[0] - values[k];
    tail[k - 1] = 2 * values[last] - values[last - k];
  }
  const out = new Float64Array(values.length);
  // Each pass starts in the steady state for its first value. To get that, the value is subtracted
  // before filtering and its effect is added back afterwards.
  const start: number = head[0] ?? values[0];
  run([head, values, tail], [head, out, tail], cascade, start, 0, 1);
  const end: number = tail.at(-1) ?? out[last];
  const gain: number = cascade.constantGain;
  run([tail, out], [tail, out], cascade, end, gain * (gain * start + end), -1);
  return out;
}
