const ZERO: number = 48;
const MAX_POWER: number = 250;
const SPLITTER: number = 2 ** 27 + 1;

/** What `a * b` loses to rounding, exactly (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh: number = SPLITTER * a - (SPLITTER * a - a);
  const bHigh: number = SPLITTER * b - (SPLITTER * b - b);
  const aLow: number = a - aHigh;
  const bLow: number = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** 10^n is `HIGH[MAX_POWER + n] + LOW[MAX_POWER + n]`, to about 31 digits. */
const HIGH: Float64Array = Float64Array.from({ length: 2 * MAX_POWER + 1 }, (_, k) =>
  Number(`1e${k - MAX_POWER}`),
);
const LOW: Float64Array = HIGH.map((high, k) => {
  const n: number = Math.abs(k - MAX_POWER);
  const power: number = HIGH[MAX_POWER + n];
  const rest: number = Number(10n ** BigInt(n) - BigInt(power));
  if (k >= MAX_POWER) return rest;
  return (1 - high * power - productError(high, power) - high * rest) * high;
});

/**
 * The digits from `from` to `to`, ignoring a decimal mark among them, times 10^`exponent`, rounded
 * as `Number` rounds. Pairs of floats settle nearly every case, without the cost of a string.
 */
export function roundLongDecimal(
  bytes: Uint8Array,
  from: number,
  to: number,
  exponent: number,
): number {
  let head: number = 0;
  let tail: number = 0;
  let scale: number = 1;
  let power: number = exponent;
  for (let at = from; at < to; at++) {
    const digit: number = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else if (scale < 1e15) {
      tail = tail * 10 + digit;
      scale *= 10;
    } else power++;
  }
  if (head === 0) return 0;
  if (Math.abs(power) <= MAX_POWER) {
    const shifted: number = head * scale;
    const high: number = shifted + tail;
    const low: number = tail - (high - shifted) + productError(head, scale);
    const factor: number = HIGH[MAX_POWER + power];
    const product: number = high * factor;
    const rest: number = productError(high, factor) + high * LOW[MAX_POWER + power] + low * factor;
    const margin: number = product * 1e-27;
    if (product + (rest + margin) === product + (rest - margin)) return product + rest;
  }
  const digits: string = new TextDecoder().decode(bytes.subarray(from, to)).replace(/[.,]/, "");
  return Number(`${digits}e${Math.max(-1e9, Math.min(exponent, 1e9))}`);
}
