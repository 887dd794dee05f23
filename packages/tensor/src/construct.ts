import { KymoError } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import type { TensorColumns } from "./columns";
import { type Flat, flatten, type TensorData } from "./nested";
import { formatShape, resolveAxis, sizeOf } from "./shape";
import { toColumns } from "./transpose";

/** The columns of a user's data. Without `timeAxis`, time is the first axis that has its length. */
export function readColumns(
  data: TensorData,
  times: number,
  options: {
    readonly shape?: readonly number[] | undefined;
    readonly timeAxis?: number | undefined;
  },
): TensorColumns {
  const flat: Flat = flatten(data);
  const shape: readonly number[] = options.shape ?? flat.shape;
  if (
    sizeOf(shape) !== flat.re.length ||
    (flat.shape.length > 1 && `${shape}` !== `${flat.shape}`)
  ) {
    throw new KymoError(
      "length-mismatch",
      `data of shape ${formatShape(flat.shape)} does not fit the shape ${formatShape(shape)}`,
    );
  }
  const timeAxis: number =
    options.timeAxis === undefined ? shape.indexOf(times) : resolveAxis(options.timeAxis, shape);
  if (shape[timeAxis] !== times) {
    const which: string = options.timeAxis === undefined ? "no axis" : `not axis ${timeAxis}`;
    throw new KymoError(
      "length-mismatch",
      `the series has ${counted(times, "time")}, but ${which} of shape ${formatShape(shape)} has that length`,
    );
  }
  return toColumns({ ...flat, shape }, timeAxis);
}
