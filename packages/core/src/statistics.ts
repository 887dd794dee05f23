import type * as z from "zod";
import { type PerColumn, reduceColumns, type Signal } from "./columns";
import type { Log } from "./log";
import { parseOptions } from "./options";
import { exceedsGap, heldPieces, type Pieces } from "./pieces";
import { buildSeries, type Series } from "./series";
import { alignTime } from "./time/align";
import {
  type Duration,
  durationSchema,
  resolveDuration,
  resolveRange,
  type TimeRange,
  timeRangeSchema,
} from "./time/resolve";
import { countBefore, countUpTo } from "./time/search";
import { trapezoid } from "./trapezoid";
import { valueRange } from "./value-range";

export interface StatisticsOptions extends TimeRange {
  /** A longer step counts as missing, so a range wholly inside one has no mean. */
  readonly maxGap?: Duration | undefined;
}

/** A summary of a signal's values. Figures that have no sample to stand on are NaN. */
export interface Statistics {
  /** Samples that are not NaN. */
  readonly count: number;
  /** Samples that are NaN. */
  readonly missing: number;
  readonly min: number;
  readonly max: number;
  /** Weighted by time. */
  readonly mean: number;
  /** The standard deviation about `mean`, weighted by time. */
  readonly deviation: number;
}

type Summary = Omit<Statistics, "deviation">;

const optionsSchema = timeRangeSchema.extend({ maxGap: durationSchema.default(Infinity) });

/** A range on the data's clock, and how the signal runs between its samples. */
interface Scope extends Pieces {
  readonly start: number;
  readonly end: number;
  readonly maxGap: number;
}

/** Half the step from sample `i`, limited so that a sample before a gap does not stand for the gap. */
function halfStep(time: Float64Array, i: number, maxGap: number): number {
  const before: number = time[i] - time[i - 1] || Infinity;
  const after: number = time[i + 2] - time[i + 1] || Infinity;
  return Math.min(time[i + 1] - time[i], 4 * before, 4 * after, maxGap) / 2;
}

/** The time that the samples in a range stand for beside NaN samples, and their sum of `f` over it. */
function besideMissing(
  { time, values }: Series,
  { start, end, maxGap, isHeld }: Scope,
  f: (value: number) => number,
): { sum: number; weight: number } {
  let sum = 0;
  let weight = 0;
  for (let i = countBefore(time, start), to = countUpTo(time, end); i < to; i++) {
    // A held sample already stands for the whole of the step after it.
    const before: boolean = Number.isNaN(values[i - 1]) && !isHeld?.(i - 1);
    const after: boolean = Number.isNaN(values[i + 1]) && !isHeld?.(i);
    if (!(before || after) || Number.isNaN(values[i])) continue;
    const width: number =
      (before ? Math.min(halfStep(time, i - 1, maxGap), time[i] - start) : 0) +
      (after ? Math.min(halfStep(time, i, maxGap), end - time[i]) : 0);
    if (!(width > 0)) continue;
    sum += width * f(values[i]);
    weight += width;
  }
  return { sum, weight };
}

/** The slope nearer to zero, or 0 if they differ in sign. */
function gentler(own: number, other: number): number {
  // On noise a branch would be mispredicted half of the time, so the choice is made by multiplying.
  const isOwn: number = +(Math.abs(own) < Math.abs(other));
  return +(own * other > 0) * (isOwn * own + (1 - isOwn) * other);
}

/** The slope of the step from sample `i`, or NaN if that step is missing. */
function slopeOf(
  time: Float64Array,
  values: Float64Array,
  i: number,
  maxGap: number,
  isHeld: Pieces["isHeld"],
): number {
  const step: number = time[i + 1] - time[i];
  if (step > maxGap && exceedsGap(time, i, maxGap)) return Number.NaN;
  return isHeld?.(i) ? 0 : (values[i + 1] - values[i]) / step;
}

/**
 * The integral of (value - mean)² by trapezoids with the Euler-Maclaurin correction. That is exact
 * for a line however it is sampled. The corrections of equal steps cancel, so noise keeps its full
 * size, where squaring the lines between samples would lose a third of its variance.
 */
function squaresAbout({ time, values }: Series, scope: Scope, mean: number): number {
  // A unary plus lets the engine keep these as plain doubles in the loop.
  const [start, end, maxGap] = [+scope.start, +scope.end, +scope.maxGap];
  const { isHeld } = scope;
  const first: number = Math.max(countUpTo(time, start) - 1, 0);
  const last: number = Math.min(countBefore(time, end), time.length - 1);
  let sum = 0;
  let slope: number = +slopeOf(time, values, first, maxGap, isHeld);
  let atStart: number = slope;
  for (let i = first; i < last; i++) {
    const after: number = i + 1 < last ? slopeOf(time, values, i + 1, maxGap, isHeld) : Number.NaN;
    // Two steps share the slope at the sample between them, unless one of theirs is unknown.
    const shared: number = gentler(slope, after);
    // Only the first and last steps can be partial.
    const from: number = Math.max(time[i], start);
    const width: number = Math.min(time[i + 1], end) - from;
    const a: number = values[i] - mean + slope * (from - time[i]);
    const b: number = a + slope * width;
    const bend: number = b * (Number.isFinite(after) ? shared : slope) - a * atStart;
    const term: number = width * ((a * a + b * b) / 2 - (width * bend) / 6);
    if (term > 0) sum += term;
    atStart = Number.isFinite(slope) ? shared : after;
    slope = after;
  }
  return sum;
}

/** The figures that need no second pass, and a way to average `f` of the values from its integral. */
function summarize(
  series: Series,
  scope: Scope,
): { summary: Summary; average: (integral: number, f: (value: number) => number) => number } {
  const { time, values } = series;
  const { start, end } = scope;
  const inside: Float64Array = values.subarray(countBefore(time, start), countUpTo(time, end));
  const { min, max, missing } = valueRange(inside);
  const count: number = inside.length - missing;
  const { area, covered, skipped } = trapezoid(time, values, start, end, scope);
  const average = (integral: number, f: (value: number) => number): number => {
    const { sum, weight } = skipped > 0 ? besideMissing(series, scope, f) : { sum: 0, weight: 0 };
    if (covered > 0) return (integral + sum) / (covered + weight);
    return inside.reduce((all, value) => (Number.isNaN(value) ? all : all + f(value)), 0) / count;
  };
  const mean: number = average(area, (value) => value);
  return { summary: { count, missing, min, max, mean }, average };
}

function scopeOf(series: Series, { maxGap, ...bounds }: z.output<typeof optionsSchema>): Scope {
  const { start, end } = resolveRange(series, bounds);
  return {
    start,
    end,
    maxGap: resolveDuration(series, maxGap, { name: "maxGap" }),
    isHeld: heldPieces(series),
  };
}

/** `statistics` without the deviation, which takes longer than all the rest. */
export function summaryOf(series: Series, range?: StatisticsOptions): Summary {
  const scope: Scope = scopeOf(series, parseOptions("statistics", optionsSchema, range));
  return summarize(series, scope).summary;
}

function statisticsOf(series: Series, options: z.output<typeof optionsSchema>): Statistics {
  const scope: Scope = scopeOf(series, options);
  const { summary, average } = summarize(series, scope);
  const { mean } = summary;
  const deviation: number = Number.isFinite(mean)
    ? Math.sqrt(average(squaresAbout(series, scope, mean), (value) => (value - mean) ** 2))
    : Number.NaN;
  return { ...summary, deviation };
}

/** The figures of each channel, by name. The range and `maxGap` are on the log's `clock`. */
export function statistics(data: Log, options?: StatisticsOptions): Record<string, Statistics>;
/**
 * Count, extremes, mean and deviation, of all the data or of a range with both ends included.
 * NaN samples are counted in `missing`, and a sample beside one stands for half a step on that side.
 * A coded channel is taken as steps. Where no two neighbours both have values, the mean is that of the samples.
 */
export function statistics<T extends Signal>(
  data: T,
  options?: StatisticsOptions,
): PerColumn<T, Statistics>;
export function statistics(
  data: Signal | Log,
  options?: StatisticsOptions,
): Statistics | Record<string, Statistics> {
  const parsed = parseOptions("statistics", optionsSchema, options);
  if (data?.kind !== "log") return reduceColumns(data, (column) => statisticsOf(column, parsed));
  const { channels, clock, names } = data;
  return Object.fromEntries(
    channels.map((channel, k) => {
      const aligned: Series = buildSeries({
        ...channel,
        ...clock,
        time: alignTime(channel, clock),
      });
      return [names[k], statisticsOf(aligned, parsed)];
    }),
  );
}
