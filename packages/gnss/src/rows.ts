import { dateAt, formatDate, KymoError, type TimeAxis } from "@kymo/core";
import { countBefore, counted, resolveTime, roundingSlack } from "@kymo/core/internal";
import { median } from "./robust";

/** The ISO date of a time. The time of day is left out if it is midnight. */
export function dateText(axis: TimeAxis, time: number): string {
  return formatDate(dateAt(axis, time)).replace("T00:00:00Z", "");
}

/** The row at an index, which counts from the end if negative, or at exactly this date. */
export function findRow(axis: TimeAxis, at: number | string | Date): number {
  const { time } = axis;
  if (typeof at === "number") {
    if (Number.isInteger(at) && at >= -time.length && at < time.length) {
      return at < 0 ? at + time.length : at;
    }
    throw new KymoError(
      "invalid-option",
      `${at} is not an index into ${counted(time.length, "row")}`,
    );
  }
  const wanted: number = resolveTime(axis, at);
  const slack: number = roundingSlack(wanted);
  const row: number = countBefore(time, wanted - slack);
  if (time[row] <= wanted + slack) return row;
  const near: string[] = Array.from(time.subarray(Math.max(row - 1, 0), row + 1), (t) =>
    dateText(axis, t),
  );
  throw new KymoError(
    "invalid-option",
    `there is no observation at ${dateText(axis, wanted)}; nearest: ${near.join(" and ") || "none"}`,
  );
}

/**
 * The number of times, divided by the number expected at the median step. NaN for fewer than two.
 */
export function reliabilityOf(time: Float64Array): number {
  if (time.length < 2) return Number.NaN;
  const steps: Float64Array = time.subarray(1).map((t, i) => t - time[i]);
  const expected: number = (time[time.length - 1] - time[0]) / median(steps) + 1;
  // Halves go to the even number, as in NumPy.
  const rounded: number = expected % 2 === 0.5 ? Math.floor(expected) : Math.round(expected);
  return Math.min(1, time.length / rounded);
}
