import { KymoError } from "../errors";
import { DAY, readClock } from "../reading/time/clocks";
import { zoneOffset } from "../reading/time/zones";
import { dateAt } from "./dates";
import { type Clock, fromNanoseconds } from "./timescale";

const DAY_NS = BigInt(DAY);
const SECOND_NS = 1_000_000_000n;

/** The nanoseconds since midnight of text such as `14:30`, in UTC if it states a zone. */
export function parseTimeOfDay(text: string, timeZone?: string): number {
  const time: number = readClock(text, timeZone);
  if (/^([01]?\d|2[0-3]):\d\d(?![\d.,])|^24:00(:00)?$/.test(text) && !Number.isNaN(time))
    return time;
  throw new KymoError(
    "invalid-option",
    `"${text}" is not a time of day; write it as 14:30, 14:30:05.2 or 14:30+02:00`,
  );
}

interface Search {
  /** The range to look in, in the clock's timescale. */
  readonly start: number;
  readonly end: number;
  /** Which end of a selection the time is for. */
  readonly edge: "start" | "end";
  /** For text that states no zone, on a clock with dates. Default: UTC. */
  readonly timeZone?: string | undefined;
}

/**
 * The first moment in a range at which clocks show a time of day, and how often they show it there.
 * If they never do, it is the nearest such moment, or that of the same day if the range lies within
 * one day and a selection with this edge then covers it. A clock without dates counts from midnight.
 */
export function findTimeOfDay(
  clock: Clock,
  text: string,
  { start, end, edge, timeZone }: Search,
): { time: number; occurrences: number } {
  const wanted = BigInt(parseTimeOfDay(text, timeZone));
  const statesZone: boolean = /[+-]|[a-z]$/i.test(text.replace(/[ap]\.?m\.?$/i, ""));
  const zone: string | undefined = statesZone || clock.origin === undefined ? undefined : timeZone;
  const offsetAt = (date: bigint): bigint =>
    zone ? BigInt(zoneOffset(zone, Number(date / SECOND_NS))) * SECOND_NS : 0n;
  const origin: bigint = clock.origin ?? 0n;
  const [firstDay, lastDay] = [start, end].map((time) => {
    const date: bigint = dateAt({ timescale: clock.timescale, origin }, time);
    return Math.floor(Number((date + offsetAt(date)) / SECOND_NS) / 86_400);
  });
  /** Twice in the hour that clocks go back. A time that they skip is read on the earlier clock. */
  const onDay = (day: number): number[] => {
    const local: bigint = BigInt(day) * DAY_NS + wanted;
    const dates = [...new Set([-DAY_NS, DAY_NS].map((shift) => local - offsetAt(local + shift)))];
    const shown: bigint[] = dates.filter((date) => date + offsetAt(date) === local);
    return (shown.length > 0 ? shown : [dates[0]]).map((date) =>
      fromNanoseconds(date - origin, clock.timescale),
    );
  };
  // Only the days at the two ends need a look: each one between them has the time once.
  const days = [...new Set([firstDay, lastDay].flatMap((day) => [day - 1, day, day + 1]))];
  const times: number[] = days.flatMap(onDay).sort((a, b) => a - b);
  const inside: number[] = times.filter((time) => time >= start && time <= end);
  const between: number = Math.max(lastDay - firstDay - 3, 0);
  if (inside.length > 0) return { time: inside[0], occurrences: inside.length + between };
  const [sameDay] = onDay(firstDay);
  const covers: boolean =
    firstDay === lastDay && (edge === "start" ? sameDay < start : sameDay > end);
  const distance = (time: number): number => Math.max(start - time, time - end);
  const nearest: number = times.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return { time: covers ? sameDay : nearest, occurrences: 0 };
}
