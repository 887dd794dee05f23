import { KymoError, Series } from "@kymo/core";
import { countBefore, say } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";
import { JITTER, meanStep, type Stretch } from "./stretches";

/** Times that a filter may take as `step` apart. */
export interface Grid {
  readonly time: Float64Array;
  readonly step: number;
}

/** Evenness is judged over this many steps at a time, which is how far a flawed stamp reaches. */
export const BLOCK: number = 16;

/** A block keeps its own samples if its rate is within this fraction of the stretch's. */
const DRIFT = 0.01;

/** Samples closer than this many steps are averaged, since a spline would magnify their noise. */
const CLOSEST = 0.37;

/** A hole longer than this many steps is bridged by a line, since a spline would swing. */
const WIDEST = 2.6;

/** A sample this many steps away has no effect on a spline. */
const MARGIN = 32;

/** How many steps of about `step` fill `span`. One late stamp, up to 0.73 steps, adds none. */
export function countSteps(span: number, step: number, samples: number): number {
  const steps: number = Math.max(Math.floor(span / step + 0.2713), 1);
  if (steps <= 100 * samples + 1e6) return steps;
  throw new KymoError(
    "uneven-sampling",
    say`an even grid would turn ${samples} samples into ${steps}; trim the data, lower {maxGap} or resample`,
  );
}

/** Whether the rows from `from` to `to`, both included, are even and about `step` apart. */
function keepsRate(time: Float64Array, from: number, to: number, step: number): boolean {
  const own: number = (time[to] - time[from]) / (to - from);
  if (Math.abs(own / step - 1) > DRIFT) return false;
  for (let i = from + 1; i < to; i++)
    if (Math.abs(time[i] - time[from] - (i - from) * own) > JITTER * own) return false;
  return own > 0;
}

/**
 * A grid over the stretch that runs through the samples themselves wherever they are even, and is
 * evenly spaced between those places. A flawed stamp therefore moves only the grid around it.
 */
export function gridOf({ time, step }: Stretch): Grid {
  const last: number = time.length - 1;
  let grid: Float64Array = new Float64Array(time.length + BLOCK);
  grid[0] = time[0];
  let count = 1;
  const reserve = (more: number): void => {
    if (count + more <= grid.length) return;
    const larger = new Float64Array(2 * (count + more));
    larger.set(grid);
    grid = larger;
  };
  const fillTo = (end: number): void => {
    const start: number = grid[count - 1];
    if (end === start) return;
    const steps: number = countSteps(end - start, step, time.length);
    reserve(steps);
    for (let k = 1; k < steps; k++) grid[count++] = start + ((end - start) * k) / steps;
    grid[count++] = end;
  };
  let evenSpan = 0;
  let evenSteps = 0;
  for (let from = 0, to = 0; from + BLOCK <= last; from = to) {
    to = from + 2 * BLOCK > last ? last : from + BLOCK;
    if (!keepsRate(time, from, to, step)) continue;
    fillTo(time[from]);
    reserve(to - from);
    for (let i = from + 1; i <= to; i++) grid[count++] = time[i];
    evenSpan += time[to] - time[from];
    evenSteps += to - from;
  }
  fillTo(time[last]);
  const even: Float64Array = grid.subarray(0, count);
  return { time: even, step: 2 * evenSteps > count ? evenSpan / evenSteps : meanStep(even) };
}

/** The samples with crowds averaged and holes bridged, so that a spline through them is tame. */
function knotsOf({ time, values, step }: Omit<Stretch, "isEven">): Series {
  const at: number[] = [];
  const level: number[] = [];
  for (let i = 0; i < time.length; ) {
    let t: number = time[i];
    let value: number = values[i++];
    for (let count = 2; i < time.length && time[i] - t < CLOSEST * step; i++, count++) {
      t += (time[i] - t) / count;
      value += (values[i] - value) / count;
    }
    const before: number = at.length - 1;
    const hole: number = before < 0 ? 0 : t - at[before];
    const steps: number = hole > WIDEST * step ? countSteps(hole, step, time.length) : 1;
    for (let k = 1; k < steps; k++) {
      at.push(at[before] + (hole * k) / steps);
      level.push(level[before] + ((value - level[before]) * k) / steps);
    }
    at.push(t);
    level.push(value);
  }
  // Averaging may have moved an end inwards, so slide it back along the line to its neighbour.
  const slide = (end: number, inner: number, t: number): void => {
    level[end] += ((level[inner] - level[end]) * (t - at[end])) / (at[inner] - at[end]);
    at[end] = t;
  };
  if (at.length > 1) {
    slide(0, 1, time[0]);
    slide(at.length - 1, at.length - 2, time[time.length - 1]);
  }
  return new Series(at, level);
}

/** How many times from `at[k]` on equal those from `time[row]` on, with no other time `near` them. */
function countHits(
  time: Float64Array,
  row: number,
  at: Float64Array,
  k: number,
  near: number,
): number {
  if (row > 0 && time[row] - time[row - 1] < near) return 0;
  const last: number = time.length - 1;
  const end: number = Math.min(time.length, row + at.length - k);
  for (let i = row; i < end; i++)
    if (time[i] !== at[k + i - row] || (i < last && time[i + 1] - time[i] < near)) return i - row;
  return end - row;
}

/**
 * The values at other, sorted times, by a cubic spline: straight lines would damp fast tones. A time
 * that hits a sample takes its value, so the spline is fitted only around the times that do not.
 */
export function valuesAt(
  { time, values, step }: Omit<Stretch, "isEven">,
  at: Float64Array,
): Float64Array {
  const out = new Float64Array(at.length);
  const misses: Array<{ from: number; to: number; firstRow: number; lastRow: number }> = [];
  const near: number = CLOSEST * step;
  for (let k = 0, row = 0; k < at.length; k++) {
    while (row + 1 < time.length && time[row] < at[k]) row++;
    const hits: number = countHits(time, row, at, k, near);
    if (hits > 0) {
      for (let n = 0; n < hits; n++) out[k + n] = values[row + n];
      k += hits - 1;
      row += hits - 1;
      continue;
    }
    const open = misses.at(-1);
    if (open && k - open.to < MARGIN) {
      open.to = k + 1;
      open.lastRow = row;
    } else misses.push({ from: k, to: k + 1, firstRow: row, lastRow: row });
  }
  for (const { from, to, firstRow, lastRow } of misses) {
    const start: number = Math.max(countBefore(time, time[firstRow] - MARGIN * step) - 1, 0);
    const end: number = countBefore(time, time[lastRow] + MARGIN * step) + 1;
    const knots: Series = knotsOf({
      time: time.subarray(start, end),
      values: values.subarray(start, end),
      step,
    });
    const method = knots.length < 4 ? "linear" : "cubic";
    out.set(interpolate(knots, at.subarray(from, to), { method }).values, from);
  }
  return out;
}
