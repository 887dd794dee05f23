import { timeOf } from "./arguments";
import { type Rows, rowsInRange } from "./rows";
import { type Instant, resolveTime, type TimeRange } from "./time/resolve";
import { countBefore, countUpTo } from "./time/search";
import type { TimeAxis } from "./time/timescale";

/** Finds the index for one time, or for each of many in any order. `undefined` means there is none. */
export interface IndexLookup {
  (data: TimeAxis, time: Instant): number | undefined;
  (data: TimeAxis, times: ArrayLike<Instant>): Array<number | undefined>;
}

function lookup(find: (time: Float64Array, t: number) => number): IndexLookup {
  const one = (data: TimeAxis, instant: Instant): number | undefined => {
    const index: number = find(timeOf(data), resolveTime(data, instant));
    return index >= 0 && index < data.time.length ? index : undefined;
  };
  return ((data: TimeAxis, at: Instant | ArrayLike<Instant>) =>
    typeof at === "object" && at !== null && "length" in at
      ? Array.from(at, (instant) => one(data, instant))
      : one(data, at)) as IndexLookup;
}

/** The last sample at or before a time. */
export const indexBefore: IndexLookup = lookup((time, t) => countUpTo(time, t) - 1);

/** The first sample at or after a time. */
export const indexAfter: IndexLookup = lookup(countBefore);

/** The sample nearest to a time; the earlier one if two are as near. */
export const indexNearest: IndexLookup = lookup((time, t) => {
  const after: number = countUpTo(time, t);
  return after === 0 || time[after] - t < t - time[after - 1] ? after : after - 1;
});

/** The rows from `start` to `end` with both times included, as `slice(from, to)` takes them. */
export function indexRange(data: TimeAxis, range?: TimeRange): Rows {
  return rowsInRange("indexRange", data, range);
}
