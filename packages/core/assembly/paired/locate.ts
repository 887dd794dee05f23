// `time` is a block from `loadTimes` of @kymo/core/internal: it starts before every time asked for,
// and ends after them all.

/** The last of the `count` times that is at or before `t`. */
function search(time: usize, count: usize, t: f64): usize {
  for (let half: usize = count >> 1; half > 0; count -= half, half = count >> 1) {
    if (load<f64>(time + 8 * half) <= t) time += 8 * half;
  }
  return time;
}

/** Moves `piece` on by up to two times that are not after the one at `at`, without a branch. */
function advance(piece: usize, at: usize): usize {
  return piece + 8 * popcnt(i64x2.bitmask(f64x2.le(v128.load(piece, 8), v128.load64_splat(at))));
}

function isBehind(piece: usize, at: usize): bool {
  return load<f64>(piece, 8) <= load<f64>(at);
}

function catchUp(piece: usize, at: usize): usize {
  while (inline.always(isBehind(piece, at))) piece += 8;
  return piece;
}

/**
 * For each of `count` sorted times from `at` on, stores in `pieces` a pointer to the last time at or
 * before it. `rows` counts the block's own rows.
 */
export function locate(time: usize, rows: usize, at: usize, count: usize, pieces: usize): void {
  // With jitter it is unpredictable how far a piece moves, hence `advance`. Each move must wait for
  // the one before, so the three thirds of the times are searched side by side.
  const third: usize = count / 3;
  const end: usize = at + 8 * count;
  const far: usize = 8 * third;
  let a: usize = time;
  let b: usize = search(time, rows + 1, load<f64>(at + far));
  let c: usize = search(time, rows + 1, load<f64>(at + 2 * far));
  for (const last: usize = at + far; at < last; at += 8, pieces += 4) {
    a = inline.always(advance(a, at));
    b = inline.always(advance(b, at + far));
    c = inline.always(advance(c, at + 2 * far));
    if (inline.always(isBehind(a, at) || isBehind(b, at + far) || isBehind(c, at + 2 * far))) {
      a = inline.always(catchUp(a, at));
      b = inline.always(catchUp(b, at + far));
      c = inline.always(catchUp(c, at + 2 * far));
    }
    store<u32>(pieces, a);
    store<u32>(pieces + 4 * third, b);
    store<u32>(pieces + far, c);
  }
  for (at += 2 * far, pieces += far; at < end; at += 8, pieces += 4) {
    c = inline.always(catchUp(c, at));
    store<u32>(pieces, c);
  }
}

/** Whether any of the block's `rows` times equals the one after it. */
export function hasRepeat(time: usize, rows: usize): bool {
  let equal: v128 = f64x2.splat(0);
  const last: usize = time + 8 * rows;
  let at: usize = time + 8;
  for (; at < last; at += 16) equal = v128.or(equal, f64x2.eq(v128.load(at), v128.load(at, 8)));
  return v128.any_true(equal) || (at === last && load<f64>(at) === load<f64>(at, 8));
}
