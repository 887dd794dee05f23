import { fillGaps, finiteSamples, mapColumns, type Series } from "@kymo/core";
import { usualInterval } from "@kymo/core/internal";
import { hampel } from "@kymo/filters";

/** No car gains or loses speed faster than this, in m/s². A reading that does is a fault. */
const GREATEST_ACCELERATION = 30;

/** Below this, in m/s, a jump may be noise. */
const LEAST_SPIKE = 0.25;

/** A reading below this, in m/s, is what a silent sensor gives. */
const SILENT = 0.05;

/** A logger may repeat a slow sensor's reading for this long, in seconds. */
const LONGEST_HOLD = 0.25;

/** A sensor whose readings are further apart than this, in seconds, is a slow one. */
const LONGEST_FAST_STEP = 0.15;

/** In m/s². */
const HARD_BRAKING = 10;

/** Whether the speed changes from row `i` to the next faster than a car's can. */
export function isJump({ time, values }: Series, i: number): boolean {
  return Math.abs(values[i + 1] - values[i]) > 1 + GREATEST_ACCELERATION * (time[i + 1] - time[i]);
}

/**
 * A rolling median misses a spike smaller than the speed gained over its window. This finds those of
 * `width` samples, and puts them on the line between their neighbours.
 */
function flattenSpikes({ time, values }: Series, width: 1 | 2): Float64Array {
  let flat: Float64Array = values;
  const offLine = (first: number, i: number): number => {
    const before: number = first - 1;
    const after: number = first + width;
    const share: number = (time[i] - time[before]) / (time[after] - time[before]);
    return flat[i] - flat[before] - (flat[after] - flat[before]) * share;
  };
  for (let i = 1; i < flat.length - width - 1; i++) {
    const last: number = i + width - 1;
    const rise: number = flat[i] - flat[i - 1];
    const fall: number = flat[last] - flat[last + 1];
    // Steps this small cannot make a spike. The test is quicker on noise than that of the signs.
    if (Math.abs(rise) + Math.abs(fall) + Math.abs(flat[i] - flat[last]) < LEAST_SPIKE / 2)
      continue;
    if (!(rise * fall > 0)) continue;
    const head: number = offLine(i, i);
    const tail: number = offLine(i, last);
    const height: number = head * tail > 0 ? Math.min(Math.abs(head), Math.abs(tail)) : 0;
    const step: number = (time[last + 1] - time[i - 1]) / (width + 1);
    const limit: number = Math.max(LEAST_SPIKE, GREATEST_ACCELERATION * step);
    // Good samples just before a spike are off the line to it too, but less so than the spike is.
    const next: number = Math.min(
      Math.abs(offLine(last + 1, last + 1)),
      Math.abs(offLine(last + 1, last + width)),
    );
    if (height <= limit || next > height) continue;
    // Good samples between two spikes look like a spike, but the line leads away from the majority.
    const around: Float64Array = flat.slice(Math.max(i - 6, 0), last + 7).sort();
    const median: number = around[around.length >> 1];
    if (width === 2 && Math.abs(flat[i] - head - median) > Math.abs(flat[i] - median)) continue;
    if (flat === values) flat = values.slice();
    [flat[i], flat[last]] = [flat[i] - head, flat[last] - tail];
  }
  return flat;
}

/** Sets to NaN the repeats of a reading that stays put and then jumps: the sensor was frozen. */
function maskFrozen(speed: Series): Float64Array {
  const { time, values } = speed;
  let masked: Float64Array = values;
  for (let i = 1, first = 0; i < values.length; i++) {
    if (values[i] === values[first]) continue;
    const isHeld: boolean = values[first] > SILENT && time[i] - time[first] > LONGEST_HOLD;
    if (isHeld && isJump(speed, i - 1)) {
      if (masked === values) masked = values.slice();
      masked.fill(Number.NaN, first + 1, i);
    }
    first = i;
  }
  return masked;
}

/** Sets to NaN each stretch of zeros that the speed jumps into and out of: the sensor was silent. */
function maskSilence(speed: Series): Float64Array {
  const { values } = speed;
  let masked: Float64Array = values;
  for (let i = 1; i < values.length; i++) {
    if (Math.abs(values[i]) > SILENT || !isJump(speed, i - 1)) continue;
    const first: number = i;
    while (i < values.length && Math.abs(values[i]) <= SILENT) i++;
    const isBetweenSpikes: boolean = isJump(speed, first - 2) && isJump(speed, i);
    if (!isJump(speed, i - 1) || isBetweenSpikes) continue;
    if (masked === values) masked = values.slice();
    masked.fill(Number.NaN, first, i);
  }
  return masked;
}

/** Replaces the readings that lie far from the median of the 11 around them. */
function replaceOutliers(speed: Series, step: number): Series {
  const masked: Series = hampel(speed, { window: 11, sigmas: 3, replace: "nan" });
  const filled: Series = fillGaps(masked, { outside: "hold" });
  if (!(step > LONGEST_FAST_STEP)) return filled;
  // Eleven readings of a slow sensor can span a whole stop, which would look like an outlier.
  return mapColumns(speed, ({ values }) =>
    values.map((value, i) =>
      Math.abs(value - filled.values[i]) > HARD_BRAKING * step ? filled.values[i] : value,
    ),
  );
}

/**
 * A speed in m/s over seconds, without spikes or the readings of a silent or frozen sensor, and the
 * usual step between the readings that are left.
 */
export function removeFaults(speed: Series): { speed: Series; step: number } {
  const heard: Series = finiteSamples(mapColumns(speed, maskSilence));
  const step: number = usualInterval(heard.time);
  // Pairs go first: the median may take only one of the two, and leave a shape that neither test finds.
  const unpaired: Series = mapColumns(heard, (column) => flattenSpikes(column, 2));
  const flat: Series = mapColumns(replaceOutliers(unpaired, step), (column) =>
    flattenSpikes(column, 1),
  );
  const sound: Series = finiteSamples(mapColumns(flat, maskFrozen));
  return { speed: sound, step: sound.length === heard.length ? step : usualInterval(sound.time) };
}
