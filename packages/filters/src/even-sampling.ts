import { type Duration, finiteSamples, type Series } from "@kymo/core";
import { durationSchema, usualInterval } from "@kymo/core/internal";
import * as z from "zod";
import { replaceFinite } from "./finite";
import { type Grid, gridOf, valuesAt } from "./grid/regrid";
import { findStretches, type Stretch } from "./grid/stretches";

/**
 * How a filter that needs even sampling treats other data. Samples that are not finite are set aside
 * and come back unchanged. The rest is cut at gaps and changes of rate, and each stretch is filtered
 * alone, at its own rate. Only where times are more than 5% of a step off an even grid are the
 * samples interpolated onto such a grid and back, by a cubic spline.
 */
export interface EvenSamplingOptions {
  /** `"resample"` (default) follows that rule, `"error"` refuses, `"ignore"` treats steps as equal. */
  readonly uneven?: "resample" | "error" | "ignore" | undefined;
  /** The longest step that is bridged rather than cut. Default: 10 usual steps of the stretch. */
  readonly maxGap?: Duration | undefined;
}

export const evenSamplingSchema = z.strictObject({
  uneven: z.enum(["resample", "error", "ignore"]).default("resample"),
  maxGap: durationSchema.optional(),
});

/** A filter for evenly spaced values. Steps are in the data's timescale. */
export interface EvenFilter {
  /** Throws if the options make no sense even for the fastest stretch, which has this step. */
  check?(step: number): void;
  /**
   * Filters a stretch, at any step. `isMain` says that it holds most of the column's samples.
   * Returning `values` itself leaves the stretch as it was.
   */
  run(values: Float64Array, step: number, isMain: boolean): Float64Array;
  /** Whether a constant passes. Otherwise it becomes 0. */
  readonly keepsConstant: boolean;
  /** Whether the fastest changes that samples at this step can hold pass. Default: they do not. */
  keepsFastest?(step: number): boolean;
}

/** Sets `out` to `values` plus `slope` times how far each time is from an even grid of `step`. */
function addBend(
  { time, step }: Grid,
  values: Float64Array,
  slope: number,
  out: Float64Array,
): void {
  const start: number = time[0];
  for (let k = 0; k < out.length; k++) out[k] = values[k] + slope * (time[k] - start - k * step);
}

function filterUneven(stretch: Stretch, filter: EvenFilter, isMain: boolean): Float64Array {
  const grid: Grid = gridOf(stretch);
  const { time, step } = grid;
  const even: Float64Array = valuesAt(stretch, time);
  // The grid bends a little at a flaw. Taking the trend over that bend out keeps a line straight.
  const last: number = time.length - 1;
  const slope: number = (even[last] - even[0]) / (time[last] - time[0]);
  // A filter that keeps fast changes subtracts what it removes from the samples themselves, so that
  // what it keeps is never interpolated.
  const subtracts: boolean = filter.keepsFastest?.(step) ?? false;
  const input: Float64Array = subtracts ? new Float64Array(even.length) : even;
  addBend(grid, even, -slope, input);
  const output: Float64Array = filter.run(input, step, isMain);
  if (output === input) return stretch.values;
  if (filter.keepsConstant) addBend(grid, output, slope, output);
  if (subtracts) for (let k = 0; k <= last; k++) output[k] -= even[k];
  const result: Float64Array = valuesAt({ time, values: output, step }, stretch.time);
  if (subtracts) for (let i = 0; i < result.length; i++) result[i] += stretch.values[i];
  return result;
}

/**
 * Filters a column by the rule of {@link EvenSamplingOptions}. A column with only one time has no
 * step: it counts as a constant, which the filter keeps or turns to 0.
 */
export function filterEvenly(
  column: Series,
  options: EvenSamplingOptions,
  filter: EvenFilter,
): Float64Array {
  const finite: Series = finiteSamples(column);
  const stretches: Stretch[] = findStretches(finite, options);
  if (stretches.length === 0) {
    return filter.keepsConstant
      ? column.values
      : replaceFinite(column.values, new Float64Array(finite.length));
  }
  const run = (stretch: Stretch): Float64Array => {
    const isMain: boolean = 2 * stretch.values.length > finite.length;
    return stretch.isEven
      ? filter.run(stretch.values, stretch.step, isMain)
      : filterUneven(stretch, filter, isMain);
  };
  const isWhole: boolean = stretches.length === 1 && stretches[0].isEven;
  const usual: number = isWhole ? stretches[0].step : usualInterval(finite.time);
  filter.check?.(stretches.reduce((least, { step }) => Math.min(least, step), usual));
  const isOne: boolean = stretches.length === 1;
  const filtered: Float64Array = isOne ? run(stretches[0]) : new Float64Array(finite.length);
  for (let k = 0, row = 0; !isOne && k < stretches.length; row += stretches[k++].values.length) {
    filtered.set(run(stretches[k]), row);
  }
  return finite === column ? filtered : replaceFinite(column.values, filtered);
}
