import { divisorOf, swizzleOf } from "./cells";

// The rows of a log have few shapes: places of the bytes that are no digits. Each shape is worked
// out once and kept in a hash table, so a row needs only to be matched and converted.

const SHAPE_BITS: u32 = 10;
const SHAPE_BYTES: u32 = 128;
/** A shape has its key at byte 0, and then these. */
const ID_START: usize = 8;
const VALUE_START: usize = 12;
const DIVISOR: usize = 16;
/** The first 48 bytes of a row that has the shape. */
const EXAMPLE: usize = 32;
const TIME_SWIZZLE: usize = 80;
const ID_SWIZZLE: usize = 96;
const VALUE_SWIZZLE: usize = 112;

function nonDigits(text: v128): u32 {
  return i8x16.bitmask(i8x16.lt_s(i8x16.add(text, v128.load(64)), v128.load(80)));
}

/** A bit for each byte from LF to CR. */
function lineEnds(text: v128): u32 {
  return i8x16.bitmask(i8x16.lt_s(i8x16.add(text, v128.load(80)), v128.load(144)));
}

function sameBytes(text: v128, other: usize): u32 {
  return i8x16.bitmask(i8x16.eq(text, v128.load(other)));
}

/** The digits at `at` that a swizzle picks, as four numbers of four digits. */
function foursAt(at: usize, swizzle: v128): v128 {
  const digits: v128 = i8x16.swizzle(i8x16.sub_sat_u(v128.load(at), v128.load(48)), swizzle);
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(96)), 8), v128.load(112));
}

/** Two numbers of eight digits from `a`, and two from `b`. */
function eightsOf(a: v128, b: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(a, b), v128.load(128));
}

function firstInteger(eights: v128): i64 {
  const both: u64 = i64x2.extract_lane(eights, 0);
  return <u64>(<u32>both) * 100000000 + (both >> 32);
}

/** The first place from `from` on that the key marks as no digit. */
function nextMark(key: u64, from: u32): u32 {
  return from + <u32>ctz(key >> from);
}

/**
 * Fills in the shape of the row at `start`, unless it is not plain. The value is as `readNumber`
 * describes, and only delimiters may follow it.
 */
function learn(start: usize, key: u64, delimiter: u32, mark: u32, shape: usize): bool {
  const timeWidth: u32 = nextMark(key, 0);
  if (timeWidth - 1 > 15 || load<u8>(start + timeWidth) !== delimiter) return false;
  const valueStart: u32 = nextMark(key, timeWidth + 1) + 1;
  const idWidth: u32 = valueStart - timeWidth - 2;
  if (idWidth - 1 > 7 || load<u8>(start + valueStart - 1) !== delimiter) return false;
  const sign: u32 = u32(load<u8>(start + valueStart) === 45);
  const point: u32 = nextMark(key, valueStart + sign) - valueStart;
  let end: u32 = valueStart + point;
  if (load<u8>(start + end) === mark) end = nextMark(key, end + 1);
  const width: u32 = end - valueStart;
  if (point <= sign || width > 16) return false;
  for (; key >> end > 1; end++) if (load<u8>(start + end) !== delimiter) return false;
  store<u64>(shape, key);
  store<u32>(shape, timeWidth + 1, ID_START);
  store<u32>(shape, valueStart, VALUE_START);
  store<f64>(shape, divisorOf(width, point, sign), DIVISOR);
  memory.copy(shape + EXAMPLE, start, 48);
  v128.store(shape, swizzleOf(timeWidth, timeWidth), TIME_SWIZZLE);
  v128.store(shape, swizzleOf(idWidth, idWidth), ID_SWIZZLE);
  v128.store(shape, swizzleOf(width, point), VALUE_SWIZZLE);
  return true;
}

/** Where the shapes start in `tables`. */
const SHAPES: usize = 4 << 16;

/**
 * Reads up to `room` rows `time,id,value` at `from`, and returns their count. It stops before a line
 * that is not plain, as at the zero that follows the text, and leaves that line's place at byte 0.
 *
 * For each id below 2^16, `tables` has 32 bits: 0 if it has no slot yet, else four times its slot,
 * plus 2 if its values are kept, plus 1. Then come 128 KiB for the shapes, which start as zeros.
 */
export function scanPer(
  from: usize,
  room: u32,
  delimiter: u32,
  mark: u32,
  tables: usize,
  time: usize,
  slots: usize,
  values: usize,
): u32 {
  let start: usize = from;
  let row: u32 = 0;
  for (; row < room; row++) {
    const a: v128 = v128.load(start);
    const b: v128 = v128.load(start, 16);
    let ends: u64 = inline.always(lineEnds(a) | (lineEnds(b) << 16));
    let key: u64 = inline.always(nonDigits(a) | (nonDigits(b) << 16));
    const isLong: bool = ends === 0;
    if (isLong) {
      ends = (<u64>inline.always(lineEnds(v128.load(start, 32)))) << 32;
      key |= (<u64>inline.always(nonDigits(v128.load(start, 32)))) << 32;
      if (ends === 0) break;
    }
    key &= ends ^ (ends - 1);
    const hash: u32 = (<u32>(key ^ (key >> 32)) * 0x9e3779b1) >> (32 - SHAPE_BITS);
    const shape: usize = tables + SHAPES + hash * SHAPE_BYTES;
    let same: u64 = inline.always(
      sameBytes(a, shape + EXAMPLE) | (sameBytes(b, shape + EXAMPLE + 16) << 16),
    );
    if (isLong) {
      same |= (<u64>inline.always(sameBytes(v128.load(start, 32), shape + EXAMPLE + 32))) << 32;
    }
    if ((load<u64>(shape) ^ key) | (key & ~same)) {
      if (!inline.always(learn(start, key, delimiter, mark, shape))) break;
    }
    const idAt: usize = start + load<u32>(shape, ID_START);
    const eights: v128 = inline.always(
      eightsOf(
        foursAt(start, v128.load(shape, TIME_SWIZZLE)),
        foursAt(idAt, v128.load(shape, ID_SWIZZLE)),
      ),
    );
    const id: u32 = i32x4.extract_lane(eights, 3);
    if (id > 0xffff) break;
    const entry: u32 = load<u32>(tables + (id << 2));
    if (entry === 0) break;
    const stamp: i64 = inline.always(firstInteger(eights));
    if (stamp >> 53) break;
    store<f64>(time + (row << 3), <f64>stamp);
    store<u16>(slots + (row << 1), entry >> 2);
    if (entry & 2) {
      const valueAt: usize = start + load<u32>(shape, VALUE_START);
      const fours: v128 = inline.always(foursAt(valueAt, v128.load(shape, VALUE_SWIZZLE)));
      const digits: i64 = inline.always(firstInteger(eightsOf(fours, fours)));
      store<f64>(values + (row << 3), <f64>digits / load<f64>(shape, DIVISOR));
    }
    const end: usize = start + <u32>ctz(ends);
    if (load<u8>(end) === 10) start = end + 1;
    else if (load<u8>(end) === 13) start = end + 1 + u32(load<u8>(end, 1) === 10);
    else break;
  }
  store<u32>(0, start);
  return row;
}
