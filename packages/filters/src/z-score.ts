import { KymoError, mapColumns, type Series, type Signal } from "@kymo/core";
import { checkSignal, counted, parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { whereFinite } from "./finite";
import { replaceOutliers } from "./replace-outliers";
import { rollingMean } from "./rolling/moments";
import { centredWindows, countOrDurationSchema, type Windows } from "./rolling/windows";

export interface ZScoreOptions {
  /** A count of samples (default 51), or a duration such as `"100ms"`. */
  readonly window?: number | string | undefined;
  /** How many standard deviations from the mean make an outlier. Default 3. */
  readonly sigmas?: number | undefined;
  /** No sample this close to the mean is an outlier. Set it to one count of a quantised sensor. */
  readonly minThreshold?: number | undefined;
  /** What replaces an outlier. Default `"interpolate"`: the line between the good samples. */
  readonly replace?: "interpolate" | "mean" | "nan" | undefined;
}

const optionsSchema = z.strictObject({
  window: countOrDurationSchema.default(51),
  sigmas: z.number().min(0).default(3),
  minThreshold: z.number().min(0).default(0),
  replace: z.enum(["interpolate", "mean", "nan"]).default("interpolate"),
});

/** Renumbers the windows' rows so that they count only the finite values. */
function amongFinite(values: Float64Array, { from, to, widest }: Windows): Windows {
  const before = new Int32Array(values.length + 1);
  for (let i = 0; i < values.length; i++)
    before[i + 1] = before[i] + Number(Number.isFinite(values[i]));
  return { from: from.map((row) => before[row]), to: to.map((row) => before[row]), widest };
}

function despike(
  column: Series,
  all: Windows,
  options: z.output<typeof optionsSchema>,
): Float64Array {
  const { values } = column;
  const { sigmas, minThreshold, replace } = options;
  const finite: Float64Array = whereFinite(values, values);
  const windows: Windows = finite.length === values.length ? all : amongFinite(values, all);
  const variance = new Float64Array(values.length);
  const mean: Float64Array = rollingMean(
    finite,
    new Float64Array(finite.length).fill(1),
    windows,
    variance,
  );
  const outliers: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const count: number = windows.to[i] - windows.from[i];
    const distance: number = Math.abs(values[i] - mean[i]);
    const deviation: number = count > 1 ? Math.sqrt((variance[i] * count) / (count - 1)) : 0;
    if (distance > minThreshold && distance > sigmas * deviation) outliers.push(i);
  }
  if (replace !== "mean") return replaceOutliers(column, outliers, replace);
  const result: Float64Array = values.slice();
  for (const i of outliers) result[i] = mean[i];
  return result;
}

/**
 * Replaces samples more than `sigmas` sample standard deviations from the mean of a centred window,
 * in O(n). A sample counts in its own window, so among n samples none is over (n - 1) / √n deviations
 * away. NaN samples stay NaN, infinite ones are outliers, and both are left out of the windows.
 */
export function zScoreOutliers<T extends Signal>(data: T, options?: ZScoreOptions): T {
  const parameters = parseOptions("zScoreOutliers", optionsSchema, options);
  const { window, sigmas } = parameters;
  if (typeof window === "number" && (window - 1) / Math.sqrt(window) <= sigmas) {
    const least: number = Math.floor(((sigmas + Math.hypot(sigmas, 2)) / 2) ** 2) + 1;
    throw new KymoError(
      "invalid-option",
      `zScoreOutliers: among ${counted(window, "sample")} none can be ${sigmas} deviations from the mean; use a window of at least ${least}, fewer sigmas, or hampel`,
    );
  }
  checkSignal(data);
  const windows: Windows = centredWindows(data, window);
  return mapColumns(data, (column) => despike(column, windows, parameters), {
    operation: "zScoreOutliers",
    parameters,
  });
}
