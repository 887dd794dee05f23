import {
  alignTime,
  columnsOf,
  type Duration,
  durationSchema,
  parseOptions,
  resolveDuration,
  roundingSlack,
  type Signal,
  takeRows,
} from "@kymo/core";
import { type InterpolateOptions, interpolateOptionsSchema } from "@kymo/interpolate";
import { leftJoin } from "./left";

export interface InnerJoinOptions extends InterpolateOptions {
  /** How far the nearest right sample may be, in the left timescale. Default 0. */
  readonly tolerance?: Duration | undefined;
}

const optionsSchema = interpolateOptionsSchema.extend({ tolerance: durationSchema.default(0) });

function matchedRows(left: Float64Array, right: Float64Array, tolerance: number): Uint32Array {
  const rows: Uint32Array = new Uint32Array(left.length);
  const last: number = right.length - 1;
  let count: number = 0;
  for (let i = 0, j = 0; i < left.length && last >= 0; i++) {
    const t: number = left[i];
    const reach: number = tolerance > 0 ? tolerance + roundingSlack(t) : 0;
    while (j < last && t - right[j] > reach) j++;
    rows[count] = i;
    count += Number(Math.abs(right[j] - t) <= reach);
  }
  return rows.subarray(0, count);
}

/**
 * Both signals at those left times that have a right sample within `tolerance`. The right value is
 * interpolated at the left time, not copied from that sample. NaN values are kept.
 */
export function innerJoin<A extends Signal, B extends Signal>(
  left: A,
  right: B,
  options?: InnerJoinOptions,
): [A, B] {
  const { tolerance, ...rest } = parseOptions("innerJoin", optionsSchema, options);
  columnsOf(left);
  columnsOf(right);
  const reach: number = resolveDuration(left, tolerance, { name: "tolerance", allowZero: true });
  return leftJoin(
    takeRows(left, matchedRows(left.time, alignTime(right, left), reach)),
    right,
    rest,
  );
}
