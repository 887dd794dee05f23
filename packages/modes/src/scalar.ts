import { KymoError, type Samples, type Series } from "@kymo/core";
import { type Complex, type TensorData, TensorSeries } from "@kymo/tensor";
import { singleSignal } from "./construct";

/** A real or complex factor for all modes alike: a constant, or one value for each time. */
export type Scalar =
  | number
  | Complex
  | ArrayLike<number | Complex>
  | { readonly re: Samples; readonly im: Samples }
  | Series
  | TensorSeries;

/** The factor as an operand of the tensor, in which an array runs over time and never over modes. */
export function scalarOperand(
  modes: TensorSeries,
  scalar: Scalar,
): TensorSeries | number | Complex {
  const { kind, re } = Object(scalar);
  if (typeof scalar === "number" || typeof re === "number") return scalar as number | Complex;
  if (kind === "series" || kind === "tensor") return singleSignal(scalar as Series, "a factor");
  const length: unknown = typeof scalar === "object" ? Object(re ?? scalar).length : undefined;
  if (length !== modes.nTimes) {
    const received: string = length === undefined ? String(scalar) : `an array of ${length}`;
    throw new KymoError(
      length === undefined ? "invalid-data" : "length-mismatch",
      `the factor is ${received}; expected a number, { re, im } or one value for each of the ${modes.nTimes} times`,
    );
  }
  const { time, timescale, origin } = modes;
  const tensor = new TensorSeries(time, scalar as TensorData, { timescale, origin, unit: "1" });
  return singleSignal(tensor, "a factor");
}
