import type { TimeAxis, Warning } from "@kymo/core";
import { dateText } from "./rows";

/** From the first date to the last. There has to be one. */
export function rangeText(axis: TimeAxis): string {
  const { time } = axis;
  return `${dateText(axis, time[0])} to ${dateText(axis, time[time.length - 1])}`;
}

/** Each message once, since the components of a series mostly give the same warnings. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
