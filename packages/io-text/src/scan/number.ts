import { decodeText } from "./text";

const ZERO: number = 48;
const MINUS: number = 45;
const PLUS: number = 43;
const POINT: number = 46;
const LOWER_E: number = 101;

const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

const WORDS: ReadonlyMap<string, number> = new Map([
  ["true", 1],
  ["false", 0],
  ...["", "+", "-"].flatMap((sign): Array<[string, number]> => {
    const infinity: number = Number(`${sign}Infinity`);
    return [
      [`${sign}nan`, Number.NaN],
      [`${sign}inf`, infinity],
      [`${sign}infinity`, infinity],
    ];
  }),
]);

/**
 * Reads the decimal number that starts at `from` into `out[index]`, rounded as `Number` rounds.
 * Returns the position after it, or -1 if there is none. The bytes must go on past the number,
 * as a line does with its LF.
 */
export function scanNumber(
  bytes: Uint8Array,
  from: number,
  out: Float64Array,
  index: number,
): number {
  let at: number = from;
  let byte: number = bytes[at];
  const negative: boolean = byte === MINUS;
  if (negative || byte === PLUS) byte = bytes[++at];
  const first: number = at;
  let digits: number = 0;
  let exponent: number = 0;
  for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
  if (byte === POINT) {
    const point: number = at;
    for (byte = bytes[++at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
      digits = digits * 10 + (byte - ZERO);
    }
    exponent = point + 1 - at;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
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
    out[index] = Number(decodeText(bytes.subarray(from, at)));
  }
  return at;
}

/** The value of a word such as `NAN`, `-inf` or `TRUE`, if it is one. */
export function wordValue(text: string): number | undefined {
  return WORDS.get(text.toLowerCase());
}
