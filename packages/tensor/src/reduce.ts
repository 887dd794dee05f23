import { KymoError } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { mapParts, type TensorColumns } from "./columns";
import { ravel, resolveAxis, sizeOf, unravel } from "./shape";

export type Reduction = "sum" | "mean" | "min" | "max" | "norm";

export interface ReduceOptions {
  /** Axes of the full shape, never the time axis. Default: all the others. */
  readonly axis?: number | readonly number[] | undefined;
}

const optionsSchema = z.strictObject({ axis: z.union([z.int(), z.array(z.int())]).optional() });

function fold(reduction: Reduction, columns: readonly Float64Array[], times: number): Float64Array {
  const out = new Float64Array(times);
  if (reduction === "min" || reduction === "max")
    out.fill(columns.length > 0 ? (reduction === "min" ? Infinity : -Infinity) : Number.NaN);
  for (const x of columns) {
    if (reduction === "min") for (let i = 0; i < times; i++) out[i] = Math.min(out[i], x[i]);
    else if (reduction === "max") for (let i = 0; i < times; i++) out[i] = Math.max(out[i], x[i]);
    else if (reduction === "norm") for (let i = 0; i < times; i++) out[i] += x[i] * x[i];
    else for (let i = 0; i < times; i++) out[i] += x[i];
  }
  if (reduction === "norm") return out.map(Math.sqrt);
  return reduction === "mean" ? out.map((sum) => sum / columns.length) : out;
}

/** Refuses the reductions that need values in an order, if the values are complex. */
export function checkOrdered(reduction: string, { im }: TensorColumns): void {
  if (im && (reduction === "min" || reduction === "max")) {
    throw new KymoError(
      "invalid-data",
      `complex values have no ${reduction}; take abs, real or imag first`,
    );
  }
}

/** Reduces over axes other than time. NaN in any of the elements makes the result NaN at that time. */
export function reduce(
  reduction: Reduction,
  columns: TensorColumns,
  shape: readonly number[],
  options: ReduceOptions | undefined,
): TensorColumns {
  const { axis } = parseOptions(reduction, optionsSchema, options);
  const { re, im, elementShape, timeAxis } = columns;
  const others: number[] = shape.map((_, k) => k).filter((k) => k !== timeAxis);
  const axes: number[] =
    axis === undefined ? others : [axis].flat().map((k) => resolveAxis(k, shape));
  if (axes.includes(timeAxis)) {
    throw new KymoError(
      "invalid-option",
      `${reduction}: axis ${timeAxis} is time; use overTime("${reduction}") for that`,
    );
  }
  checkOrdered(reduction, columns);
  const collapsed: number[] = elementShape.map((length, k) =>
    axes.includes(others[k]) ? 1 : length,
  );
  const groups: number[][] = Array.from({ length: sizeOf(collapsed) }, () => []);
  for (let k = 0; k < re.length; k++) groups[ravel(unravel(k, elementShape), collapsed)].push(k);
  const foldGroups = (...parts: Array<readonly Float64Array[]>): Float64Array[] =>
    groups.map((group) =>
      fold(
        reduction,
        parts.flatMap((part) => group.map((k) => part[k])),
        shape[timeAxis],
      ),
    );
  return {
    ...(reduction === "norm"
      ? { re: im ? foldGroups(re, im) : foldGroups(re) }
      : mapParts(columns, foldGroups)),
    elementShape: elementShape.filter((_, k) => !axes.includes(others[k])),
    timeAxis: timeAxis - new Set(axes.filter((k) => k < timeAxis)).size,
  };
}
