// Each scan takes two values at a time. With an odd count, the last pair overlaps the one before.

/** Whether none of `count` values, two or more, is NaN or infinite. */
export function allFinite(values: usize, count: usize): bool {
  const last: usize = values + 8 * count - 16;
  // A finite value minus itself has no bit set.
  let bits: v128 = f64x2.sub(v128.load(last), v128.load(last));
  for (let at: usize = values; at < last; at += 16) {
    const pair: v128 = v128.load(at);
    bits = v128.or(bits, f64x2.sub(pair, pair));
  }
  return !v128.any_true(bits);
}

function offGrid(at: usize, rows: v128, start: v128, step: v128): v128 {
  return f64x2.abs(f64x2.sub(f64x2.sub(v128.load(at), start), f64x2.mul(rows, step)));
}

/** How far `count` times, two or more, stray from `start + row × step`. Rows count on from `row`. */
export function furthestOffGrid(time: usize, count: usize, row: f64, start: f64, step: f64): f64 {
  const last: usize = time + 8 * count - 16;
  const starts: v128 = f64x2.splat(start);
  const steps: v128 = f64x2.splat(step);
  const two: v128 = f64x2.splat(2);
  let rows: v128 = f64x2.add(f64x2.splat(row), f64x2(0, 1));
  const lastRows: v128 = f64x2.add(rows, f64x2.splat(<f64>(count - 2)));
  let most: v128 = inline.always(offGrid(last, lastRows, starts, steps));
  for (let at: usize = time; at < last; at += 16, rows = f64x2.add(rows, two)) {
    most = f64x2.pmax(most, inline.always(offGrid(at, rows, starts, steps)));
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** Widens `range`, a shortest and a longest step, to the steps between `count` times, three or more. */
export function widenSteps(time: usize, count: usize, range: usize): void {
  const last: usize = time + 8 * count - 24;
  let least: v128 = f64x2.sub(v128.load(last, 8), v128.load(last));
  let most: v128 = least;
  for (let at: usize = time; at < last; at += 16) {
    const steps: v128 = f64x2.sub(v128.load(at, 8), v128.load(at));
    least = f64x2.pmin(least, steps);
    most = f64x2.pmax(most, steps);
  }
  const shortest: f64 = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
  const longest: f64 = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  store<f64>(range, min(load<f64>(range), shortest));
  store<f64>(range, max(load<f64>(range, 8), longest), 8);
}
