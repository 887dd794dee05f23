// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.

const TABLE_BYTES: usize = 16384;
/** A shorter match saves next to nothing, and slows both writing and reading. */
const MIN_MATCH: usize = 7;
const MAX_DISTANCE: usize = 65535;

/** Writes bytes as they are. It may read and write up to 16 bytes too many. */
function putLiteral(out: usize, from: usize, length: usize): usize {
  if (length === 0) return out;
  if (length <= 16) {
    store<u8>(out, (length - 1) << 2);
    v128.store(out, v128.load(from), 1);
    return out + 1 + length;
  }
  // The tag 62 says that three bytes of length follow.
  store<u32>(out, (62 << 2) | ((length - 1) << 8));
  memory.copy(out + 4, from, length);
  return out + 4 + length;
}

/** Writes a reference to earlier bytes, of which one tag covers at most 64. */
function putCopy(out: usize, distance: usize, length: usize): usize {
  if (length < 12 && distance < 2048) {
    store<u16>(out, 1 | ((length - 4) << 2) | ((distance >> 8) << 5) | (distance << 8));
    return out + 2;
  }
  for (; length > 64; length -= 64, out += 3) store<u32>(out, 2 | (63 << 2) | (distance << 8));
  store<u32>(out, 2 | ((length - 1) << 2) | (distance << 8));
  return out + 3;
}

/**
 * Compresses up to 16 MiB of float64 values to snappy's tags, without the leading size, and returns
 * how many bytes those take. It looks for a match once for each value, not for each byte: the same
 * value, or else one with the same low half, as decimals with the same fraction have.
 * `tables` has 32 KiB. `input` needs 16 spare bytes after it, and `output` a quarter more than `size`.
 */
export function compressDoubles(input: usize, size: usize, output: usize, tables: usize): usize {
  memory.fill(tables, 0, 2 * TABLE_BYTES);
  const end = input + size;
  let out = output;
  let written = input;
  let at = input + 8;
  let misses: usize = 0;
  while (at < end) {
    const value = load<u64>(at);
    const wholeSlot = tables + ((<usize>((value * 0x9e3779b97f4a7c15) >> 52)) << 2);
    const lowSlot = tables + TABLE_BYTES + ((<usize>((<u32>value * 0x9e3779b1) >> 20)) << 2);
    const whole = input + load<u32>(wholeSlot);
    const low = input + load<u32>(lowSlot);
    store<u32>(wholeSlot, at - input);
    store<u32>(lowSlot, at - input);
    const isWhole = load<u64>(whole) === value && at - whole <= MAX_DISTANCE;
    const match = isWhole ? whole : low;
    const distance = at - match;
    if (load<u32>(match) !== <u32>value || distance > MAX_DISTANCE) {
      // Longer steps get quickly through noise.
      at += 8 + ((misses++ >> 4) << 3);
      continue;
    }
    let to = at;
    while (to < end) {
      const difference = load<u64>(to) ^ load<u64>(to - distance);
      to += <usize>ctz(difference) >> 3;
      if (difference !== 0) break;
    }
    let from = at;
    if (match > input) {
      const before = load<u64>(at - 8) ^ load<u64>(match - 8);
      from -= min(<usize>clz(before) >> 3, at - written);
    }
    if (to - from < MIN_MATCH) {
      at += 8 + ((misses++ >> 4) << 3);
      continue;
    }
    misses = 0;
    out = inline.always(
      putCopy(inline.always(putLiteral(out, written, from - written)), distance, to - from),
    );
    written = to;
    at = input + ((to - input + 7) & ~7);
  }
  return inline.always(putLiteral(out, written, end - written)) - output;
}

export { indexValues, packIndices } from "./dictionary";
export { unpackSnappy } from "./unsnappy";

/** Stores the least and greatest of an even `count` of values at `out`. Returns 0 if one is NaN. */
export function findBounds(values: usize, count: usize, out: usize): i32 {
  let least = v128.load(values);
  let most = least;
  let areNumbers = f64x2.eq(least, least);
  for (let at = values, end = values + 8 * count; at < end; at += 16) {
    const pair = v128.load(at);
    least = f64x2.pmin(least, pair);
    most = f64x2.pmax(most, pair);
    areNumbers = v128.and(areNumbers, f64x2.eq(pair, pair));
  }
  store<f64>(out, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(out, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), 8);
  return <i32>i64x2.all_true(areNumbers);
}
