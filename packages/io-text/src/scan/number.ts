import { roundLongDecimal } from "./long-number";

const ZERO: number = 48;
const MINUS: number = 45;
const PLUS: number = 43;
export const POINT: number = 46;
const LOWER_E: number = 101;

const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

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
  let byte: number = bytes[at];
  const negative: boolean = byte === MINUS;
  if (negative || byte === PLUS) byte = bytes[++at];
  const first: number = at;
  let digits: number = 0;
  let exponent: number = 0;
  for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
  if (byte === mark) {
    const point: number = at;
    for (byte = bytes[++at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
      digits = digits * 10 + (byte - ZERO);
    }
    exponent = point + 1 - at;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
  const last: number = at;
  if ((byte | 32) === LOWER_E) {
    byte = bytes[++at];
    const sign: number = byte === MINUS ? -1 : 1;
    if (byte === MINUS || byte === PLUS) byte = bytes[++at];
    const start: number = at;
    let power: number = 0;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) power = power * 10 + (byte - ZERO);
    if (at === start) return -1;
    exponent += sign * power;
  }
  // Clinger's fast path: both operands are exact, so the one operation rounds correctly.
  if (digits <= Number.MAX_SAFE_INTEGER && exponent >= -22 && exponent <= 22) {
    const size: number =
      exponent < 0 ? digits / POWERS_OF_TEN[-exponent] : digits * POWERS_OF_TEN[exponent];
    out[index] = negative ? -size : size;
  } else {
    const size: number = roundLongDecimal(bytes, first, last, exponent);
    out[index] = negative ? -size : size;
  }
  return at;
}
