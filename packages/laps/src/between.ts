// Straight lines between points whose `x` never falls, held beyond the ends. The two functions differ
// where `x` stands still, as the distance does while a car waits.
import { countBefore, countUpTo } from "@kymo/core/internal";

/** `y` at `x = at`. Where `x` stands still, the last point counts. */
export function valueAt(x: Float64Array, y: Float64Array, at: number): number {
  const i: number = countUpTo(x, at) - 1;
  if (i < 0 || i === x.length - 1) return y[Math.max(i, 0)];
  return y[i] + ((y[i + 1] - y[i]) * (at - x[i])) / (x[i + 1] - x[i]);
}

/** `y` at each of `at`. Where `x` stands still, the first point counts. */
export function firstValuesAt(x: Float64Array, y: Float64Array, at: Float64Array): Float64Array {
  return at.map((target) => {
    const i: number = Math.min(countBefore(x, target), x.length - 1);
    if (i === 0 || x[i] <= target) return y[i];
    return y[i] - ((y[i] - y[i - 1]) * (x[i] - target)) / (x[i] - x[i - 1]);
  });
}
