import {
  type Clock,
  convertTime,
  dateAt,
  type Instant,
  type TimeAxis,
  type Warning,
} from "@kymo/core";
import { countBefore, instantSchema, resolveTime } from "@kymo/core/internal";
import * as z from "zod";
import { dateText } from "./rows";

/** A date as station files write it: years of 365.25 days, with 2000.0 at noon on 1 January 2000. */
export interface DecimalYear {
  readonly year: number;
}

/** A date, a time on the series' clock, or a decimal year such as `{ year: 2011.125 }`. */
export type Epoch = Instant | DecimalYear;

export const DAYS_A_YEAR = 365.25;
/** The modified Julian day of 1970-01-01. */
export const MJD_OF_1970 = 40_587;

const YEAR_2000 = "2000-01-01T12:00:00Z";
const DAY_IN_NS = 86_400_000_000_000n;
/** Half of the last of the four decimals with which years are usually written. */
const ROUNDING = 0.00005;

export const epochSchema: z.ZodType<Epoch> = z.union(
  [instantSchema, z.strictObject({ year: z.number().min(1000).max(3000) })],
  { error: "expected a date, a time on the series' clock or a year such as { year: 2011.125 }" },
);

/** The start of the UTC day in which a time falls, on the same clock. */
export function startOfDay(axis: TimeAxis, time: number): number {
  const day: number = convertTime(1, "day", axis.timescale);
  const midnight: number = convertTime(Number(dateAt(axis, 0) % DAY_IN_NS), "ns", axis.timescale);
  // The margin keeps a midnight that was rounded down in its own day.
  return Math.floor((time + midnight) / day + 1e-9) * day - midnight;
}

/** The exact moment of a decimal year, on a clock. */
export function timeOfYear(clock: Clock, year: number): number {
  return (
    resolveTime(clock, YEAR_2000) + convertTime((year - 2000) * DAYS_A_YEAR, "day", clock.timescale)
  );
}

/**
 * An epoch as a number on the series' clock. A decimal year copied from a row means that row: daily
 * positions are dated at midnight here, but their decimal year is that of noon, and it is rounded.
 */
export function resolveEpoch(axis: TimeAxis, epoch: Epoch): number {
  if (typeof epoch !== "object" || !("year" in epoch)) return resolveTime(axis, epoch);
  const year: number = convertTime(DAYS_A_YEAR, "day", axis.timescale);
  const at: number = timeOfYear(axis, epoch.year);
  const isAtMidnight = (time: number): boolean => time - startOfDay(axis, time) < 1e-9 * year;
  if (axis.time.every(isAtMidnight)) return startOfDay(axis, at);
  const next: number = countBefore(axis.time, at);
  const [before = -Infinity, after = Infinity] = [axis.time[next - 1], axis.time[next]];
  const nearest: number = at - before < after - at ? before : after;
  return Math.abs(nearest - at) <= ROUNDING * year ? nearest : at;
}

/** Warns of bare numbers that were read as times on the series' clock but look like years. */
export function yearWarnings(axis: TimeAxis, epochs: readonly unknown[]): Warning[] {
  const { time, timescale } = axis;
  const isInData = (year: number): boolean =>
    resolveEpoch(axis, { year: year + 1 }) >= time[0] &&
    resolveEpoch(axis, { year }) <= time[time.length - 1];
  return epochs
    .filter((epoch): epoch is number => typeof epoch === "number" && epoch >= 1980 && epoch < 2100)
    .filter((number) => !Number.isInteger(number) || isInData(number))
    .map((number) => ({
      code: "number-like-year",
      message: `${number} is read as a time on the series' clock, which is ${dateText(axis, number)}; write { year: ${number} } for a decimal year, or "${number} ${timescale}" to keep this reading`,
    }));
}
