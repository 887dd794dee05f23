import { KymoError } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import { sizeOf } from "./shape";

/** A tensor's values: one array over time for each element, in row-major order of `elementShape`. */
export interface TensorColumns {
  readonly re: readonly Float64Array[];
  /** Undefined for real data. */
  readonly im?: readonly Float64Array[] | undefined;
  /** The shape without the time axis. */
  readonly elementShape: readonly number[];
  /** The position of the time axis in the full shape. */
  readonly timeAxis: number;
}

/** Applies one change to both the real and the imaginary columns. */
export function mapParts(
  { re, im, elementShape, timeAxis }: TensorColumns,
  change: (part: readonly Float64Array[]) => readonly Float64Array[],
): TensorColumns {
  return { re: change(re), im: im && change(im), elementShape, timeAxis };
}

/** Real columns, computed from the two parts of each value. */
export function mapValues(
  { re, im, elementShape, timeAxis }: TensorColumns,
  fn: (re: number, im: number) => number,
): TensorColumns {
  const values = re.map((column, k) => column.map((x, i) => fn(x, im?.[k][i] ?? 0)));
  return { re: values, elementShape, timeAxis };
}

/** Refuses columns that do not fit their own shape or the number of times. */
export function checkColumns(columns: TensorColumns, nTimes: number): void {
  const { re, im = re, elementShape, timeAxis } = columns;
  const fits = (part: readonly Float64Array[]): boolean =>
    part.length === sizeOf(elementShape) && part.every(({ length }) => length === nTimes);
  if (fits(re) && fits(im) && timeAxis >= 0 && timeAxis <= elementShape.length) return;
  throw new KymoError(
    "length-mismatch",
    `expected ${counted(sizeOf(elementShape), "column")} of ${counted(nTimes, "value")}, and a time axis from 0 to ${elementShape.length}`,
  );
}
