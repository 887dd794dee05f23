import { checkSeries } from "./arguments";
import type { Interval } from "./sampling";
import { selectRank } from "./select-rank";
import type { Series } from "./series";
import { isEven, stepRange } from "./time/interval";

/** An outage is this many times longer than the steps around it. */
const FACTOR = 10;
/** How many steps on each side count as nearby. One in eight of them may be long too. */
const NEARBY = 32;
/** Bursts are recognised by this many pauses, within this many steps on each side. */
const BURST_PAUSES = 8;
const BURST_REACH = 1024;
/** Even stretches are passed over this many rows at a time. */
const BLOCK = 1024;

/** Whether at most one in eight of the steps that end at rows `from` to `to` reach `limit`. */
function areMostlyBelow(time: Float64Array, from: number, to: number, limit: number): boolean {
  // The margin keeps a step of exactly ten usual ones from depending on rounding.
  const least: number = 0.99 * limit;
  let allowed: number = (to - from + 6) >> 3;
  for (let i = from; i <= to; i++)
    if (time[i] - time[i - 1] >= least && allowed-- <= 0) return false;
  return true;
}

/** Whether the step to `row` is `factor` times those on each side. A change of rate fails on one side. */
function standsOut(time: Float64Array, row: number, factor: number): boolean {
  const limit: number = (time[row] - time[row - 1]) / factor;
  return (
    areMostlyBelow(time, Math.max(row - NEARBY, 1), row - 1, limit) &&
    areMostlyBelow(time, row + 1, Math.min(row + NEARBY, time.length - 1), limit)
  );
}

/** Whether the steps around `row` keep to a rate: half of them are within half of their median. */
function isSteady(time: Float64Array, row: number): boolean {
  const near: Float64Array = time.subarray(Math.max(row - NEARBY, 0), row + NEARBY);
  const steps: Float64Array = near.slice(1).map((t, i) => t - near[i]);
  const median: number = selectRank(steps, (steps.length - 1) >> 1);
  return 2 * steps.filter((step) => Math.abs(step - median) <= median / 2).length >= steps.length;
}

/** Whether pauses like the step to `row` keep coming and fill most of the time, as between bursts. */
function isBetweenBursts(time: Float64Array, row: number): boolean {
  const limit: number = (time[row] - time[row - 1]) / FACTOR;
  let [pauses, paused, running] = [0, 0, 0];
  for (const direction of [-1, 1]) {
    const enough: number = pauses + BURST_PAUSES;
    for (let distance = 1; distance <= BURST_REACH && pauses < enough; distance++) {
      const i: number = row + direction * distance;
      if (i < 1 || i >= time.length) break;
      const step: number = time[i] - time[i - 1];
      // Long steps in a row are a slower rate, so a pause counts only after a short step.
      const isPause: boolean =
        step >= limit && time[i - direction] - time[i - direction - 1] < limit;
      if (step < limit) running += step;
      else if (isPause) {
        pauses++;
        paused += Math.min(step, FACTOR * limit);
      }
    }
  }
  return pauses >= BURST_PAUSES && paused > running;
}

/**
 * Whether the values look logged only on change. They often move up and down by their smallest
 * amount, so a logger with a fixed rate would also have caught them unchanged, yet none repeats.
 */
function changesEverySample(values: Float64Array): boolean {
  let least = Infinity;
  for (let i = 1; i < values.length; i++) {
    const change: number = Math.abs(values[i] - values[i - 1]);
    if (change === 0) return false;
    if (change < least) least = change;
  }
  let [ups, downs] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const change: number = values[i] - values[i - 1];
    if (!(Math.abs(change) < 1.001 * least)) continue;
    if (change > 0) ups++;
    else downs++;
  }
  return ups > 0 && downs > 0 && 5 * (ups + downs) >= values.length;
}

/**
 * The stretches in which a channel was not logged, in its timescale: steps over ten times as long as
 * the usual ones on both sides, or a hundred times where the channel keeps to no rate. A change of
 * rate, the pauses between bursts and a few dropped samples are not outages. A coded channel has
 * none, nor has one that is logged only on change. NaN samples count as logged.
 */
export function findOutages(series: Series): Interval[] {
  checkSeries(series, "findOutages: the data");
  const { time, values, states } = series;
  if (states || time.length < 4) return [];
  const [shortest, longest] = stepRange(time);
  if (longest < FACTOR * shortest) return [];
  const long: number[] = [];
  for (let from = 1; from < time.length; from += BLOCK) {
    const to: number = Math.min(from + BLOCK, time.length);
    if (isEven(time.subarray(Math.max(from - NEARBY, 0), to), 0.4)) continue;
    for (let row = from; row < to; row++) if (standsOut(time, row, FACTOR)) long.push(row);
  }
  if (long.length === 0) return [];
  const mayBeOnChange: boolean = changesEverySample(values);
  if (mayBeOnChange && long.length > 2) return [];
  return long
    .filter((row) => isSteady(time, row) || (!mayBeOnChange && standsOut(time, row, FACTOR ** 2)))
    .filter((row) => time[row] > time[row - 1] && !isBetweenBursts(time, row))
    .map((row) => ({ start: time[row - 1], end: time[row], duration: time[row] - time[row - 1] }));
}
