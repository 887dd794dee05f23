/**
 * Stores at `out` the lines through two pieces at the two times `t`, and tells whether one was NaN.
 */
function drawPair(t: v128, first: usize, second: usize, toValue: usize, out: usize): bool {
  const firstTimes: v128 = v128.load(first);
  const secondTimes: v128 = v128.load(second);
  const firstValues: v128 = v128.load(first + toValue);
  const secondValues: v128 = v128.load(second + toValue);
  const start: v128 = i64x2.shuffle(firstTimes, secondTimes, 0, 2);
  const width: v128 = f64x2.sub(i64x2.shuffle(firstTimes, secondTimes, 1, 3), start);
  const left: v128 = i64x2.shuffle(firstValues, secondValues, 0, 2);
  const right: v128 = i64x2.shuffle(firstValues, secondValues, 1, 3);
  const fall: v128 = f64x2.mul(f64x2.div(f64x2.sub(right, left), width), f64x2.sub(start, t));
  // Only an infinite width equals its own double.
  const isHeld: v128 = v128.or(f64x2.eq(t, start), f64x2.eq(width, f64x2.add(width, width)));
  const value: v128 = f64x2.sub(left, v128.andnot(fall, isHeld));
  v128.store(out, value);
  const isMissing: v128 = f64x2.ne(value, value);
  if (i64x2.bitmask(isMissing) === 0) return false;
  // Beside an infinite sample the line is infinite, from whichever side it is drawn.
  v128.store(out, v128.bitselect(f64x2.add(left, right), value, isMissing));
  return true;
}

/**
 * Fills `out` with the straight lines between samples, at the `count` times whose `pieces` are from
 * `locate`. Each value lies `toValue` bytes after its time. A piece that reaches to an infinite time
 * is held. Tells whether a line was NaN. Writes one value more if `count` is odd.
 */
export function drawLines(
  at: usize,
  count: usize,
  pieces: usize,
  toValue: usize,
  out: usize,
): bool {
  let metNaN = false;
  for (; count > 1; count -= 2, at += 16, pieces += 8, out += 16) {
    const first: usize = load<u32>(pieces);
    const second: usize = load<u32>(pieces, 4);
    if (inline.always(drawPair(v128.load(at), first, second, toValue, out))) metNaN = true;
  }
  if (count === 0) return metNaN;
  const last: usize = load<u32>(pieces);
  return drawPair(v128.load64_splat(at), last, last, toValue, out) || metNaN;
}
