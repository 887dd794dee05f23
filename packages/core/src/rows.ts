import { timeOf } from "./arguments";
import { parseOptions } from "./options";
import { resolveRange, type TimeRange, timeRangeSchema } from "./time/resolve";
import { countBefore, countUpTo } from "./time/search";
import type { TimeAxis } from "./time/timescale";

/** A run of sample indices as `subarray` takes them: `from` included, `to` excluded. */
export interface Rows {
  readonly from: number;
  readonly to: number;
}

/** The rows whose times lie in a range given by a user, both ends included. */
export function rowsInRange(caller: string, axis: TimeAxis, range: TimeRange | undefined): Rows {
  const time: Float64Array = timeOf(axis);
  const { start, end } = resolveRange(axis, parseOptions(caller, timeRangeSchema, range));
  return { from: countBefore(time, start), to: countUpTo(time, end) };
}
