import {
  convertClock,
  convertUnit,
  finiteSamples,
  KymoError,
  mapColumns,
  type Series,
  type TimeAxis,
} from "@kymo/core";
import { smoothedFilteredIntegration } from "@kymo/integrate";

/** No car gains or loses speed faster than this, in m/s². A reading that does is a fault. */
const GREATEST_ACCELERATION: number = 30;

/** Below this, in m/s, a jump may be noise. */
const LEAST_SPIKE: number = 0.25;

/** A reading below this, in m/s, is what a silent sensor gives. */
const SILENT: number = 0.05;

/** Whether the speed changes from row `i` to the next faster than a car's can. */
export function isJump({ time, values }: Series, i: number): boolean {
  return Math.abs(values[i + 1] - values[i]) > 1 + GREATEST_ACCELERATION * (time[i + 1] - time[i]);
}

/** A rolling median misses a spike smaller than the speed gained over its window. This finds it. */
function flattenSpikes({ time, values }: Series): Float64Array {
  const flat: Float64Array = values.slice();
  const offLine = (i: number): number =>
    flat[i] -
    flat[i - 1] -
    ((flat[i + 1] - flat[i - 1]) * (time[i] - time[i - 1])) / (time[i + 1] - time[i - 1]);
  for (let i = 1; i < flat.length - 2; i++) {
    const off: number = offLine(i);
    const limit: number = Math.max(
      LEAST_SPIKE,
      (GREATEST_ACCELERATION * (time[i + 1] - time[i - 1])) / 2,
    );
    const isPeak: boolean = (flat[i] - flat[i - 1]) * (flat[i] - flat[i + 1]) > 0;
    if (isPeak && Math.abs(off) > limit && Math.abs(off) >= Math.abs(offLine(i + 1)))
      flat[i] -= off;
  }
  return flat;
}

/** Sets to NaN each stretch of zeros that the speed jumps into and out of: the sensor was silent. */
function maskSilence(speed: Series): Float64Array {
  const values: Float64Array = speed.values.slice();
  for (let i = 1; i < values.length; i++) {
    if (Math.abs(values[i]) > SILENT || !isJump(speed, i - 1)) continue;
    const first: number = i;
    while (i < values.length && Math.abs(values[i]) <= SILENT) i++;
    const isBetweenSpikes: boolean = isJump(speed, first - 2) && isJump(speed, i);
    if (isJump(speed, i - 1) && !isBetweenSpikes) values.fill(Number.NaN, first, i);
  }
  return values;
}

/** The same signal with its times in seconds, from the origin of `reference`. */
export function inSeconds(series: Series, reference: TimeAxis): Series {
  return convertClock(series, { timescale: "s", origin: reference.origin });
}

/** A speed signal in m/s over seconds, without spikes, NaN or the zeros of a silent sensor. */
export function cleanSpeed(speed: Series, reference: TimeAxis, unit: string | undefined): Series {
  if (speed?.kind === "series" && !(unit ?? speed.unit)) {
    throw new KymoError(
      "unknown-unit",
      `${speed.name ?? "the speed"} has no unit; set speedUnit, such as "km/h", "mph" or "m/s"`,
    );
  }
  const converted: Series = inSeconds(convertUnit(speed, "m/s", { from: unit }), reference);
  const heard: Series = mapColumns(finiteSamples(converted), maskSilence);
  const { smoothed } = smoothedFilteredIntegration(finiteSamples(heard), {
    filterWindowSize: 11,
    smoothingWindowLen: 1,
  });
  return mapColumns(smoothed, flattenSpikes);
}
