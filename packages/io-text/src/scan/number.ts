import { scanLongNumber } from "./long-number";

const ZERO = 48;
const MINUS = 45;
const PLUS = 43;
export const POINT: number = 46;
const LOWER_E = 101;

/** 1, -1, 10, -10, 100… */
export const DIVISORS: Float64Array = Float64Array.from({ length: 32 }, (_, k) =>
  Number(`${k % 2 ? "-" : ""}1e${k >> 1}`),
);

/**
 * Reads the decimal number that starts at `from` into `out[index]`, rounded as `Number` rounds.
 * Returns the position after it, or -1 if there is none. The bytes must go on past the number,
 * as a line does with its LF. `mark` is the byte of the decimal mark.
 */
export function scanNumber(
  bytes: Uint8Array,
  from: number,
  out: Float64Array,
  index: number,
  mark: number = POINT,
): number {
  let at: number = from;
  const negative: boolean = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  const first: number = at;
  let digits = 0;
  let digit: number = bytes[at] - ZERO;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) digits = (Math.imul(digits, 10) + digit) | 0;
  let count: number = at - first;
  let point = -1;
  if (digit === mark - ZERO) {
    point = at++;
    for (digit = bytes[at] - ZERO; digit >>> 0 < 10 && count < 9; digit = bytes[++at] - ZERO) {
      digits = (Math.imul(digits, 10) + digit) | 0;
      count++;
    }
  }
  if (count === 0) return -1;
  if (count > 9) return scanLongNumber(bytes, from, out, index, mark, first, 0, -1);
  if (digit >>> 0 < 10 || ((digit + ZERO) | 32) === LOWER_E) {
    return scanLongNumber(bytes, from, out, index, mark, at, digits, point);
  }
  const decimals: number = point < 0 ? 0 : at - point - 1;
  // Clinger's fast path: both operands are exact, so the one operation rounds correctly.
  out[index] = digits / DIVISORS[2 * decimals + (negative ? 1 : 0)];
  return at;
}
