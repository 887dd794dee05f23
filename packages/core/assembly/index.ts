// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.
export { allFinite, furthestOffGrid, widenSteps } from "./scans";

/** The finalizer of MurmurHash3, on four words. */
function mix(words: v128): v128 {
  let x = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/** The sum of src/tables/checksum.ts over `count` float64 values, a multiple of four. */
export function checksum(values: usize, count: usize): i32 {
  let sums = i32x4.splat(0);
  for (let at = values, end = values + 8 * count; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const low = i32x4.shuffle(a, b, 0, 2, 4, 6);
    const high = i32x4.shuffle(a, b, 1, 3, 5, 7);
    const isNumber = i32x4.shuffle(f64x2.eq(a, a), f64x2.eq(b, b), 0, 2, 4, 6);
    const terms = inline.always(mix(v128.xor(low, mix(v128.not(high)))));
    sums = i32x4.add(sums, v128.bitselect(terms, i32x4.splat(1), isNumber));
  }
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}
