import { type Duration, KymoError } from "@kymo/core";
import {
  allFinite,
  counted,
  isEven,
  lowerMedian,
  resolveDuration,
  say,
  takeRows,
} from "@kymo/core/internal";
import { TensorSeries } from "@kymo/tensor";
import { EVEN_WITHIN } from "./even";

export interface BridgeOptions {
  /** The longest step that a spline may bridge. Default: 4 times the usual step near it. */
  readonly maxGap?: Duration | undefined;
}

export const FEWEST_TIMES = 4;

/** The rows at which every value is finite. */
export function finiteRows({ re, im = [], time }: TensorSeries): Uint32Array {
  const damaged: Float64Array[] = [...re, ...im].filter((column) => !allFinite(column));
  return Uint32Array.from(time.keys()).filter((i) =>
    damaged.every((column) => Number.isFinite(column[i])),
  );
}

function checkGaps(tensor: TensorSeries, subject: string, { maxGap }: BridgeOptions): void {
  const { time, timescale } = tensor;
  const steps: Float64Array = time.subarray(1).map((t, i) => t - time[i]);
  const given =
    maxGap === undefined ? undefined : resolveDuration(tensor, maxGap, { name: "maxGap" });
  // Steps are judged by their neighbours, because a simulation may change its step as it goes.
  const limit = (i: number): number => 4 * lowerMedian(steps.subarray(Math.max(i - 4, 0), i + 5));
  const i: number = steps.findIndex((step, k) => step > (given ?? limit(k)) * (1 + EVEN_WITHIN));
  if (i < 0) return;
  throw new KymoError(
    "invalid-data",
    say`${subject} has no values between ${time[i]} and ${time[i + 1]} ${timescale}; trim it to one side of the gap, or raise {maxGap} to bridge it with a spline`,
  );
}

/** The tensor without the times at which a value is NaN or infinite. Long gaps are refused. */
export function usablePart(
  tensor: TensorSeries,
  subject: string,
  options: BridgeOptions,
): TensorSeries {
  const rows: Uint32Array = finiteRows(tensor);
  if (rows.length < FEWEST_TIMES) {
    throw new KymoError(
      "invalid-data",
      `${subject} has ${counted(rows.length, "time")} at which every value is finite; expected at least ${FEWEST_TIMES}`,
    );
  }
  const usable: TensorSeries =
    rows.length === tensor.nTimes
      ? tensor
      : TensorSeries.fromFrame(takeRows(tensor.toFrame(), rows));
  if (!isEven(usable.time, EVEN_WITHIN)) checkGaps(usable, subject, options);
  return usable;
}
