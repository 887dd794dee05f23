import { KymoError } from "@kymo/core";
import {
  addScaled,
  dot,
  orthogonalise,
  project,
  type Solution,
  type Span,
  solve,
} from "./least-squares";
import type { Component, Term } from "./model";
import { estimateNoise, type NoiseKind, WHITE } from "./noise";
import { type Decay, decayBasis, decaySlope, estimateTaus, isAtLimit } from "./postseismic";
import { median } from "./robust";
import { type Filter, filterFor, type NoiseShape, type Sampling, whiten } from "./whitening";

/** A component's model, fitted to some of its rows. */
export interface Regression extends Solution {
  /** The fixed terms, then the decays, then the slopes of the decays in `sloped`. */
  readonly terms: readonly Term[];
  /** The decays whose tau was estimated and has an error. Their slopes carry it into all errors. */
  readonly sloped: readonly Decay[];
  readonly taus: readonly number[];
  readonly shape: NoiseShape;
  readonly filter: Filter;
  /** Of the whitened terms. */
  readonly span: Span;
  /** The whitened residuals of the rows that were fitted. */
  readonly rest: Float64Array;
  /** The variance of `rest`, by which `shape` and the parameters' covariance are to be multiplied. */
  readonly scale: number;
  /** The model at every time of the series. */
  readonly fitted: Float64Array;
}

export function pick(values: Float64Array, rows: readonly number[]): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** With the median interval, on the series' clock, and the median variance, to which it is relative. */
export function samplingOf(
  { axis, variances }: Component,
  rows: readonly number[],
): Sampling & { interval: number; variance: number } {
  const time: Float64Array = pick(axis.time, rows);
  const own: Float64Array = variances ? pick(variances, rows) : time.map(() => 1);
  const interval: number = median(time.subarray(1).map((t, i) => t - time[i]));
  const variance: number = median(own);
  return {
    ticks: time.map((t) => (t - time[0]) / interval),
    variances: own.map((value) => value / variance),
    interval,
    variance,
  };
}

/** Generalised least squares in noise of a known shape. Taus are estimated unless `taus` has them. */
export function regressUnder(
  component: Component,
  rows: readonly number[],
  known: { readonly shape: NoiseShape; readonly taus?: readonly number[] },
): Regression {
  const { shape } = known;
  const { name, values, decays } = component;
  const filter: Filter = filterFor(samplingOf(component, rows), shape);
  const weigh = (column: Float64Array): Float64Array => whiten(filter, pick(column, rows));
  const extend = (added: readonly Term[], before?: Span): Span =>
    orthogonalise(
      added.map(({ basis }) => weigh(basis)),
      before,
    );
  const target: Float64Array = weigh(values);
  const fixed: Span = extend(component.terms);
  const taus: readonly number[] = known.taus ?? estimateTaus(decays, fixed, target, weigh);
  const termOf = (decay: Decay, basis: typeof decayBasis): Term => ({
    name: `${decay.kind} term at ${decay.date}`,
    basis: basis(decay, taus[decays.indexOf(decay)]),
  });
  const decayTerms: Term[] = decays.map((decay) => termOf(decay, decayBasis));
  const terms: Term[] = [...component.terms, ...decayTerms];
  let span: Span = extend(decayTerms, fixed);
  const solution = solve(span, target);
  if ("tied" in solution) {
    const tied: string = solution.tied.map((k) => terms[k].name).join(", ");
    throw new KymoError(
      "invalid-option",
      `the observations of ${name} cannot determine these terms apart: ${tied}; omit one`,
    );
  }
  const { parameters } = solution;
  const fitted = new Float64Array(values.length);
  for (const [k, { basis }] of terms.entries()) addScaled(fitted, basis, parameters[k]);
  let { factor } = solution;
  const sloped: Decay[] = [];
  for (const [k, decay] of decays.entries()) {
    if (decay.tau !== undefined || isAtLimit(decay, taus[k])) continue;
    const slope: Term = termOf(decay, decaySlope);
    const wider: Span = extend([slope], span);
    const linearised = solve(wider, target);
    if ("tied" in linearised) continue;
    [span, factor] = [wider, linearised.factor];
    terms.push(slope);
    sloped.push(decay);
  }
  const { rest } = project(span, target);
  const scale: number = dot(rest, rest) / (rows.length - terms.length);
  return { parameters, factor, terms, sloped, taus, shape, filter, span, rest, scale, fitted };
}

/** Generalised least squares on the given rows, with the noise and any unknown tau estimated. */
export function regress(
  component: Component,
  rows: readonly number[],
  noise: NoiseKind,
): Regression {
  let fit: Regression = regressUnder(component, rows, { shape: WHITE });
  if (noise === "white") return fit;
  const sampling: Sampling = samplingOf(component, rows);
  // The best tau depends on the noise, and the noise a little on tau.
  const rounds: number = component.decays.some(({ tau }) => tau === undefined) ? 2 : 1;
  for (let round = 0; round < rounds; round++) {
    const { terms, fitted } = fit;
    const shape: NoiseShape = estimateNoise(
      noise,
      sampling,
      terms.map(({ basis }) => pick(basis, rows)),
      Float64Array.from(rows, (row) => component.values[row] - fitted[row]),
    );
    fit = regressUnder(component, rows, { shape });
  }
  return fit;
}
