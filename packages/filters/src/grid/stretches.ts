import { type Duration, KymoError, type Series } from "@kymo/core";
import { isEven, resolveDuration, say, usualInterval } from "@kymo/core/internal";
import { stepSlack } from "../rolling/weights";
import { type Bursts, findBursts, isBuffered, spreadBursts } from "./bursts";
import { GAP_STEPS, rateChanges } from "./rate-changes";

/** Consecutive finite samples at one rate and without a gap. */
export interface Stretch {
  readonly time: Float64Array;
  readonly values: Float64Array;
  /** The usual step, in the data's timescale. */
  readonly step: number;
  /** Whether the samples can be taken as they are, `step` apart. */
  readonly isEven: boolean;
}

/** Times within this fraction of a step of an even grid count as even. */
export const JITTER: number = 0.05;

/** Fewer uneven samples than this do not show a rate, and take that of the data around them. */
const FEWEST_FOR_RATE = 8;

/** How many times a piece is searched again for rates and gaps of its own. */
const DEEPEST = 12;

/** How many steps on each side count as nearby. It is more than a burst holds. */
const NEARBY = 20;

export function meanStep(time: Float64Array): number {
  return (time[time.length - 1] - time[0]) / (time.length - 1);
}

function meanStepWithin(time: Float64Array, shortest: number, longest: number): number {
  let sum = 0;
  let count = 0;
  for (let i = 1; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (step < shortest || step > longest) continue;
    sum += step;
    count++;
  }
  return sum / count;
}

/**
 * The mean of the steps that are neither holes nor near repeats. It takes in wider jitter than
 * `usualInterval`, and its bounds are no round fractions, which rounded stamps would fall on.
 */
function usualStep(time: Float64Array): number {
  let usual: number = usualInterval(time);
  for (let pass = 0; pass < 3; pass++) {
    const before: number = usual;
    usual = meanStepWithin(time, 0.073 * usual, 1.87 * usual);
    if (usual === before) break;
  }
  return usual;
}

/** The longest step that is bridged, given the usual step around it. */
export type GapLimit = (usual: number) => number;

export function gapLimit(
  series: Series,
  {
    maxGap,
  }: {
    readonly uneven?: "resample" | "error" | "ignore" | undefined;
    readonly maxGap?: Duration | undefined;
  },
): GapLimit {
  if (maxGap === undefined) return (usual) => GAP_STEPS * usual;
  const limit: number =
    resolveDuration(series, maxGap, { name: "maxGap" }) + stepSlack(series.time);
  return () => limit;
}

function gapRows(time: Float64Array, limit: number): number[] {
  const rows: number[] = [];
  for (let i = 1; i < time.length; i++) if (time[i] - time[i - 1] > limit) rows.push(i);
  return rows;
}

/** The rows after steps that are gaps at any rate nearby, being far longer than all steps there. */
function plainGapRows(time: Float64Array, limit: GapLimit): number[] {
  const rows: number[] = [];
  for (let i = 1; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (i > 1 && step <= GAP_STEPS * (time[i - 1] - time[i - 2])) continue;
    const end: number = Math.min(i + NEARBY, time.length - 1);
    let longest = 0;
    for (let k = Math.max(i - NEARBY, 1); k <= end && step > GAP_STEPS * longest; k++) {
      if (k !== i) longest = Math.max(longest, time[k] - time[k - 1]);
    }
    if (longest > 0 && step > GAP_STEPS * longest && step > limit(longest)) rows.push(i);
  }
  return rows;
}

function split(
  stamps: Float64Array,
  values: Float64Array,
  outerStep: number,
  limit: GapLimit,
  depth: number,
): Stretch[] {
  let time: Float64Array = stamps;
  if (time[0] === time[time.length - 1]) return [{ time, values, step: outerStep, isEven: true }];
  if (isEven(time, JITTER) && meanStep(time) <= limit(meanStep(time)))
    return [{ time, values, step: meanStep(time), isEven: true }];
  let step: number = time.length < FEWEST_FOR_RATE ? outerStep : usualStep(time);
  // Plain gaps go first, so that what lies beyond them has no say in the rates.
  let cuts: number[] = plainGapRows(time, limit);
  if (cuts.length === 0 && depth < DEEPEST) cuts = rateChanges(time, step);
  if (cuts.length === 0) {
    const bursts: Bursts | undefined = findBursts(time, step);
    if (bursts && isBuffered(values, bursts)) {
      time = spreadBursts(time, bursts);
      step = usualStep(time);
    } else if (bursts && time.length < 9.5 * (bursts.bounds.length - 1)) {
      // Bursts this small cannot be filtered one by one, so each counts as one sample.
      step = usualStep(Float64Array.from(bursts.bounds.slice(0, -1), (row) => time[row]));
    }
    cuts = gapRows(time, limit(step));
  }
  if (cuts.length === 0) return [{ time, values, step, isEven: false }];
  return [...cuts, time.length].flatMap((to, k) => {
    const from: number = k === 0 ? 0 : cuts[k - 1];
    return split(time.subarray(from, to), values.subarray(from, to), step, limit, depth + 1);
  });
}

/**
 * Cuts finite samples at gaps and changes of rate, by the rule that `EvenSamplingOptions` states.
 * Samples that are all at one time have no rate, and give no stretch.
 */
export function findStretches(
  finite: Series,
  options: {
    readonly uneven?: "resample" | "error" | "ignore" | undefined;
    readonly maxGap?: Duration | undefined;
  },
): Stretch[] {
  const { time, values } = finite;
  if (isEven(time, JITTER)) return [{ time, values, step: meanStep(time), isEven: true }];
  if (!(time[time.length - 1] > time[0])) return [];
  if (options.uneven === "ignore")
    return [{ time, values, step: usualInterval(time), isEven: true }];
  if (options.uneven === "error") {
    throw new KymoError(
      "uneven-sampling",
      say`${finite.name ?? "the series"} has missing samples or uneven steps; resample it, or set {uneven} to "resample"`,
    );
  }
  // Only very short data takes its step from outside, so the costly median is skipped for the rest.
  const step: number = time.length < FEWEST_FOR_RATE ? usualInterval(time) : meanStep(time);
  return split(time, values, step, gapLimit(finite, options), 0);
}
