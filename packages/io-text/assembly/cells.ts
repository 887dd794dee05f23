// Reads a cell of up to 16 bytes at once. Vector constants are loaded from memory, as the engine
// would otherwise build each from two integers at every use.

/** 1, -1, 1, -1, 10, -10, 100…, by the bytes from the mark to the cell's end, and the sign. */
const DIVISORS: usize = 256;
/** For each width and place of the mark, the swizzle that drops the mark and aligns to the right. */
const SWIZZLES: usize = 1024;

/** Fills the tables. The delimiter must be no part of a number. */
export function prepare(delimiter: i32): void {
  v128.store(16, i8x16.splat(<i8>delimiter));
  v128.store(32, i8x16.splat(14));
  v128.store(48, i8x16.splat(48));
  v128.store(64, i8x16.splat(70));
  v128.store(80, i8x16.splat(118));
  v128.store(96, i16x8.splat(0x0a01));
  v128.store(112, i32x4.splat(0x00010064));
  v128.store(128, i32x4.splat(0x00012710));
  v128.store(144, i8x16.splat(-124));
  v128.store(224, i8x16.replace_lane(i8x16.splat(48), 0, 45));
  v128.store(240, i8x16.splat(9));
  let power: f64 = 1;
  for (let width: u32 = 0; width <= 16; width++) {
    if (width > 1) power *= 10;
    store<f64>(width << 4, power, DIVISORS);
    store<f64>(width << 4, -power, DIVISORS + 8);
    for (let point: u32 = 0; point <= width; point++) {
      let from: i32 = width - 1;
      for (let lane: i32 = 15; lane >= 0; lane--) {
        if (from === <i32>point) from--;
        store<i8>(((width * 17 + point) << 4) + lane, from < 0 ? -128 : from, SWIZZLES);
        from--;
      }
    }
  }
}

/** The swizzle for a cell of this width whose mark, or else end, is at `point`. */
export function swizzleOf(width: u32, point: u32): v128 {
  return v128.load((width * 17 + point) << 4, SWIZZLES);
}

/** What that cell's digits are divided by. `sign` is 1 for a minus. */
export function divisorOf(width: u32, point: u32, sign: u32): f64 {
  return load<f64>(((width - point) << 4) + (sign << 3), DIVISORS);
}

/** A bit for each delimiter, line end, lower control byte and byte beyond ASCII. */
function stops(text: v128): u32 {
  return i8x16.bitmask(v128.or(i8x16.eq(text, v128.load(16)), i8x16.lt_s(text, v128.load(32))));
}

/** The bytes before the first stop, but no more than 16. */
export function widthAt(at: usize): u32 {
  return ctz(inline.always(stops(v128.load(at))) | 0x10000);
}

/** A bit for each of the 16 bytes at `at` that is no digit. */
function nonDigitsAt(at: usize): u32 {
  const moved: v128 = i8x16.add(v128.load(at), v128.load(64));
  return i8x16.bitmask(i8x16.lt_s(moved, v128.load(80)));
}

/** The integer that a cell spells without its byte `point`. A minus sign counts as a zero. */
function digitsAt(at: usize, width: u32, point: u32): i64 {
  const digits: v128 = i8x16.swizzle(
    i8x16.sub_sat_u(v128.load(at), v128.load(48)),
    inline.always(swizzleOf(width, point)),
  );
  return inline.always(joinDigits(digits, v128.load(96), v128.load(112), v128.load(128)));
}

/** The integer of 16 digits. The other arguments are the weights that `prepare` stores. */
function joinDigits(digits: v128, tens: v128, hundreds: v128, myriads: v128): i64 {
  const twos: v128 = i16x8.shr_u(i16x8.mul(digits, tens), 8);
  const fours: v128 = i32x4.dot_i16x8_s(twos, hundreds);
  const eights: v128 = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), myriads);
  const both: u64 = i64x2.extract_lane(eights, 0);
  return <u64>(<u32>both) * 100000000 + (both >> 32);
}

/**
 * Whether a cell is an optional minus, digits, and perhaps the mark and more digits. If so and
 * `isKept`, its number is stored at `out`. With a mark there are at most 15 digits, so both operands
 * are exact and the division rounds as `Number` does; without, only the conversion rounds.
 */
export function readNumber(at: usize, width: u32, mark: u32, isKept: bool, out: usize): bool {
  const sign: u32 = u32(load<u8>(at) === 45);
  const end: u32 = 1 << width;
  const others: u32 = (inline.always(nonDigitsAt(at)) ^ sign) & (end - 1);
  const point: u32 = ctz(others | end);
  // No second byte may be other than a digit, nor the first unless it is the mark.
  if (others & (others - u32(load<u8>(at + point) === mark))) return false;
  if (point <= sign) return false;
  if (isKept) {
    const divisor: f64 = inline.always(divisorOf(width, point, sign));
    store<f64>(out, <f64>inline.always(digitsAt(at, width, point)) / divisor);
  }
  return true;
}

/**
 * Reads cells that end in the delimiter, as `readNumber` would but with fewer steps, for as long as
 * they are numbers of up to 15 bytes. `places` has the place of each, in doubles from `out`. It stops
 * at `end` or at a negative place, leaves that address at byte 8, and returns where its cell starts.
 */
export function readNumbers(from: usize, mark: u32, places: usize, end: usize, out: usize): usize {
  const delimiters: v128 = v128.load(16);
  const marks: v128 = i8x16.splat(<i8>mark);
  const zeros: v128 = v128.load(48);
  const leadingMinus: v128 = v128.load(224);
  const nines: v128 = v128.load(240);
  const tens: v128 = v128.load(96);
  const hundreds: v128 = v128.load(112);
  const myriads: v128 = v128.load(128);
  let at: usize = from;
  let column: usize = places;
  for (; column < end; column += 4) {
    const place: i32 = load<i32>(column);
    if (place < 0) break;
    const text: v128 = v128.load(at);
    const ends: u32 = i8x16.bitmask(i8x16.eq(text, delimiters));
    if (ends === 0) break;
    const width: u32 = ctz(ends);
    const point: u32 = ctz(ends | i8x16.bitmask(i8x16.eq(text, marks)));
    const sign: u32 = u32(load<u8>(at) === 45);
    if (point <= sign) break;
    const digits: v128 = i8x16.swizzle(
      v128.andnot(i8x16.sub(text, zeros), i8x16.eq(text, leadingMinus)),
      v128.load((width * 17 + point) << 4, SWIZZLES),
    );
    if (v128.any_true(i8x16.sub_sat_u(digits, nines))) break;
    const whole: i64 = inline.always(joinDigits(digits, tens, hundreds, myriads));
    const divisor: f64 = load<f64>(((width - point) << 4) + (sign << 3), DIVISORS);
    store<f64>(out + (place << 3), <f64>whole / divisor);
    at += width + 1;
  }
  store<u32>(8, column);
  return at;
}
