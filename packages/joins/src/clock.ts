import type { Clock } from "@kymo/core";
import type { InterpolateOptions } from "@kymo/interpolate";

/** Gives a numeric `maxGap` the left signal's timescale, so that it means the same for both sides. */
export function onClockOf(left: Clock, options: InterpolateOptions): InterpolateOptions {
  const { maxGap } = options;
  const isNumber: boolean = typeof maxGap === "number" && maxGap < Infinity;
  return isNumber ? { ...options, maxGap: `${maxGap} ${left.timescale}` } : options;
}
