import { type PerColumn, reduceColumns, type Signal } from "./columns";
import { parseOptions } from "./options";
import type { Series } from "./series";
import { resolveRange, type TimeRange, timeRangeSchema } from "./time/resolve";
import { trapezoid } from "./trapezoid";
import { valueRange } from "./value-range";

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
}

function summarize(series: Series, range: TimeRange): Statistics {
  const { start, end } = resolveRange(series, range);
  const { values } = series.trim({ start, end });
  const { min, max, missing } = valueRange(values);
  const count: number = values.length - missing;
  const { area, covered } = trapezoid(series.time, series.values, start, end);
  const mean: number =
    covered > 0
      ? area / covered
      : values.reduce((sum, value) => (Number.isNaN(value) ? sum : sum + value), 0) / count;
  return { count, missing, min, max, mean };
}

/**
 * Count, extremes and time-weighted mean, of all the data or of a range with both ends included.
 * NaN samples are counted in `missing`, and the intervals beside them are left out of the mean.
 * Where no interval remains, the mean is that of the samples.
 */
export function statistics<T extends Signal>(data: T, range?: TimeRange): PerColumn<T, Statistics> {
  const bounds: TimeRange = parseOptions("statistics", timeRangeSchema, range);
  return reduceColumns(data, (column) => summarize(column, bounds));
}
