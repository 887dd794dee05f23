import { countBefore, parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { checkRows, type Estimate } from "./component-fit";
import { addScaled } from "./least-squares";
import { type Component, type ModelOptions, modelOf, modelSchema, stepTerm } from "./model";
import { REACH, roundingOf, withoutSpikes } from "./outliers";
import { pick, type Regression, regress, regressUnder } from "./regression";
import { median } from "./robust";
import { dateText } from "./rows";
import type { GnssSeries } from "./series";
import { stepProducts, stepSquares } from "./whitening";

/** The model's options say what is known already. */
export interface SuggestStepsOptions extends ModelOptions {
  /** The least size of a step, in standard errors. Default: 5. */
  readonly threshold?: number | undefined;
  /** The most steps to suggest. Default: 20. */
  readonly limit?: number | undefined;
}

export interface SuggestedStep {
  /** The date of the first observation after the step, as `steps` takes it. */
  readonly date: string;
  /** The size in standard errors, in the component where that is greatest. */
  readonly score: number;
  /** The size in each component that has data on both sides, with the stronger steps fitted. */
  readonly sizes: Readonly<Record<string, Estimate>>;
}

const optionsSchema = modelSchema.extend({
  threshold: z.number().positive().default(5),
  limit: z.number().int().positive().default(20),
});

/** A step that explains more than this share of the misfit changes the estimate of the noise. */
const LARGE = 0.05;
/** A step has to show in the medians of this many samples on each side. */
const LASTING = 90;

function scoreOf(size: Estimate | undefined): number {
  return size ? Math.abs(size.value) / size.error : 0;
}

/** For each row of the series, what a step there would be fitted as, in white plus flicker noise. */
function scan(component: Component, fit: Regression): Array<Estimate | undefined> {
  const { rows, values } = component;
  const { filter, span, rest, scale, terms } = fit;
  const found: Array<Estimate | undefined> = Array.from(values, () => undefined);
  const freedom: number = rows.length - terms.length;
  const rounding: number = roundingOf(component);
  const products: Float64Array = stepProducts(filter, rest);
  const whole: Float64Array = stepSquares(filter);
  const explained: Float64Array[] = span.directions.map((own) => stepProducts(filter, own));
  // A step nearer to an end cannot be told from spikes.
  for (let i = REACH; i <= rows.length - REACH; i++) {
    const square: number = explained.reduce((left, own) => left - own[i] ** 2, whole[i]);
    if (square < 1e-6 * whole[i]) continue;
    const value: number = products[i] / square;
    const variance: number = (scale * freedom - value * products[i]) / (freedom - 1);
    const error: number = Math.sqrt(Math.max(variance, rounding ** 2) / square);
    if (error > 0) found.fill({ value, error }, rows[i - 1] + 1, rows[i] + 1);
  }
  return found;
}

/**
 * How far the level has moved at `time` for good, once the known terms are taken off. It is small at
 * the edges of a short excursion, such as from snow on the antenna.
 */
function lastingChange(known: Component, fit: Regression, time: number): number {
  const { axis, rows, values } = known;
  const left: Float64Array = values.map((value, row) => value - fit.fitted[row]);
  for (const [k, { date, basis }] of fit.terms.entries()) {
    if (date && k >= known.terms.length) addScaled(left, basis, fit.parameters[k]);
  }
  const i: number = countBefore(pick(axis.time, rows), time);
  const level = (from: number, to: number): number =>
    median(pick(left, rows.slice(Math.max(from, 0), to)));
  return level(i, i + LASTING) - level(i - LASTING, i);
}

/**
 * Steps that the model lacks, in order of time. It tries a step at every observation, keeps the
 * strongest, and fits again until none reaches the threshold. Sizes are judged against white plus
 * flicker noise estimated from the series, so its slow wander is not taken for steps. A jump that
 * is undone within about 45 observations is no step.
 */
export function suggestSteps(series: GnssSeries, options?: SuggestStepsOptions): SuggestedStep[] {
  const parsed = parseOptions("suggestSteps", optionsSchema, options);
  let { components } = modelOf(series, parsed);
  for (const own of components) checkRows(own, { errors: "scaled", noise: "flicker" });
  components = components.map((own) => ({ ...own, rows: withoutSpikes(own) }));
  const known: readonly Component[] = components;
  let fits: Regression[] = components.map((own) => regress(own, own.rows, "flicker"));
  const found: Array<[number, SuggestedStep]> = [];
  while (found.length < parsed.limit) {
    const scans = components.map((own, k) => scan(own, fits[k]));
    let best = { row: -1, score: 0, total: 0 };
    for (const row of series.time.keys()) {
      const scores: number[] = scans.map((own) => scoreOf(own[row]));
      const [score, total] = [Math.max(...scores), Math.hypot(...scores)];
      // One component is enough to find a step, and all of them date it.
      if (score >= parsed.threshold && total > best.total) best = { row, score, total };
    }
    const { row, score } = best;
    if (row < 0) break;
    const at: number = series.time[row];
    const date: string = dateText(series, at);
    const sizes: Record<string, Estimate> = Object.fromEntries(
      components.flatMap(({ name }, k) => (scans[k][row] ? [[name, scans[k][row]]] : [])),
    );
    found.push([at, { date, score, sizes }]);
    const step = stepTerm(series, { at, date });
    components = components.map((own, k) =>
      scans[k][row] ? { ...own, terms: [...own.terms, step] } : own,
    );
    // Only a large step changes the taus and the mix of the two noises, which take longest to estimate.
    fits = components.map((own, k) =>
      scoreOf(scans[k][row]) ** 2 > LARGE * own.rows.length
        ? regress(own, own.rows, "flicker")
        : regressUnder(own, own.rows, fits[k]),
    );
  }
  const lasts = ([at, { sizes }]: [number, SuggestedStep]): boolean =>
    known.some((own, k) => {
      const size: Estimate | undefined = sizes[own.name];
      if (scoreOf(size) < parsed.threshold) return false;
      // Two close steps that do not cancel leave a change unlike either, and both are needed.
      const change: number = lastingChange(own, fits[k], at);
      return change / size.value > 0.5 || Math.abs(change) > parsed.threshold * size.error;
    });
  return found
    .filter(lasts)
    .sort(([a], [b]) => a - b)
    .map(([, step]) => step);
}
