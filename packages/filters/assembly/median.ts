function loadLanes(at: usize, apart: usize): v128 {
  return v128.load64_lane(at + apart, v128.load64_zero(at), 1);
}

/** Swaps `old` for `value` in a sorted window that ends in an extra Infinity, without a branch. */
function replace(sorted: usize, end: usize, old: v128, value: v128): void {
  let previous: v128 = f64x2.splat(-Infinity);
  let here: v128 = v128.load(sorted);
  for (let at: usize = sorted; at < end; at += 16) {
    const next: v128 = v128.load(at, 16);
    const kept: v128 = v128.bitselect(here, next, f64x2.lt(here, old));
    v128.store(at, f64x2.pmax(f64x2.pmin(kept, value), previous));
    previous = kept;
    here = next;
  }
}

/**
 * out[i] = the median of `size` finite values from values[i] on, for i below 2 × `half`. Each lane
 * takes one half. `sorted` is room for `size` + 1 vectors.
 */
export function slideMedian(values: usize, size: i32, sorted: usize, out: usize, half: i32): void {
  const apart: usize = 8 * half;
  const end: usize = sorted + 16 * size;
  const empty: v128 = f64x2.splat(Infinity);
  for (let at: usize = sorted; at <= end; at += 16) v128.store(at, empty);
  for (let i: i32 = 1 - size; i < half; i++) {
    const old: v128 = i > 0 ? loadLanes(values + 8 * (i - 1), apart) : empty;
    replace(sorted, end, old, loadLanes(values + 8 * (i + size - 1), apart));
    if (i < 0) continue;
    const middle: usize = sorted + 16 * (size >> 1);
    let median: v128 = v128.load(middle);
    if (!(size & 1))
      median = f64x2.mul(f64x2.add(v128.load(middle - 16), median), f64x2.splat(0.5));
    v128.store64_lane(out + 8 * i, median, 0);
    v128.store64_lane(out + 8 * i + apart, median, 1);
  }
}
