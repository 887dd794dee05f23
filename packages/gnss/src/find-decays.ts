import { convertTime, KymoError } from "@kymo/core";
import { countBefore } from "@kymo/core/internal";
import { attempt } from "./attempt";
import { checkRows } from "./component-fit";
import { DAYS_A_YEAR } from "./decimal-year";
import { dot, project } from "./least-squares";
import { type Component, decayOf, type ModelOptions, modelOf } from "./model";
import { roundingOf, withoutSpikes } from "./outliers";
import { type Decay, decayBasis, type Postseismic } from "./postseismic";
import { pick, type Regression, regress, regressUnder } from "./regression";
import type { GnssSeries } from "./series";
import { resolveSteps, type Step } from "./steps";
import { whiten } from "./whitening";

interface Evidence {
  readonly score: number;
  readonly gain: number;
}

/** A step of this many standard errors is beyond doubt. */
export const CERTAIN = 10;
/** The fall in chi-square that earns a decay. Even a faint one biases the velocity by several errors. */
const LOG_GAIN = 16;
/** The fall that earns a second decay from the same earthquake. */
const EXP_GAIN = 100;
/** In days. */
const TRIAL_TAUS: readonly number[] = [1, 3, 10, 30, 100, 300];
/** Fewer observations than this after an earthquake cannot show a decay. */
const LEAST_AFTER = 30;
const LEAST_MAGNITUDE = 7;

/** Long after its earthquake, a decay is as straight as the trend. */
function couldShowDecay({ time, duration, length }: GnssSeries, at: number): boolean {
  return at > time[0] - duration && length - countBefore(time, at) >= LEAST_AFTER;
}

/** Of starts within a year of each other, only the first given: the data cannot tell their decays apart. */
function yearApart<T extends { at: number }>({ timescale }: GnssSeries, starts: readonly T[]): T[] {
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const kept: T[] = [];
  for (const start of starts) {
    if (kept.every(({ at }) => Math.abs(start.at - at) > year)) kept.push(start);
  }
  return kept;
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
      return gain > EXP_GAIN * Math.max(after.scale, roundingOf(wider) ** 2);
    } catch (error) {
      // The data is too little for the term, or cannot tell it from the others.
      if (error instanceof KymoError) return false;
      throw error;
    }
  });
}

/** The model with a logarithmic term from `at`, and an exponential one if the data shows that too. */
export function withDecays(series: GnssSeries, model: ModelOptions, at: string): ModelOptions {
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
 * of each other only the largest gets them.
 */
export function withListedDecays(series: GnssSeries, model: ModelOptions): ModelOptions {
  const large: Step[] = resolveSteps(series, model.steps ?? [])
    .steps.filter((step) => nearMagnitude(step) >= LEAST_MAGNITUDE)
    .filter(({ at }) => couldShowDecay(series, at))
    .sort((a, b) => nearMagnitude(b) - nearMagnitude(a));
  return yearApart(series, large).reduce(
    (wider, { date }) => withDecays(series, wider, date),
    model,
  );
}

/**
 * For each start, its step's size in standard errors, and the fall in chi-square that a logarithmic
 * decay from it would bring. Both are for flicker noise.
 */
function weighStarts(component: Component, starts: readonly Decay[]): Evidence[] {
  checkRows(component, { errors: "scaled", noise: "flicker" });
  const rows: readonly number[] = withoutSpikes(component);
  const { filter, span, rest, terms, ...fit } = regress(component, rows, "flicker");
  const scale: number = Math.max(fit.scale, roundingOf(component) ** 2);
  const gain = (basis: Float64Array): number => {
    const own: Float64Array = project(span, whiten(filter, pick(basis, rows))).rest;
    return dot(own, rest) ** 2 / dot(own, own) / scale || 0;
  };
  return starts.map((start) => {
    const k: number = terms.findIndex(({ date }) => date === start.date);
    if (k < 0) return { score: 0, gain: 0 };
    return {
      score: Math.abs(fit.parameters[k]) / Math.hypot(...fit.factor[k]) / Math.sqrt(scale) || 0,
      gain: Math.max(...TRIAL_TAUS.map((tau) => gain(decayBasis(start, tau)))),
    };
  });
}

/**
 * The date of the step after which the data shows a decay most clearly. The step has to be beyond
 * doubt, the strongest within a year, and no change of equipment.
 */
export function findDecay(series: GnssSeries, model: ModelOptions): string | undefined {
  const starts = resolveSteps(series, model.steps ?? [])
    .steps.filter(({ entries }) => !entries.length || entries.some((e) => e.kind === "earthquake"))
    .filter(({ at }) => couldShowDecay(series, at))
    .map(({ at }) => decayOf(series, { at, kind: "log" }));
  if (starts.length === 0) return undefined;
  const all = attempt(() => modelOf(series, model).components.map((c) => weighStarts(c, starts)));
  if (all instanceof KymoError) return undefined;
  const most = (key: keyof Evidence, k: number): number => Math.max(...all.map((c) => c[k][key]));
  const certain = starts
    .map(({ at, date }, k) => ({ at, date, score: most("score", k), gain: most("gain", k) }))
    .filter(({ score }) => score >= CERTAIN)
    .sort((a, b) => b.score - a.score);
  const taken = (model.postseismic ?? []).map((own) => ({ ...decayOf(series, own), gain: 0 }));
  const [best] = yearApart(series, [...taken, ...certain]).sort((a, b) => b.gain - a.gain);
  return best && best.gain > LOG_GAIN ? best.date : undefined;
}
