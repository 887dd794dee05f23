import { upperMedian } from "@kymo/core/internal";

/** Samples whose stamps come in small, tight groups. */
export interface Bursts {
  /** The first row of each burst, followed by the total number of rows. */
  readonly bounds: readonly number[];
  /** The usual pause between two bursts. */
  readonly pause: number;
}

const LARGEST_BURST = 16;
const FEWEST_BURSTS = 5;

/** Finds bursts of up to about 16 samples that take up a small part of the time, if there are any. */
export function findBursts(time: Float64Array, usual: number): Bursts | undefined {
  const { length } = time;
  const fewest: number = Math.max(Math.floor(length / (LARGEST_BURST + 1)), FEWEST_BURSTS - 1);
  let extremes = 0;
  for (let i = 1; i < length; i++) {
    const step: number = time[i] - time[i - 1];
    if (step > 3 * usual || step < usual / 3) extremes++;
  }
  if (extremes < fewest) return undefined;
  const steps: Float64Array = time.subarray(1).map((t, i) => t - time[i]);
  const pause: number = steps.slice().sort()[steps.length - fewest];
  const bounds: number[] = [0];
  let within = 0;
  for (let i = 1; i < length; i++) {
    if (steps[i - 1] > pause / 3.1) bounds.push(i);
    else within += steps[i - 1];
  }
  const isTight: boolean = within < 0.3 * pause * bounds.length;
  const hasGroups: boolean = length >= 1.9 * bounds.length;
  return isTight && hasGroups ? { bounds: [...bounds, length], pause } : undefined;
}

/**
 * Whether the values change no more over a pause than within a burst. The samples were then taken
 * at a steady rate, and only stamped in bursts, as by a logger that empties a buffer.
 */
export function isBuffered(values: Float64Array, { bounds }: Bursts): boolean {
  const pauses: number[] = bounds.slice(1, -1);
  let total = 0;
  for (let i = 1; i < values.length; i++) total += Math.abs(values[i] - values[i - 1]);
  const changes = Float64Array.from(pauses, (row) => Math.abs(values[row] - values[row - 1]));
  const within: number = total - changes.reduce((sum, change) => sum + change, 0);
  return upperMedian(changes) < (2.5 * within) / (values.length - 1 - pauses.length);
}

/** The times with each burst spread evenly up to the next. A much longer pause stays a gap. */
export function spreadBursts(time: Float64Array, { bounds, pause }: Bursts): Float64Array {
  const spread = new Float64Array(time.length);
  let step: number = pause / LARGEST_BURST;
  for (let k = 1; k < bounds.length; k++) {
    const [from, to] = [bounds[k - 1], bounds[k]];
    const period: number = to < time.length ? time[to] - time[from] : Infinity;
    step = period < 3 * pause ? period / (to - from) : Math.min(step, period / (to - from));
    for (let i = from; i < to; i++) spread[i] = time[from] + (i - from) * step;
  }
  return spread;
}
