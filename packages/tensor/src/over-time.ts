import { KymoError, Series, type TimeAxis, type TimeRange } from "@kymo/core";
import {
  accurateSum,
  countBefore,
  countUpTo,
  parseOptions,
  resolveRange,
  summaryOf,
  timeRangeSchema,
  valueRange,
} from "@kymo/core/internal";
import * as z from "zod";
import type { TensorColumns } from "./columns";
import { type Complex, type Nested, nest } from "./nested";
import { checkOrdered, type Reduction } from "./reduce";

/** What `overTime` can say of each element. `count` is the number of samples that are not missing. */
export type TimeReduction = Reduction | "count";

export interface OverTimeOptions extends TimeRange {
  /** What the mean is weighted by: `"time"` (the default), as in `statistics`, or `"sample"`, as in NumPy. */
  readonly weight?: "time" | "sample" | undefined;
  /** Keeps the time axis with length 1, so that the result broadcasts against the tensor. */
  readonly keepAxis?: boolean | undefined;
}

const reductionSchema = z.object({
  reduction: z.enum(["sum", "mean", "min", "max", "norm", "count"]),
});
const optionsSchema = timeRangeSchema.extend({
  weight: z.enum(["time", "sample"]).optional(),
  keepAxis: z.boolean().default(false),
});

type Reducer = (values: Float64Array) => number;

/** These take the samples that are not missing, of which there is at least one. */
const BY_SAMPLE: Readonly<Record<TimeReduction, Reducer>> = {
  sum: accurateSum,
  mean: (values) => accurateSum(values) / values.length,
  min: (values) => valueRange(values).min,
  max: (values) => valueRange(values).max,
  norm: (values) => Math.sqrt(accurateSum(values.map((x) => x * x))),
  count: (values) => values.length,
};

/** One part of a complex element, with NaN also where the other part is missing. */
function missingWith(own: Float64Array, other: Float64Array | undefined): Float64Array {
  if (!other?.includes(Number.NaN)) return own;
  return own.map((x, i) => (Number.isNaN(other[i]) ? Number.NaN : x));
}

/** Reduces each element along time, passing over missing samples. */
export function overTime(
  tensor: TensorColumns & TimeAxis,
  reduction: TimeReduction,
  options: OverTimeOptions | undefined,
): Nested<number | Complex> {
  parseOptions("overTime", reductionSchema, { reduction });
  const { weight, keepAxis, ...bounds } = parseOptions("overTime", optionsSchema, options);
  checkOrdered(reduction, tensor);
  if (weight === "time" && reduction !== "mean") {
    throw new KymoError(
      "invalid-option",
      `overTime: only the mean can be weighted by time, not the ${reduction}; for an integral use antiderivative`,
    );
  }
  const { time, timescale, elementShape, timeAxis } = tensor;
  const range = resolveRange(tensor, bounds);
  const [from, to] = [countBefore(time, range.start), countUpTo(time, range.end)];
  const reduceColumn: Reducer = (values) => {
    if (reduction === "mean" && weight !== "sample")
      return summaryOf(new Series(time, values, { timescale, repeats: "keep" }), range).mean;
    const inside: Float64Array = values.subarray(from, to);
    const present: Float64Array = inside.includes(Number.NaN)
      ? inside.filter((x) => !Number.isNaN(x))
      : inside;
    return present.length > 0 || reduction === "count" ? BY_SAMPLE[reduction](present) : Number.NaN;
  };
  const reducePart = (own: readonly Float64Array[], other: TensorColumns["im"]): Float64Array =>
    Float64Array.from(own, (column, k) => reduceColumn(missingWith(column, other?.[k])));
  const re: Float64Array = reducePart(tensor.re, tensor.im);
  const im = tensor.im && reduction !== "count" ? reducePart(tensor.im, tensor.re) : undefined;
  const shape: readonly number[] = keepAxis ? elementShape.toSpliced(timeAxis, 0, 1) : elementShape;
  if (im && reduction === "norm")
    return nest({ re: re.map((x, k) => Math.hypot(x, im[k])), im: undefined, shape });
  return nest({ re, im, shape });
}
