import type { Series, Warning } from "@kymo/core";
import { countBefore, countUpTo, usualInterval } from "@kymo/core/internal";
import { integrateOverTimeRange } from "@kymo/integrate";
import { interpolate } from "@kymo/interpolate";
import type { AccelRun, RunTimes } from "./run";

export interface RunEnergy extends Pick<AccelRun, "energy" | "peakPower"> {
  readonly warnings: Warning[];
}

/** Power that is sampled less often than this, in seconds, can miss a peak. */
const LONGEST_STEP = 0.6;

/** A gap longer than this, in seconds, hides too much of a run's energy. */
const LONGEST_GAP = 1.5;

/** The energy and peak power of a run, from a power in W over seconds that has no NaN. */
export function measureEnergy(power: Series | undefined, run: RunTimes): RunEnergy {
  const unknown = { energy: null, peakPower: null };
  if (!power) return { ...unknown, warnings: [] };
  const { time } = power;
  const [start, end] = [run.launchTime ?? run.startTime, run.endTime];
  // The samples from the last one before the run to the first one after it.
  const around: Float64Array = time.subarray(
    Math.max(countUpTo(time, start) - 1, 0),
    countBefore(time, end) + 1,
  );
  const inside: Float64Array = around.filter((t) => t > start && t < end);
  const knots: number[] = [start, ...inside, end];
  const gap: number = knots.reduce((most, t, i) => Math.max(most, t - (knots[i - 1] ?? t)), 0);
  const subject = `the run at ${run.startTime.toFixed(2)} s`;
  if (inside.length === 0 || (gap > LONGEST_GAP && gap > (1.5 * usualInterval(around) || 0))) {
    const message = `${subject} has no energy: the power has no sample for ${gap.toFixed(2)} s of it`;
    return { ...unknown, warnings: [{ code: "no-energy", message }] };
  }
  const during: Series = interpolate(power, knots);
  const message = `the energy and peak power of ${subject} are rough: the power has no sample for ${gap.toFixed(2)} s of it`;
  return {
    energy: integrateOverTimeRange(during),
    peakPower: during.values.reduce((a, b) => Math.max(a, b)),
    warnings: gap > LONGEST_STEP ? [{ code: "coarse-power", message }] : [],
  };
}
