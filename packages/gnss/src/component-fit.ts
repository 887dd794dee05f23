import { convertTime, KymoError, type Warning } from "@kymo/core";
import { counted, say } from "@kymo/core/internal";
import { DAYS_A_YEAR } from "./decimal-year";
import { addScaled } from "./least-squares";
import type { Component } from "./model";
import type { NoiseFit, NoiseKind } from "./noise";
import { withoutOutliers } from "./outliers";
import { type Regression, regress, samplingOf } from "./regression";
import { dateText } from "./rows";

/** A fitted value and its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

export interface PostseismicFit {
  readonly date: string;
  readonly kind: "log" | "exp";
  /** The factor of ln(1 + t/tau) or of 1 − exp(−t/tau). */
  readonly amplitude: Estimate;
  /** In days. The error is 0 if tau was given, and NaN if the data cannot determine it. */
  readonly tau: Estimate;
}

/** An observation that `outliers` rejected. */
export interface Outlier {
  /** Its index in the series. */
  readonly row: number;
  readonly date: string;
  /** The observation less the model. */
  readonly residual: number;
}

export interface ComponentFit {
  /** The line's value at the reference time, without seasons and steps. */
  readonly position: Estimate;
  /** Per year of 365.25 days. */
  readonly velocity: Estimate;
  readonly annual: { readonly sin: Estimate; readonly cos: Estimate } | undefined;
  readonly semiannual: ComponentFit["annual"];
  /** In the order in which they were given, then those that `postseismic` implies. */
  readonly steps: ReadonlyArray<Estimate & { readonly date: string }>;
  /** In the order in which they were given. */
  readonly postseismic: readonly PostseismicFit[];
  /** Undefined if the noise was taken to be white. */
  readonly noise: NoiseFit | undefined;
  /** In order of time. They do not count in `used`, `rms` or `reducedChiSquare`. */
  readonly outliers: readonly Outlier[];
  /** The weighted sum of squared residuals over the degrees of freedom; NaN if there are none. */
  readonly reducedChiSquare: number;
  /** The root mean square of the residuals, unweighted, in the series' unit. */
  readonly rms: number;
  readonly used: number;
  /** The rows left out because the value or its variance is NaN or infinite. */
  readonly skipped: number;
}

interface Settings {
  readonly errors: "scaled" | "formal";
  readonly noise: NoiseKind;
  readonly outliers?: number | undefined;
}

/** Fewer observations than this, beyond the parameters, say next to nothing about the noise's kind. */
const SPARE_FOR_NOISE = 20;
/** If more than this share is rejected, the model is likelier to be wrong than the data. */
const MANY_OUTLIERS = 0.05;

/** Throws unless the usable rows are enough for the model and can all be weighted. */
export function checkRows(component: Component, { errors, noise }: Settings): void {
  const { name, axis, rows, terms, decays, variances } = component;
  const count: number = terms.length + decays.length + decays.filter(({ tau }) => !tau).length;
  const needed: number =
    count + (noise === "white" ? Number(errors === "scaled") : SPARE_FOR_NOISE);
  if (rows.length < needed) {
    const wanted: string = noise === "white" ? "their errors" : `${noise} noise`;
    const advice: string = rows.length > 0 ? "fit fewer terms" : "select the other components";
    throw new KymoError(
      "too-few-samples",
      `${name} has ${counted(rows.length, "usable observation")}, and ${count} parameters with ${wanted} need ${needed}; ${advice}`,
    );
  }
  const exact: number | undefined = rows.find((row) => variances?.[row] === 0);
  if (exact !== undefined) {
    throw new KymoError(
      "invalid-data",
      `${name} has a variance of 0 at ${dateText(axis, axis.time[exact])}, which cannot be a weight; cut that row, or fit copy({ onlyData: true })`,
    );
  }
}

function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** Power-law amplitudes are quoted for a sampling interval of one year, as Hector quotes them. */
function noiseOf({ shape, scale }: Regression, yearsApart: number): NoiseFit {
  return {
    white: Math.sqrt(scale * shape.white),
    amplitude: Math.sqrt(scale * shape.driving) * yearsApart ** (shape.index / 4),
    index: shape.index,
  };
}

/** The variance of the model at every time, for a `scale` of 1. */
function modelVariances({ terms, factor, fitted }: Regression): Float64Array {
  const variances = new Float64Array(fitted.length);
  for (const j of terms.keys()) {
    const along = new Float64Array(fitted.length);
    for (const [k, { basis }] of terms.entries()) addScaled(along, basis, factor[k][j]);
    for (let row = 0; row < along.length; row++) variances[row] += along[row] ** 2;
  }
  return variances;
}

function warningsOf(name: string, { postseismic, outliers, used }: ComponentFit): Warning[] {
  const warnings: Warning[] = postseismic
    .filter(({ tau }) => !(tau.error < tau.value))
    .map(({ kind, date }) => ({
      code: "tau-undetermined",
      ...say`the observations of ${name} cannot determine tau of the ${kind} term at ${date}; give a tau in {postseismic}, or omit the term`,
    }));
  const count: number = outliers.length;
  if (count > MANY_OUTLIERS * (used + count)) {
    warnings.push({
      code: "many-outliers",
      count,
      ...say`rejected ${count} of the ${used + count} observations of ${name}, so the model may lack a term; add {steps} or {postseismic}, or raise {outliers}`,
    });
  }
  return warnings;
}

export function fitComponent(
  component: Component,
  settings: Settings,
): { result: ComponentFit; fitted: Float64Array; variances: Float64Array; warnings: Warning[] } {
  checkRows(component, settings);
  const { name, axis, values, variances, decays } = component;
  const rows: readonly number[] =
    settings.outliers === undefined
      ? component.rows
      : withoutOutliers(component, settings.outliers);
  const fit: Regression = regress(component, rows, settings.noise);
  const { terms, parameters, factor, fitted } = fit;
  const { interval, variance } = samplingOf(component, rows);
  const scale: number = settings.errors === "scaled" ? fit.scale : variance;
  const errors: number[] = factor.map((row) => Math.sqrt(scale * sumOfSquares(row)));
  const estimates: Estimate[] = parameters.map((value, k) => ({ value, error: errors[k] }));
  const season = (period: string): ComponentFit["annual"] => {
    const k: number = terms.findIndex((term) => term.name === `${period} sin`);
    return k < 0 ? undefined : { sin: estimates[k], cos: estimates[k + 1] };
  };
  const postseismic = decays.map((decay, k): PostseismicFit => {
    const amplitude: Estimate = estimates[component.terms.length + k];
    const slope: number = fit.sloped.indexOf(decay);
    // A slope's parameter is the amplitude times the change in ln tau.
    const relative: number =
      slope < 0 ? Number.NaN : errors[parameters.length + slope] / Math.abs(amplitude.value);
    const tau: Estimate = { value: fit.taus[k], error: decay.tau ? 0 : fit.taus[k] * relative };
    return { date: decay.date, kind: decay.kind, amplitude, tau };
  });
  const residual = (row: number): number => values[row] - fitted[row];
  const weighted: number[] = rows.map((row) => residual(row) / Math.sqrt(variances?.[row] ?? 1));
  const freedom: number = rows.length - terms.length;
  const year: number = convertTime(DAYS_A_YEAR, "day", axis.timescale);
  const kept = new Set(rows);
  const result: ComponentFit = {
    position: estimates[0],
    velocity: estimates[1],
    annual: season("annual"),
    semiannual: season("semiannual"),
    steps: terms.flatMap(({ date }, k) => (date ? [{ date, ...estimates[k] }] : [])),
    postseismic,
    noise: settings.noise === "white" ? undefined : noiseOf(fit, interval / year),
    outliers: component.rows
      .filter((row) => !kept.has(row))
      .map((row) => ({ row, date: dateText(axis, axis.time[row]), residual: residual(row) })),
    reducedChiSquare: freedom > 0 ? sumOfSquares(weighted) / freedom : Number.NaN,
    rms: Math.sqrt(sumOfSquares(rows.map(residual)) / rows.length),
    used: rows.length,
    skipped: values.length - component.rows.length,
  };
  return {
    result,
    fitted,
    variances: modelVariances(fit).map((own) => scale * own),
    warnings: warningsOf(name, result),
  };
}
