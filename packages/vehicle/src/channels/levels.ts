import { convertTime, type Series } from "@kymo/core";
import { countUpTo } from "@kymo/core/internal";

const MOST_LEVELS = 4096;
/** Each level is the median of this many samples in a row, which removes spikes. */
const RUN = 5;
/** A shorter channel is taken as it is. */
const LEAST_TO_SMOOTH = 50;
/** The share of a channel that may be out of range, as when a sensor sends its error code. */
const MOST_OUT_OF_RANGE = 0.3;

/** Values that the channel holds, from all along it, without spikes or NaN, in rising order. */
export function levelsOf(channel: Series): Float64Array {
  const isLong: boolean = channel.length > RUN * MOST_LEVELS;
  const values: Float64Array = isLong ? channel.values : channel.values.filter(Number.isFinite);
  const stride: number = Math.ceil(values.length / MOST_LEVELS);
  const levels: number[] = [];
  const run = new Float64Array(RUN);
  for (let start = 0, i = 0; i < values.length; start += stride) {
    let count = 0;
    // In a long channel no row is read twice, so that long stretches of NaN cost little.
    for (i = isLong ? Math.max(i, start) : start; i < values.length && count < RUN; i++) {
      if (Number.isFinite(values[i])) run[count++] = values[i];
    }
    if (count === RUN) levels.push(run.sort()[RUN >> 1]);
  }
  if (levels.length < LEAST_TO_SMOOTH) return values.filter(Number.isFinite).sort();
  if (levels.every((level) => level === levels[0])) levels.push(...departures(values, levels[0]));
  return Float64Array.from(levels).sort();
}

/** The values that differ from `usual` for longer than a spike: a short run in a long log. */
function departures(values: Float64Array, usual: number): number[] {
  const found: number[] = [];
  for (let i = 0, streak = 0; i < values.length && found.length < MOST_LEVELS; i++) {
    if (values[i] === usual) streak = 0;
    else if (Number.isFinite(values[i]) && ++streak > RUN >> 1) found.push(values[i]);
  }
  return found;
}

/** Why a channel with these levels tells nothing, if it does not. */
export function whyLifeless(levels: Float64Array): string | undefined {
  if (levels.length === 0) return "it has no values";
  return levels[0] === levels.at(-1) ? `it is always ${figure(levels[0])}` : undefined;
}

/** The greatest size among the levels up to `limit`, or among all if too many are beyond it. */
export function topOf(levels: Float64Array, limit: number): number {
  const sizes: Float64Array = levels.map(Math.abs).sort();
  const within: number = countUpTo(sizes, limit);
  const isBeyond: boolean = within < (1 - MOST_OUT_OF_RANGE) * sizes.length;
  return sizes[(isBeyond ? sizes.length : within) - 1];
}

/** The time of a sample in seconds. */
export function secondsAt({ time, timescale }: Series, row: number): number {
  return convertTime(time[row], timescale, "s");
}

/** The last row with a value at or shortly before a time in seconds, or -1. */
export function rowAt({ time, values, timescale }: Series, seconds: number): number {
  // The nanosecond keeps rounding in the conversion from landing on the row before.
  const last: number = countUpTo(time, convertTime(seconds + 1e-9, "s", timescale)) - 1;
  for (let row = last; row >= 0 && row > last - 1000; row--) {
    if (Number.isFinite(values[row])) return row;
  }
  return -1;
}

/** A number to three digits, for a reason. */
export function figure(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}
