import type { Duration, Signal } from "@kymo/core";
import {
  alignTime,
  checkSignal,
  durationSchema,
  isOneTime,
  oneTimeReach,
  parseOptions,
  resolveDuration,
  roundingSlack,
  takeRows,
} from "@kymo/core/internal";
import { type InterpolateOptions, interpolateOptionsSchema } from "@kymo/interpolate";
import { leftJoin } from "./left";
import { matchBySimd } from "./simd/match";

export interface InnerJoinOptions extends InterpolateOptions {
  /** How far the nearest right sample may be, in the left timescale. Default 0: the same time but for rounding. */
  readonly tolerance?: Duration | undefined;
}

const optionsSchema = interpolateOptionsSchema.extend({ tolerance: durationSchema.default(0) });

/**
 * Writes into `rows` the left rows that have a right time within `reach`, allowing for the rounding
 * of that time, and counts them.
 */
function match(left: Float64Array, right: Float64Array, reach: number, rows: Uint32Array): number {
  const last: number = right.length - 1;
  const share: number = roundingSlack(1);
  let count = 0;
  for (let i = 0, j = 0; i < left.length; i++) {
    const t: number = left[i];
    const limit: number = reach + share * Math.abs(t);
    while (j < last && right[j + 1] <= t) j++;
    // Whether a row matches is unpredictable, so count it without a branch.
    rows[count] = i;
    count +=
      +(Math.abs(t - right[j]) <= limit) | +(Math.abs(right[j < last ? j + 1 : j] - t) <= limit);
  }
  return count;
}

/** Keeps, in place, the `rows` whose time the right side has too, and counts them. */
function keepShared(left: Float64Array, right: Float64Array, rows: Uint32Array): number {
  const last: number = right.length - 1;
  let count = 0;
  for (let k = 0, j = 0; k < rows.length; k++) {
    const i: number = rows[k];
    while (j < last && right[j + 1] <= left[i]) j++;
    if (
      left[i] === right[j] ||
      isOneTime(left, i, right, j) ||
      (j < last && isOneTime(left, i, right, j + 1))
    )
      rows[count++] = i;
  }
  return count;
}

function matchedRows(left: Float64Array, right: Float64Array, tolerance: number): Uint32Array {
  if (left.length === 0 || right.length === 0) return new Uint32Array();
  const rows = new Uint32Array(left.length);
  const reach: number =
    tolerance > 0 ? tolerance + roundingSlack(tolerance) : oneTimeReach(left, right);
  const count: number = matchBySimd(left, right, reach, rows) ?? match(left, right, reach, rows);
  const near: Uint32Array = rows.subarray(0, count);
  return tolerance > 0 ? near : rows.subarray(0, keepShared(left, right, near));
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
  checkSignal(left);
  checkSignal(right);
  const reach: number = resolveDuration(left, tolerance, { name: "tolerance", allowZero: true });
  return leftJoin(
    takeRows(left, matchedRows(left.time, alignTime(right, left), reach)),
    right,
    rest,
  );
}
