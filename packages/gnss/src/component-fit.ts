import { KymoError, type TimeAxis } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import { Matrix } from "ml-matrix";
import { solve } from "./least-squares";
import { dateText } from "./rows";

/** A fitted value and its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

export interface ComponentFit {
  /** The line's value at the reference time, without seasons and steps. */
  readonly position: Estimate;
  /** Per year of 365.25 days. */
  readonly velocity: Estimate;
  readonly annual: { readonly sin: Estimate; readonly cos: Estimate } | undefined;
  readonly semiannual: ComponentFit["annual"];
  /** In the order in which they were given. */
  readonly steps: ReadonlyArray<Estimate & { readonly date: string }>;
  /** The weighted sum of squared residuals over the degrees of freedom; NaN if there are none. */
  readonly reducedChiSquare: number;
  /** The root mean square of the residuals, unweighted, in the series' unit. */
  readonly rms: number;
  readonly used: number;
  /** The rows left out because the value or its variance is NaN or infinite. */
  readonly skipped: number;
}

/** One column of the design matrix. Only a step has a `date`. */
export interface Term {
  readonly name: string;
  readonly basis: Float64Array;
  readonly date?: string;
}

export interface Model {
  readonly axis: TimeAxis;
  readonly terms: readonly Term[];
  readonly isScaled: boolean;
}

interface Component {
  readonly name: string;
  readonly values: Float64Array;
  readonly variances: Float64Array | undefined;
}

function usableRows({ axis, terms, isScaled }: Model, component: Component): number[] {
  const { name, values, variances } = component;
  const rows: number[] = Array.from(values.keys()).filter(
    (row) => Number.isFinite(values[row]) && Number.isFinite(variances?.[row] ?? 1),
  );
  const date = (row: number): string => dateText(axis, axis.time[row]);
  const needed: number = terms.length + Number(isScaled);
  if (rows.length < needed) {
    const advice: string = rows.length > 0 ? "fit fewer terms" : "select the other components";
    throw new KymoError(
      "too-few-samples",
      `${name} has ${counted(rows.length, "usable observation")}, and ${terms.length} parameters with their errors need ${needed}; ${advice}`,
    );
  }
  const exact: number | undefined = rows.find((row) => variances?.[row] === 0);
  if (exact !== undefined) {
    throw new KymoError(
      "invalid-data",
      `${name} has a variance of 0 at ${date(exact)}, which cannot be a weight; cut that row, or fit copy({ onlyData: true })`,
    );
  }
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const outside = terms.find((term) => term.date && term.basis[first] === term.basis[last]);
  if (outside) {
    throw new KymoError(
      "invalid-option",
      `the ${outside.name} needs data on both sides, but ${name} runs from ${date(first)} to ${date(last)}; omit it`,
    );
  }
  return rows;
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

export function fitComponent(
  model: Model,
  component: Component,
): { result: ComponentFit; fitted: Float64Array; variances: Float64Array } {
  const { terms } = model;
  const { name, values, variances } = component;
  const rows: number[] = usableRows(model, component);
  const weights: number[] = rows.map((row) => 1 / Math.sqrt(variances?.[row] ?? 1));
  const basisAt = (row: number): number[] => terms.map(({ basis }) => basis[row]);
  const solution = solve(
    new Matrix(rows.map(basisAt)).mulColumnVector(weights),
    rows.map((row, i) => values[row] * weights[i]),
  );
  if ("tied" in solution) {
    const tied: string = solution.tied.map((k) => terms[k].name).join(", ");
    throw new KymoError(
      "invalid-option",
      `the observations of ${name} cannot determine these terms apart: ${tied}; omit one`,
    );
  }
  const { parameters, factor } = solution;
  const fitted: Float64Array = values.map((_, row) => dot(basisAt(row), parameters));
  const residuals: number[] = rows.map((row) => values[row] - fitted[row]);
  const weighted: number[] = residuals.map((residual, i) => residual * weights[i]);
  const freedom: number = rows.length - terms.length;
  const reducedChiSquare: number = freedom > 0 ? dot(weighted, weighted) / freedom : Number.NaN;
  const scale: number = model.isScaled ? reducedChiSquare : 1;
  const estimates: Estimate[] = parameters.map((value, k) => ({
    value,
    error: Math.sqrt(scale * dot(factor[k], factor[k])),
  }));
  const season = (period: string): ComponentFit["annual"] => {
    const k: number = terms.findIndex((term) => term.name === `${period} sin`);
    return k < 0 ? undefined : { sin: estimates[k], cos: estimates[k + 1] };
  };
  const directions: number[][] = factor.map((_, k) => factor.map((row) => row[k]));
  return {
    result: {
      position: estimates[0],
      velocity: estimates[1],
      annual: season("annual"),
      semiannual: season("semiannual"),
      steps: terms.flatMap(({ date }, k) => (date ? [{ date, ...estimates[k] }] : [])),
      reducedChiSquare,
      rms: Math.sqrt(dot(residuals, residuals) / rows.length),
      used: rows.length,
      skipped: values.length - rows.length,
    },
    fitted,
    variances: values.map((_, row) => {
      const basis: number[] = basisAt(row);
      return scale * directions.reduce((sum, direction) => sum + dot(basis, direction) ** 2, 0);
    }),
  };
}
