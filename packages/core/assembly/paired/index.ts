// AssemblyScript, compiled into src/simd/paired/binary.ts by `pnpm simd`. Pointers are byte offsets
// into a memory that the caller lays out: nothing here allocates.
export { drawLines } from "./lines";
export { hasRepeat, locate } from "./locate";

// `match` and `interleave` work out all addresses in one loop and store to them in another. Many processors
// in virtual machines start no load until they know the address of every store before it.

/**
 * Writes to `rows` the row of each of `count` times that has an end of its piece within `reach` plus
 * `share` of the time itself, and counts them. Rows count on from `row`, and `pieces` is from `locate`.
 * It is overwritten.
 */
export function match(
  at: usize,
  count: usize,
  pieces: usize,
  reach: f64,
  share: f64,
  row: u32,
  rows: usize,
): u32 {
  const end: usize = pieces + 4 * count;
  for (let piece: usize = pieces; piece < end; at += 8, piece += 4) {
    const limit: v128 = f64x2.splat(reach + share * abs(load<f64>(at)));
    const apart: v128 = f64x2.abs(f64x2.sub(v128.load(load<u32>(piece)), v128.load64_splat(at)));
    // The two lanes give 1, 2 or 3 for a match, which becomes 4 bytes without a branch.
    store<u32>(piece, (i64x2.bitmask(f64x2.le(apart, limit)) + 3) & 4);
  }
  let next: usize = rows;
  for (; pieces < end; pieces += 4) {
    const bytes: usize = load<u32>(pieces);
    store<u32>(next, row++);
    next += bytes;
  }
  return <u32>(next - rows) >> 2;
}

function storeApart(out: usize, first: usize, second: usize, pair: v128): void {
  store<f64>(out + first, f64x2.extract_lane(pair, 0));
  store<f64>(out + second, f64x2.extract_lane(pair, 1));
}

/**
 * Puts one side's `count` rows in their places in the union with another side, whose block of times
 * is `other`. A time that both have takes one row. `own` is the side's values and `drawn` the other's
 * at its times. Gives the number of shared times, or -1 if one of `own` is NaN. It overwrites
 * `pieces`.
 */
export function interleave(
  at: usize,
  own: usize,
  drawn: usize,
  count: usize,
  pieces: usize,
  other: usize,
  outTime: usize,
  outOwn: usize,
  outDrawn: usize,
): i32 {
  // The bytes that the side's rows so far take in the union, apart from those that are shared.
  let alone: usize = 0;
  for (let i: usize = 0; i < 4 * count; i += 4) {
    const piece: usize = load<u32>(pieces + i);
    if (Number.isNaN(load<f64>(own + 2 * i))) return -1;
    alone += 8 * <usize>(load<f64>(piece) < load<f64>(at + 2 * i));
    store<u32>(pieces + i, piece - other + alone - 8);
  }
  let i: usize = 0;
  for (; i + 8 < 8 * count; i += 16, pieces += 8) {
    const first: usize = load<u32>(pieces);
    const second: usize = load<u32>(pieces, 4);
    const times: v128 = v128.load(at + i);
    const owns: v128 = v128.load(own + i);
    const others: v128 = v128.load(drawn + i);
    inline.always(storeApart(outTime, first, second, times));
    inline.always(storeApart(outOwn, first, second, owns));
    inline.always(storeApart(outDrawn, first, second, others));
  }
  if (count & 1) {
    const last: usize = load<u32>(pieces);
    store<f64>(outTime + last, load<f64>(at + i));
    store<f64>(outOwn + last, load<f64>(own + i));
    store<f64>(outDrawn + last, load<f64>(drawn + i));
  }
  return <i32>(count - (alone >> 3));
}

/** The first row from `row` on that is within `reach` of the one before, or `count` if none is. */
export function nextClose(time: usize, row: usize, count: usize, reach: f64): u32 {
  const reaches: v128 = f64x2.splat(reach);
  for (; row + 4 <= count; row += 4) {
    const at: usize = time + 8 * row - 8;
    const first: v128 = f64x2.sub(v128.load(at, 8), v128.load(at));
    const second: v128 = f64x2.sub(v128.load(at, 24), v128.load(at, 16));
    if (i64x2.bitmask(f64x2.le(f64x2.pmin(first, second), reaches)) !== 0) break;
  }
  while (row < count && load<f64>(time + 8 * row) - load<f64>(time + 8 * row - 8) > reach) row++;
  return <u32>row;
}
