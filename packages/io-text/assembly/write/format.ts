// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
import { shortestDigits, unitExponent } from "./shortest";

// Each function writes at `at` and returns where its text ends. They store whole words and vectors,
// and may spoil up to 128 bytes from `at`.

const ZEROS: u64 = 0x3030303030303030;

/** The eight digits of a number below 10^8, from 0 to 9, with the first in the lowest byte. */
function eightDigits(whole: u32): u64 {
  const high: u32 = whole / 10000;
  const fours: u64 = <u64>high | ((<u64>(whole - 10000 * high)) << 32);
  const hundreds: u64 = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos: u64 = hundreds | ((fours - 100 * hundreds) << 16);
  const tens: u64 = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

/** A whole number below 10^8. */
function putSmall(at: usize, whole: u32): usize {
  if (whole < 10) {
    store<u8>(at, 48 + whole);
    return at + 1;
  }
  const digits: u64 = inline.always(eightDigits(whole));
  const zeros: u64 = ctz(digits) >> 3;
  store<u64>(at, (digits | ZEROS) >> (zeros << 3));
  return at + 8 - <u32>zeros;
}

/** A whole number below 10^16. */
function putWhole(at: usize, whole: u64): usize {
  if (whole < 100000000) return inline.always(putSmall(at, <u32>whole));
  const high: u64 = whole / 100000000;
  const end: usize = inline.always(putSmall(at, <u32>high));
  store<u64>(end, inline.always(eightDigits(<u32>(whole - 100000000 * high))) | ZEROS);
  return end + 8;
}

/** `length` bytes at `from`, and up to 16 more. */
export function putBytes(at: usize, from: usize, length: u32): usize {
  let done: u32 = 0;
  do {
    v128.store(at + done, v128.load(from + done));
    done += 16;
  } while (done < length);
  return at + length;
}

/** Any positive, finite double, laid out as JavaScript does. */
function putShortest(at: usize, bits: u64, powers: usize): usize {
  const exponent: i32 = inline.always(unitExponent(bits));
  const whole: u64 = shortestDigits(bits, exponent, powers);
  // The digits are spelt further on, with zeros on both sides for the plain layouts to copy.
  const high: u64 = whole / 100000000;
  const units: usize = at + 96;
  store<u64>(units - 24, inline.always(eightDigits(<u32>(high / 100000000))) | ZEROS);
  store<u64>(units - 16, inline.always(eightDigits(<u32>(high % 100000000))) | ZEROS);
  store<u64>(units - 8, inline.always(eightDigits(<u32>(whole - 100000000 * high))) | ZEROS);
  store<u64>(units, ZEROS);
  let first: usize = units - 17;
  while (load<u8>(first) === 48) first++;
  let end: usize = units;
  while (load<u8>(end - 1) === 48) end--;
  const magnitude: i32 = <i32>(units - first) + exponent - 1;
  const isPlain: bool = magnitude >= -6 && magnitude <= 20;
  const point: usize = isPlain ? units + exponent : first + 1;
  first = min(first, point - 1);
  let to: usize = inline.always(putBytes(at, first, point - first));
  if (point < end) {
    store<u8>(to, 46);
    to = inline.always(putBytes(to + 1, point, end - point));
  }
  if (isPlain) return to;
  // "e-" or "e+"
  store<u16>(to, magnitude < 0 ? 0x2d65 : 0x2b65);
  return putSmall(to + 2, abs(magnitude));
}

/**
 * The text that `formatNumber` gives. No two decimals of up to 15 digits are the same double, so one
 * that converts back to the value is its shortest text. Those of up to 8 places are tried first.
 */
export function putNumber(start: usize, value: f64, powers: usize): usize {
  store<u8>(start, 45);
  const at: usize = start + <u32>(reinterpret<u64>(value) >> 63);
  const size: f64 = abs(value);
  if (size < 1e15) {
    const whole: i64 = <i64>size;
    if (<f64>whole === size) return inline.always(putWhole(at, whole));
    const scaled: f64 = nearest(size * 1e8);
    // JavaScript gives numbers below 1e-6 an exponent.
    if (size >= 1e-6 && size < 1e7 && scaled / 1e8 === size) {
      const point: usize = inline.always(putSmall(at, <u32>whole));
      const decimals: u64 = inline.always(eightDigits(<u32>(<i64>scaled - 100000000 * whole)));
      store<u8>(point, 46);
      store<u64>(point, decimals | ZEROS, 1);
      return point + 9 - <u32>(clz(decimals) >> 3);
    }
  }
  if (size < Infinity) return putShortest(at, reinterpret<u64>(size), powers);
  // "inf" or "NaN", which has no sign.
  const word: usize = size === Infinity ? at : start;
  store<u32>(word, size === Infinity ? 0x666e69 : 0x4e614e);
  return word + 3;
}
