import { KymoError, mapColumns, type Series, type Signal, type Warning } from "@kymo/core";
import { checkSignal, counted, parseOptions, say } from "@kymo/core/internal";
import { type InterpolateOptions, interpolate, interpolateOptionsSchema } from "@kymo/interpolate";
import * as z from "zod";
import { groundSpeed } from "./ground-speed";
import { Motion } from "./motion";
import { type SpeedOptions, speedOptionsSchema } from "./speed-unit";

export interface ByDistanceOptions extends SpeedOptions, InterpolateOptions {
  /** The metres between samples. Default 1. */
  readonly step?: number | undefined;
}

export interface ByDistance<T extends Signal> {
  /** In metres from the speed's first sample: 0, `step`, 2 × `step`… */
  readonly distance: Float64Array;
  /** One sample for each distance, at the time in seconds when the car first reached it. */
  readonly data: T;
  readonly warnings: readonly Warning[];
}

const optionsSchema = interpolateOptionsSchema.extend({
  ...speedOptionsSchema.shape,
  step: z.number().positive().optional(),
});

const MOST_SAMPLES: number = 2 ** 26;

/**
 * The data at even steps of distance, so that standing still takes up no samples. The distance is the
 * integral of `speed`, cleaned by `groundSpeed`; trim the speed to choose where it starts and ends.
 * Values are NaN beyond the data's own times, unless `outside` is `"hold"`. Nothing is filtered.
 */
export function resampleByDistance<T extends Signal>(
  data: T,
  speed: Series | readonly Series[],
  options?: ByDistanceOptions,
): ByDistance<T> {
  const settings = parseOptions("resampleByDistance", optionsSchema, options);
  const { step = 1, method, outside = "nan", maxGap, ...speedOptions } = settings;
  checkSignal(data);
  const ground = groundSpeed(speed, speedOptions);
  const { length } = ground.speed;
  if (length < 2) {
    const message = `resampleByDistance: the speed has ${counted(length, "usable sample")}; expected at least 2`;
    throw new KymoError("too-few-samples", message);
  }
  const motion = new Motion(ground.speed);
  const furthest: number = motion.distance.reduce((most, each) => Math.max(most, each));
  const count: number = Math.floor((furthest / step) * (1 + 1e-12)) + 1;
  if (count > MOST_SAMPLES) {
    const message = say`resampling would give ${counted(count, "sample")}; expected at most ${MOST_SAMPLES}, so set a longer {step}`;
    throw new KymoError("limit-exceeded", message);
  }
  const distance = Float64Array.from({ length: count }, (_, i) => i * step);
  let row = 0;
  const time: Float64Array = distance.map((metres) => {
    const target: number = Math.min(metres, furthest);
    while (motion.distance[row + 1] < target) row++;
    return motion.reach(target, row)?.time ?? Number.NaN;
  });
  const warnings: Warning[] = [...ground.warnings];
  const pause = motion.longestStep(0, Infinity);
  if (pause.length > ground.longestStep) {
    const message = `the speed is missing for ${pause.length.toFixed(2)} s from ${pause.start.toFixed(2)} s; the distance there is an estimate`;
    warnings.push({ code: "dropout", message });
  }
  const target: Series = mapColumns(motion.series, () => distance, { time });
  return { distance, data: interpolate(data, target, { method, outside, maxGap }), warnings };
}
