import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { checkRows, type Estimate } from "./component-fit";
import { type Component, type ModelOptions, modelOf, modelSchema, stepTerm } from "./model";
import { pick, type Regression, regress, regressUnder } from "./regression";
import { median, robustDeviation } from "./robust";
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

/** A spike is judged by this many samples on each side, and a step needs as many. */
const REACH = 5;
const SPIKE = 4;
const LARGE = 8;

function scoreOf(size: Estimate | undefined): number {
  return size ? Math.abs(size.value) / size.error : 0;
}

/** Leaves out samples far from the running median. Unlike a fitted line, that follows a step. */
function withoutSpikes(component: Component): Component {
  const { rows } = component;
  const values: Float64Array = pick(component.values, rows);
  const offsets: Float64Array = values.map(
    (value, i) => value - median(values.subarray(Math.max(i - REACH, 0), i + REACH + 1)),
  );
  const changes: Float64Array = values.subarray(1).map((value, i) => value - values[i]);
  const limit: number = (SPIKE * robustDeviation(changes)) / Math.SQRT2;
  const kept: number[] = rows.filter((_, i) => Math.abs(offsets[i]) <= limit);
  // If most are that far, the motion between samples outweighs the noise, and this test is blind.
  return kept.length > 0.8 * rows.length ? { ...component, rows: kept } : component;
}

/** For each row of the series, what a step there would be fitted as, in white plus flicker noise. */
function scan(component: Component, fit: Regression): Array<Estimate | undefined> {
  const { rows, values } = component;
  const { filter, span, rest, scale, terms } = fit;
  const found: Array<Estimate | undefined> = Array.from(values, () => undefined);
  const freedom: number = rows.length - terms.length;
  const rounding: number = 1e-12 * median(pick(values, rows).map(Math.abs));
  const products: Float64Array = stepProducts(filter, rest);
  const whole: Float64Array = stepSquares(filter);
  const explained: Float64Array[] = span.directions.map((own) => stepProducts(filter, own));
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
 * Steps that the model lacks, in order of time. It tries a step at every observation, keeps the
 * strongest, and fits again until none reaches the threshold. Sizes are judged against white plus
 * flicker noise estimated from the series, so its slow wander is not taken for steps.
 */
export function suggestSteps(series: GnssSeries, options?: SuggestStepsOptions): SuggestedStep[] {
  const parsed = parseOptions("suggestSteps", optionsSchema, options);
  let { components } = modelOf(series, parsed);
  for (const own of components) checkRows(own, { errors: "scaled", noise: "flicker" });
  components = components.map(withoutSpikes);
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
    found.push([row, { date, score, sizes }]);
    const step = stepTerm(series, { at, date });
    components = components.map((own, k) =>
      scans[k][row] ? { ...own, terms: [...own.terms, step] } : own,
    );
    // Only a large step changes the mix of the two noises, which takes longest to estimate.
    fits = components.map((own, k) =>
      scoreOf(scans[k][row]) > LARGE
        ? regress(own, own.rows, "flicker")
        : regressUnder(own, own.rows, fits[k].shape),
    );
  }
  return found.sort(([a], [b]) => a - b).map(([, step]) => step);
}
