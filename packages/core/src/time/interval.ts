import { upperMedian } from "../median";
import { selectRank } from "../select-rank";
import { followsGridBySimd, stepRangeBySimd } from "../simd/scans";

/** Whether each time is within `limit` of `start` plus its index times `step`. */
function followsGrid(time: Float64Array, start: number, step: number, limit: number): boolean {
  const { length } = time;
  for (let i = 1; i < length; i++) if (Math.abs(time[i] - start - i * step) > limit) return false;
  return true;
}

/** Whether every time is within `tolerance` steps of an even grid from the first to the last. */
export function isEven(time: Float64Array, tolerance: number): boolean {
  const step: number = (time[time.length - 1] - time[0]) / (time.length - 1);
  if (!(step > 0)) return false;
  const inner: Float64Array = time.subarray(0, -1);
  const limit: number = tolerance * step;
  return followsGridBySimd(inner, step, limit) ?? followsGrid(inner, time[0], step, limit);
}

/** The shortest and the longest step between sorted times. Without steps, Infinity and -Infinity. */
export function stepRange(time: Float64Array): [shortest: number, longest: number] {
  const fast: [number, number] | undefined = stepRangeBySimd(time);
  if (fast) return fast;
  let shortest = Infinity;
  let longest = -Infinity;
  for (let i = 1; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (step < shortest) shortest = step;
    if (step > longest) longest = step;
  }
  return [shortest, longest];
}

/** The steps between distinct times. */
function stepsOf(time: Float64Array): Float64Array {
  const steps = new Float64Array(Math.max(time.length - 1, 0));
  let count = 0;
  for (let i = 1; i < time.length; i++) {
    if (time[i] > time[i - 1]) steps[count++] = time[i] - time[i - 1];
  }
  return steps.subarray(0, count);
}

/**
 * The usual step between sorted times, or NaN if there is none: the mean of the steps within half
 * of the median. Gaps do not move it, and 60 Hz stamped in whole ms gives 16.67 rather than 17.
 */
export function usualInterval(time: Float64Array): number {
  if (isEven(time, 0.1)) return (time[time.length - 1] - time[0]) / (time.length - 1);
  const steps: Float64Array = stepsOf(time);
  const median: number = selectRank(steps, (steps.length - 1) >> 1);
  let sum = 0;
  let count = 0;
  for (let i = 0; i < steps.length; i++) {
    const step: number = steps[i];
    if (Math.abs(step - median) > median / 2) continue;
    sum += step;
    count++;
  }
  return sum / count;
}

const PIECES = 15;
const PIECE_LENGTH = 1024;

/** As `usualInterval`, but of many times it takes the median over a few pieces spread along them. */
export function estimateInterval(time: Float64Array): number {
  if (time.length <= PIECES * PIECE_LENGTH) return usualInterval(time);
  const intervals: Float64Array = Float64Array.from({ length: PIECES }, (_, k) => {
    const start: number = Math.floor((k * (time.length - PIECE_LENGTH)) / (PIECES - 1));
    return usualInterval(time.subarray(start, start + PIECE_LENGTH));
  }).filter(Number.isFinite);
  return intervals.length > 0 ? upperMedian(intervals) : usualInterval(time);
}
