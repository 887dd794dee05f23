import { convertTime, KymoError } from "@kymo/core";
import { countBefore } from "@kymo/core/internal";
import { checkRows } from "./component-fit";
import { DAYS_A_YEAR, resolveEpoch } from "./decimal-year";
import { dot } from "./least-squares";
import { type Component, type ModelOptions, modelOf } from "./model";
import { roundingOf, withoutSpikes } from "./outliers";
import type { Postseismic } from "./postseismic";
import { type Regression, regress, regressUnder } from "./regression";
import type { GnssSeries } from "./series";
import { resolveSteps, type Step } from "./steps";

/** A step or a decay of this many standard errors is beyond doubt. */
export const CERTAIN = 10;
/** Fewer observations than this after an earthquake cannot show a decay. */
const LEAST_AFTER = 30;
const LEAST_MAGNITUDE = 7;

/** Long after its earthquake, a decay is as straight as the trend. */
function couldShowDecay({ time, duration, length }: GnssSeries, at: number): boolean {
  return at > time[0] - duration && length - countBefore(time, at) >= LEAST_AFTER;
}

/** Whether the decay lowers the misfit of some component beyond doubt, in flicker noise. */
function showsDecay(series: GnssSeries, model: ModelOptions, decay: Postseismic): boolean {
  const postseismic: Postseismic[] = [...(model.postseismic ?? []), decay];
  return modelOf(series, { ...model, postseismic }).components.some((wider) => {
    if (wider.decays.length < postseismic.length) return false;
    const rows: readonly number[] = withoutSpikes(wider);
    const narrower: Component = { ...wider, decays: wider.decays.slice(0, -1) };
    try {
      checkRows({ ...wider, rows }, { errors: "scaled", noise: "flicker" });
      const before: Regression = regress(narrower, rows, "flicker");
      const after: Regression = regressUnder(wider, rows, { shape: before.shape });
      const gain: number = dot(before.rest, before.rest) - dot(after.rest, after.rest);
      return gain > CERTAIN ** 2 * Math.max(after.scale, roundingOf(wider) ** 2);
    } catch (error) {
      // The data is too little for the term, or cannot tell it from the others.
      if (error instanceof KymoError) return false;
      throw error;
    }
  });
}

/** The model with a logarithmic term from `at`, and an exponential one if the data shows that too. */
function withDecays(series: GnssSeries, model: ModelOptions, at: string): ModelOptions {
  const postseismic: Postseismic[] = [...(model.postseismic ?? []), { at, kind: "log" }];
  const second: Postseismic = { at, kind: "exp" };
  const isNeeded: boolean = showsDecay(series, { ...model, postseismic }, second);
  return { ...model, postseismic: isNeeded ? [...postseismic, second] : postseismic };
}

/** The greatest magnitude of the step's earthquakes that are within a tenth of their radius. */
function nearMagnitude({ entries }: Step): number {
  return Math.max(
    ...entries.map((row) =>
      row.kind === "earthquake" && row.distance <= row.radius / 10 ? row.magnitude : 0,
    ),
  );
}

/**
 * The model with decays after the large, near earthquakes of its catalogues. Of those within a year
 * of each other only the largest gets them, since the data cannot tell theirs apart.
 */
export function withListedDecays(series: GnssSeries, model: ModelOptions): ModelOptions {
  const year: number = convertTime(DAYS_A_YEAR, "day", series.timescale);
  const large: Step[] = resolveSteps(series, model.steps ?? [])
    .steps.filter((step) => nearMagnitude(step) >= LEAST_MAGNITUDE)
    .filter(({ at }) => couldShowDecay(series, at))
    .sort((a, b) => nearMagnitude(b) - nearMagnitude(a));
  const chosen: Step[] = [];
  for (const step of large) {
    if (chosen.every(({ at }) => Math.abs(step.at - at) > year)) chosen.push(step);
  }
  return chosen.reduce((wider, { date }) => withDecays(series, wider, date), model);
}

/** The model with decays from `date`, if the data shows one beyond doubt. */
export function withShownDecays(
  series: GnssSeries,
  model: ModelOptions,
  date: string,
): ModelOptions | undefined {
  const isShown: boolean =
    couldShowDecay(series, resolveEpoch(series, date)) &&
    showsDecay(series, model, { at: date, kind: "log" });
  return isShown ? withDecays(series, model, date) : undefined;
}
