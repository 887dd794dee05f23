import { KymoError, mapColumns, type Signal } from "@kymo/core";
import { counted, parseOptions, resolveDuration } from "@kymo/core/internal";
import * as z from "zod";
import { correlate } from "./correlate";
import {
  type EvenFilter,
  type EvenSamplingOptions,
  evenSamplingSchema,
  filterEvenly,
} from "./even-sampling";
import { dot, polynomialBasis } from "./polynomial-basis";
import { countOrDurationSchema, roundSteps } from "./rolling/windows";

export interface SavitzkyGolayOptions extends EvenSamplingOptions {
  /** An odd count of samples (default 11), or a duration such as `"100ms"`. */
  readonly window?: number | string | undefined;
  /** The degree of the fitted polynomial, below the window's count. Default 2. */
  readonly order?: number | undefined;
}

const optionsSchema = evenSamplingSchema.extend({
  window: countOrDurationSchema.default(11),
  order: z.int().min(0).default(2),
});

function checkWindow(count: number, order: number): void {
  if (count % 2 === 1 && order < count) return;
  throw new KymoError(
    "invalid-option",
    `savitzkyGolay: the window is ${counted(count, "sample")}; expected an odd number above the order, ${order}`,
  );
}

/** The polynomial that best fits the window of `values` starting at `offset`. */
function fit(basis: readonly Float64Array[], values: Float64Array, offset: number): Float64Array {
  const fitted = new Float64Array(basis[0].length);
  for (const polynomial of basis) {
    const amount: number = dot(polynomial, values, offset);
    for (let i = 0; i < fitted.length; i++) fitted[i] += amount * polynomial[i];
  }
  return fitted;
}

function smooth(values: Float64Array, count: number, order: number): Float64Array {
  const { length } = values;
  if (count <= order) return values;
  if (length <= count) return fit(polynomialBasis(length, Math.min(order, length - 1)), values, 0);
  const basis: Float64Array[] = polynomialBasis(count, order);
  const half: number = count >> 1;
  const impulse: Float64Array = new Float64Array(count).fill(1, half, half + 1);
  const out = new Float64Array(length);
  out.set(fit(basis, values, 0).subarray(0, half));
  correlate(values, fit(basis, impulse, 0), out.subarray(half, length - half));
  out.set(fit(basis, values, length - count).subarray(half + 1), length - half);
  return out;
}

/**
 * Smooths by fitting a polynomial to each window. The ends come from the fit to the first and last
 * window, as in SciPy, and data shorter than the window gets one fit. NaN samples stay NaN. A
 * stretch so slow that a window holds no more samples than `order` stays as it is.
 */
export function savitzkyGolay<T extends Signal>(data: T, options?: SavitzkyGolayOptions): T {
  const parameters = parseOptions("savitzkyGolay", optionsSchema, options);
  const { window, order } = parameters;
  if (typeof window === "number") checkWindow(window, order);
  const countAt = (step: number): number =>
    typeof window === "number"
      ? window
      : 2 * roundSteps(resolveDuration(data, window, { name: "window" }) / step / 2) + 1;
  const filter: EvenFilter = {
    check: (step) => checkWindow(countAt(step), order),
    run: (values, step) => smooth(values, countAt(step), order),
    keepsConstant: true,
  };
  return mapColumns(data, (column) => filterEvenly(column, parameters, filter), {
    operation: "savitzkyGolay",
    parameters,
  });
}
