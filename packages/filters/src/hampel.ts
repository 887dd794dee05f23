import {
  allFinite,
  columnsOf,
  mapColumns,
  parseOptions,
  type Series,
  type Signal,
} from "@kymo/core";
import * as z from "zod";
import { replaceOutliers } from "./replace-outliers";
import { SlidingWindow } from "./rolling/slide";
import { medianDeviationOf, medianOf, type SortedWindow } from "./rolling/sorted-window";
import { centredWindows, countOrDurationSchema, type Windows } from "./rolling/windows";

export interface HampelOptions {
  /** A count of samples (default 10), or a duration such as `"100ms"`. */
  readonly window?: number | string | undefined;
  /** How many deviations from the median make an outlier. Default 3. */
  readonly sigmas?: number | undefined;
  /** No sample this close to the median is an outlier. Set it to one count of a quantised sensor. */
  readonly minThreshold?: number | undefined;
  /** What replaces an outlier. Default `"interpolate"`: the line between the good samples. */
  readonly replace?: "interpolate" | "median" | "nan" | undefined;
}

const optionsSchema = z.strictObject({
  window: countOrDurationSchema.default(10),
  sigmas: z.number().min(0).default(3),
  minThreshold: z.number().min(0).default(0),
  replace: z.enum(["interpolate", "median", "nan"]).default("interpolate"),
});

/** The standard deviation of normal noise over its median absolute deviation. */
const MAD_TO_SIGMA: number = 1.4826;

function despike(
  column: Series,
  windows: Windows,
  options: z.output<typeof optionsSchema>,
): Float64Array {
  const { values } = column;
  const { sigmas, minThreshold, replace } = options;
  const finite: Float64Array = allFinite(values)
    ? values
    : values.map((value) => (Number.isFinite(value) ? value : Number.NaN));
  const sliding: SlidingWindow = new SlidingWindow(finite, windows);
  const outliers: number[] = [];
  const medians: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const window: SortedWindow = sliding.moveTo(i);
    if (Number.isNaN(values[i])) continue;
    const median: number = medianOf(window);
    const distance: number = Math.abs(values[i] - median);
    if (
      !Number.isFinite(values[i]) ||
      (distance > minThreshold &&
        distance > sigmas * (medianDeviationOf(window, median) * MAD_TO_SIGMA))
    ) {
      outliers.push(i);
      medians.push(median);
    }
  }
  if (replace !== "median") return replaceOutliers(column, outliers, replace);
  const result: Float64Array = values.slice();
  for (let k = 0; k < outliers.length; k++) result[outliers[k]] = medians[k];
  return result;
}

/**
 * Replaces samples that lie more than `sigmas` × 1.4826 median absolute deviations from the median
 * of a centred window. Windows shrink at the ends, and an even one has its extra sample before the
 * centre. NaN samples stay NaN and are left out of their neighbours' windows. Infinite ones are
 * left out too, and are always outliers.
 */
export function hampel<T extends Signal>(data: T, options?: HampelOptions): T {
  const parameters = parseOptions("hampel", optionsSchema, options);
  columnsOf(data);
  const windows: Windows = centredWindows(data, parameters.window);
  return mapColumns(data, (column) => despike(column, windows, parameters), {
    operation: "hampel",
    parameters,
  });
}
