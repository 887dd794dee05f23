import { filterSamples, type Series } from "@kymo/core";
import { lowerMedian, usualInterval } from "@kymo/core/internal";

/** The coarsest steps in which loggers give a speed, in m/s: whole knots. */
const COARSEST_RESOLUTION = 0.52;

/** A value that stays for longer than this, in seconds, is a steady speed and no slow sensor. */
const LONGEST_HOLD = 5;

/** A sensor is a slow one if this share of its large changes come after a repeated reading. */
const LEAST_HELD_SHARE = 0.8;

/**
 * The time between a sensor's own readings, if the logger repeats each on several rows. A fast sensor
 * with a coarse resolution repeats its readings too, but then moves on by a single count. So only
 * changes of more than one count are evidence.
 */
function holdTime({ time, values }: Series): number | undefined {
  let resolution = COARSEST_RESOLUTION;
  for (let i = 1; i < values.length; i++) {
    const change: number = Math.abs(values[i] - values[i - 1]);
    if (change > 0 && change < resolution) resolution = change;
  }
  const holds: number[] = [];
  let changes = 0;
  for (let i = 1, first = 0; i < values.length; i++) {
    if (values[i] === values[first]) continue;
    // Zeros say nothing: a car that stands still and a silent sensor give them for any length of time.
    if (values[first] * values[i] !== 0 && Math.abs(values[i] - values[first]) > 1.5 * resolution) {
      changes++;
      if (i - first > 1) holds.push(time[i] - time[first]);
    }
    first = i;
  }
  if (holds.length < Math.max(3, LEAST_HELD_SHARE * changes)) return undefined;
  const hold: number = lowerMedian(holds);
  return hold <= LONGEST_HOLD ? hold : undefined;
}

/**
 * Keeps one row for each of a slow sensor's own readings: the row on which the value changes and,
 * while it stays the same, rows at the sensor's rate. `speed` is in m/s over seconds, without NaN.
 */
export function dropHeldSamples(speed: Series): Series {
  const hold: number | undefined = holdTime(speed);
  if (hold === undefined) return speed;
  const { time, values } = speed;
  const leastStep: number = hold - usualInterval(time) / 2;
  const isKept = new Uint8Array(time.length);
  for (let first = 0, end = 1; first < time.length; first = end++) {
    while (end < time.length && values[end] === values[first]) end++;
    isKept[first] = 1;
    // Count back from the next change, so that the last reading before a launch is in its place.
    let later: number = end < time.length ? time[end] : Infinity;
    const room: number = end < time.length ? hold / 2 : leastStep;
    for (let i = end - 1; time[i] - time[first] > room; i--) {
      if (later - time[i] < leastStep) continue;
      isKept[i] = 1;
      later = time[i];
    }
  }
  return filterSamples(speed, (_value, _time, row) => isKept[row] === 1);
}
