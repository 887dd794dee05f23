import { KymoError } from "@kymo/core";
import { counted, parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { mapParts, type TensorColumns } from "./columns";
import { formatShape, ravel, sizeOf, unravel } from "./shape";

/**
 * Along one axis: an index, a range as in Python (`stop` excluded, negatives from the end), or `null`
 * for all. `"..."` stands for all of every axis that has no selector, and `"newaxis"` adds an axis
 * of length 1.
 */
export type Selector = AxisSelector | "..." | "newaxis";

type AxisSelector =
  | number
  | null
  | {
      readonly start?: number | undefined;
      readonly stop?: number | undefined;
      readonly step?: number | undefined;
    };

const rangeSchema = z.strictObject({
  start: z.int().optional(),
  stop: z.int().optional(),
  step: z
    .int()
    .refine((step) => step !== 0, "expected a step other than 0")
    .default(1),
});

interface Run {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

function resolve(selector: AxisSelector, length: number, axis: number): Run {
  if (typeof selector === "number") {
    if (Number.isInteger(selector) && selector >= -length && selector < length) {
      return { start: (selector + length) % length, step: 1, count: 1 };
    }
    throw new KymoError(
      "invalid-option",
      `slice: there is no index ${selector} on axis ${axis}, of length ${length}`,
    );
  }
  if (
    selector !== null &&
    (typeof selector !== "object" || "length" in selector || "kind" in selector)
  ) {
    throw new KymoError(
      "invalid-option",
      `slice: the selection on axis ${axis} is irregular; expected an index, { start, stop, step }, null, "..." or "newaxis"`,
    );
  }
  const range = parseOptions("slice", rangeSchema, selector ?? {});
  const { step } = range;
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const place = (index: number | undefined, fallback: number): number =>
    index === undefined
      ? fallback
      : Math.min(Math.max(index < 0 ? index + length : index, least), most);
  const start: number = place(range.start, step > 0 ? least : most);
  const stop: number = place(range.stop, step > 0 ? most : least);
  return { start, step, count: Math.max(Math.ceil((stop - start) / step), 0) };
}

function take(values: Float64Array, { start, step, count }: Run): Float64Array {
  if (step === 1) return values.subarray(start, start + count);
  return Float64Array.from({ length: count }, (_, i) => values[start + i * step]);
}

/** A selector for every axis of the shape, with the new axes in their places between them. */
function spellOut(
  selectors: readonly Selector[],
  shape: readonly number[],
): Array<AxisSelector | "newaxis"> {
  const ellipses: number = selectors.filter((each) => each === "...").length;
  if (ellipses > 1) {
    throw new KymoError(
      "invalid-option",
      `slice: "..." is given ${ellipses} times, but can be used only once; write null for a whole axis`,
    );
  }
  const given: number = selectors.filter((each) => each !== "newaxis").length - ellipses;
  if (given > shape.length) {
    throw new KymoError(
      "invalid-option",
      `slice: ${counted(given, "selection")} ${given === 1 ? "is" : "are"} too many for shape ${formatShape(shape)}`,
    );
  }
  const whole: null[] = shape.slice(given).map(() => null);
  const spelled = selectors.flatMap<AxisSelector | "newaxis">((each) =>
    each === "..." ? whole : [each ?? null],
  );
  return ellipses > 0 ? spelled : [...spelled, ...whole];
}

/** A regular part of a tensor. An index removes its axis, unless that is time. */
export function slice(
  tensor: TensorColumns & { readonly time: Float64Array; readonly shape: readonly number[] },
  selectors: readonly Selector[],
): TensorColumns & { readonly time: Float64Array } {
  const runs: Run[] = [];
  const elementShape: number[] = [];
  let timeAxis = 0;
  for (const selector of spellOut(selectors, tensor.shape)) {
    if (selector === "newaxis") {
      elementShape.push(1);
      continue;
    }
    const axis: number = runs.length;
    runs.push(resolve(selector, tensor.shape[axis], axis));
    if (axis === tensor.timeAxis) timeAxis = elementShape.length;
    else if (typeof selector !== "number") elementShape.push(runs[axis].count);
  }
  const [rows] = runs.splice(tensor.timeAxis, 1);
  if (rows.step < 0)
    throw new KymoError("time-order", "slice: time must increase, so its step cannot be negative");
  const counts: number[] = runs.map(({ count }) => count);
  const chosen: number[] = Array.from({ length: sizeOf(counts) }, (_, k) =>
    ravel(
      unravel(k, counts).map((i, axis) => runs[axis].start + i * runs[axis].step),
      tensor.elementShape,
    ),
  );
  return {
    ...mapParts(tensor, (part) => chosen.map((k) => take(part[k], rows))),
    time: take(tensor.time, rows),
    elementShape,
    timeAxis,
  };
}
