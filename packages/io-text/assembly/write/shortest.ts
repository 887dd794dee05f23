// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
// The shortest decimal that reads back as a double, by Raffaello Giulietti's method Schubfach.

/** The power of ten that `shortestDigits` takes as its unit: the largest within the double's spacing. */
export function unitExponent(bits: u64): i32 {
  const shift: i32 = inline.always(isPowerOfTwo(bits)) ? 524031 : 0;
  // The factors are log10(2) and log10(4/3), times 2^22.
  return (inline.always(binaryExponent(bits)) * 1262611 - shift) >> 22;
}

function binaryExponent(bits: u64): i32 {
  return max(<i32>(bits >> 52), 1) - 1075;
}

/** Whether the double below is only half as far away as the one above. */
function isPowerOfTwo(bits: u64): bool {
  return bits << 12 === 0 && bits >> 52 > 1;
}

/** The upper half of a 128-bit product. */
function upperProduct(a: u64, b: u64): u64 {
  const aLow: u64 = <u32>a;
  const bLow: u64 = <u32>b;
  const middle: u64 = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const other: u64 = aLow * (b >> 32) + <u32>middle;
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}

/** `factor` times the 128 bits at `power`, over 2^128. An inexact result is made odd. */
function scale(power: usize, factor: u64): u64 {
  const high: u64 = load<u64>(power, 8);
  const carried: u64 = inline.always(upperProduct(load<u64>(power), factor));
  const rest: u64 = high * factor + carried;
  return (inline.always(upperProduct(high, factor)) + u64(rest < carried)) | u64(rest > 1);
}

/**
 * A positive, finite double in units of 10^`exponent`: of the integers that read back as it, the one
 * with the fewest significant digits, and of those the nearest. `powers` is src/write/powers.ts.
 */
export function shortestDigits(bits: u64, exponent: i32, powers: usize): u64 {
  const significand: u64 = (bits & 0x000fffffffffffff) | (u64(bits >> 52 !== 0) << 52);
  const power: usize = powers + ((292 - exponent) << 4);
  // The factor is log2(10), times 2^19.
  const shift: u64 = inline.always(binaryExponent(bits)) + ((-exponent * 1741647) >> 19) + 1;
  // The value and the bounds of what rounds to it, in quarters of the unit. Ties go to even doubles.
  const below: u64 = inline.always(isPowerOfTwo(bits)) ? 1 : 2;
  const value: u64 = scale(power, (4 * significand) << shift);
  const least: u64 = scale(power, (4 * significand - below) << shift) + (significand & 1);
  const most: u64 = scale(power, (4 * significand + 2) << shift) - (significand & 1);
  const units: u64 = value >> 2;
  const tens: u64 = (units / 10) * 10;
  if (tens > 0 && least <= 4 * tens) return tens;
  if (tens > 0 && 4 * tens + 40 <= most) return tens + 10;
  if (least > 4 * units) return units + 1;
  if (4 * units + 4 > most) return units;
  return units + u64((value & 3) + (units & 1) > 2);
}
