import { KymoError } from "../errors";
import { say } from "../phrase";
import { zoneOffset } from "../reading/time/zones";
import { formatDate, looksLikeDate, parseDate } from "../time/dates";
import type { Period } from "./period";

// Moments and readings of the wall clock are both in nanoseconds since 1970.
const SECOND = 1_000_000_000n;
const HOUR: bigint = 3600n * SECOND;
const DAY: bigint = 24n * HOUR;
/** 5 January 1970. */
const A_MONDAY: bigint = 4n * DAY;

/** Gives the moment at which period `k` starts. Period 0 starts at or before the first sample. */
type Starts = (k: number) => bigint;

/** How far the wall clock is ahead of UTC at a moment. */
type Offset = (moment: bigint) => bigint;

function modulo(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}

/** The last of `anchor + k × step` that is not after `value`. */
function floorTo(value: bigint, step: bigint, anchor: bigint = 0n): bigint {
  return value - modulo(value - anchor, step);
}

function offsetIn(timeZone: string): Offset {
  if (timeZone === "UTC") return () => 0n;
  return (moment) =>
    BigInt(zoneOffset(timeZone, Number(floorTo(moment, SECOND) / SECOND))) * SECOND;
}

/** The first moment at which the wall clock shows a reading, or jumps past it. */
function momentOf(wall: bigint, offset: Offset): bigint {
  const [before, after] = [offset(wall - DAY), offset(wall + DAY)];
  if (before === after || offset(wall - before) === before) return wall - before;
  return wall - (offset(wall - after) === after ? after : before);
}

/** The moment at which a zone's clocks show a reading, both in nanoseconds since 1970. Default: UTC. */
export function momentInZone(wall: bigint, timeZone: string = "UTC"): bigint {
  return momentOf(wall, offsetIn(timeZone));
}

/** ISO text in UTC for a date that is read in a zone. Text that is no date, or names its zone, is kept. */
export function dateInZone(text: string, timeZone: string): string {
  if (!looksLikeDate(text) || /^.{10}.*[Z+U-]/.test(text.trim())) return text;
  return formatDate(momentInZone(parseDate(text), timeZone));
}

function monthStarts(months: number, first: bigint, offset: Offset): Starts {
  const date = new Date(Number(floorTo(first + offset(first), DAY) / 1_000_000n));
  const index: number = 12 * date.getUTCFullYear() + date.getUTCMonth();
  return (k) => {
    const month: number = (Math.floor(index / months) + k) * months;
    return momentOf(BigInt(new Date(0).setUTCFullYear(0, month, 1)) * 1_000_000n, offset);
  };
}

function startsOf(period: Period, first: bigint, offset: Offset): Starts {
  if ("months" in period) return monthStarts(period.months, first, offset);
  const { length, startsOnMonday } = period;
  const shift: bigint = offset(first);
  const wall: bigint = first + shift;
  const anchor: bigint = startsOnMonday ? floorTo(wall, 7n * DAY, A_MONDAY) : floorTo(wall, DAY);
  const reading: Starts = (k) => floorTo(wall, length, anchor) + BigInt(k) * length;
  if (length > HOUR) return (k) => momentOf(reading(k), offset);
  // Short periods run evenly through a change of the clocks, so a repeated hour gets its own rows.
  if (length < HOUR) return (k) => reading(k) - shift;
  // A few zones move their clocks by half an hour, and the hours move with them.
  return (k) => {
    const even: bigint = reading(k) - shift;
    return even + modulo(shift - offset(even), HOUR);
  };
}

/**
 * The rising boundaries of the periods from `first` to `last`: each one's start, and the end of the last.
 * Without a calendar, periods count from time 0.
 */
export function boundaries(
  period: Period,
  { first, last, most }: { first: bigint; last: bigint; most: number },
  timeZone: string | undefined,
): bigint[] {
  const usual: bigint = "months" in period ? BigInt(period.months) * 30n * DAY : period.length;
  const count: bigint = (last - first) / usual + 1n;
  if (count > most) {
    throw new KymoError(
      "limit-exceeded",
      say`the summary would have ${count} rows, and at most ${most} fit; lengthen {every}, or take less of the data`,
    );
  }
  const startOf: Starts =
    timeZone === undefined
      ? (k) => floorTo(first, usual) + BigInt(k) * usual
      : startsOf(period, first, offsetIn(timeZone));
  // Where the clocks have just changed, period 0 can miss the first sample, so begin one earlier.
  const edges: bigint[] = [startOf(-1)];
  for (let k = 0; edges[edges.length - 1] <= last; k++) {
    const edge: bigint = startOf(k);
    if (edge <= first) edges[0] = edge;
    else if (edge > edges[edges.length - 1]) edges.push(edge);
  }
  return edges;
}
