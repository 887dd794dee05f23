import {
  alignTime,
  columnsOf,
  countBefore,
  countUpTo,
  type Duration,
  durationSchema,
  mapColumns,
  parseOptions,
  resolveDuration,
  type Samples,
  type Series,
  type Signal,
  snapTimes,
  type TimeAxis,
  toTimes,
} from "@kymo/core";
import * as z from "zod";
import { blankGaps } from "./gaps";
import { linear, nearest, previous } from "./piecewise";

const KERNELS = { linear, previous, nearest };

export interface InterpolateOptions {
  /** Default `"linear"`, or `"previous"` for a coded channel. */
  readonly method?: "linear" | "previous" | "nearest" | undefined;
  /** Beyond either end, `"hold"` the end value (default) or give `"nan"`. */
  readonly outside?: "hold" | "nan" | undefined;
  /** Give NaN between samples that are further apart than this. */
  readonly maxGap?: Duration | undefined;
}

/** Validates `InterpolateOptions`; extend it to add options. */
export const interpolateOptionsSchema = z.strictObject({
  method: z.enum(["linear", "previous", "nearest"]).optional(),
  outside: z.enum(["hold", "nan"]).optional(),
  maxGap: durationSchema.optional(),
});

function valuesAt(column: Series, at: Float64Array, options: InterpolateOptions): Float64Array {
  const { time, values } = column;
  const out: Float64Array = new Float64Array(at.length);
  if (time.length === 0) return out.fill(Number.NaN);
  const from: number = countBefore(at, time[0]);
  const to: number = countUpTo(at, time[time.length - 1]);
  const kernel = KERNELS[options.method ?? (column.states ? "previous" : "linear")];
  kernel(time, values, at.subarray(from, to), out.subarray(from, to));
  const holds: boolean = options.outside !== "nan";
  out.fill(holds ? values[0] : Number.NaN, 0, from);
  out.fill(holds ? values[values.length - 1] : Number.NaN, to);
  const maxGap: number = resolveDuration(column, options.maxGap ?? Infinity, { name: "maxGap" });
  blankGaps(time, at, maxGap, out);
  return out;
}

/**
 * The data at new, sorted times: numbers in its own timescale, or the times of another series or
 * frame, whose clock the result then takes. At a repeated time the last sample counts. Between a
 * NaN and its neighbours the linear result is NaN; data with no samples gives NaN throughout.
 */
export function interpolate<T extends Signal>(
  data: T,
  newTime: Samples | TimeAxis,
  options?: InterpolateOptions,
): T {
  const parameters = parseOptions("interpolate", interpolateOptionsSchema, options);
  const hasStates: boolean = columnsOf(data).some((column) => column.states);
  const { timescale, origin } = data;
  const target: TimeAxis =
    (newTime as TimeAxis | undefined)?.timescale === undefined
      ? { time: toTimes(newTime as Samples), timescale, origin }
      : (newTime as TimeAxis);
  let at: Float64Array = alignTime(target, data);
  // Where the result jumps at a sample, 3 × 0.3 must count as the sample at 0.9.
  const { method, outside, maxGap } = parameters;
  if (hasStates || method === "previous" || outside === "nan" || maxGap !== undefined) {
    at = at.slice();
    snapTimes(at, data.time, Math.abs(at[0]));
  }
  return mapColumns(data, (column) => valuesAt(column, at, parameters), {
    time: target.time,
    clock: { timescale: target.timescale, origin: target.origin ?? origin },
    operation: "interpolate",
    parameters,
    keepsStates: method !== "linear",
  });
}
