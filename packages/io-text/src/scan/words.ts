import { scanLongNumber } from "./long-number";
import { DIVISORS, scanNumber } from "./number";

// These read four bytes at a time. Their constants are literals, because a bundler turns a module's
// constants into variables, which the engine has to load at every use.

/** The four bytes at `at`, the first lowest, with each digit turned into its value. */
export function wordAt(view: DataView, at: number): number {
  return view.getInt32(at, true) ^ 0x30303030;
}

/** 0 for a word of four digits; otherwise its lowest bit lies in the first byte that is none. */
export function nonDigits(word: number): number {
  return ((word + 0x76767676) | 0 | word) & 0x80808080;
}

/** The number that a word of four digits spells. */
export function fourDigits(word: number): number {
  return Math.imul((Math.imul(word, 10) + (word >>> 8)) & 0x00ff00ff, 0x00640001) >>> 16;
}

function leadingDigits(word: number): number {
  const others: number = nonDigits(word);
  return (32 - Math.clz32(~others & ((others - 1) | 0))) >> 3;
}

const POWERS: Int32Array = Int32Array.of(1, 10, 100, 1000, 10_000);

/**
 * `scanNumber` for the hot loops. Up to three digits before the mark and four after it take no branch
 * that depends on their count or on the sign, which are as good as random. `view` is one of `bytes`.
 */
export function scanShortNumber(
  bytes: Uint8Array,
  view: DataView,
  from: number,
  out: Float64Array,
  index: number,
  mark: number,
): number {
  if (from + 10 > bytes.length) return scanNumber(bytes, from, out, index, mark);
  const sign: number = ((bytes[from] ^ 45) - 1) >>> 31;
  let at: number = from + sign;
  let word: number = wordAt(view, at);
  const whole: number = leadingDigits(word);
  if ((whole & 3) === 0) return scanNumber(bytes, from, out, index, mark);
  let digits: number = fourDigits(word << (32 - 8 * whole));
  let decimals = 0;
  let point = -1;
  at += whole;
  let byte: number = bytes[at];
  if (byte === mark) {
    point = at++;
    word = wordAt(view, at);
    decimals = leadingDigits(word);
    const half: number = 16 - 4 * decimals;
    digits = (Math.imul(digits, POWERS[decimals]) + fourDigits((word << half) << half)) | 0;
    at += decimals;
    for (byte = bytes[at]; (byte ^ 48) < 10 && whole + decimals < 9; byte = bytes[++at]) {
      digits = (Math.imul(digits, 10) + (byte ^ 48)) | 0;
      decimals++;
    }
  }
  if ((byte ^ 48) < 10 || (byte | 32) === 101) {
    return scanLongNumber(bytes, from, out, index, mark, at, digits, point);
  }
  out[index] = digits / DIVISORS[2 * decimals + sign];
  return at;
}
