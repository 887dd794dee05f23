import { type Clock, convertTime, dateAt, formatDate, KymoError, type Series } from "@kymo/core";
import { parseTimeOfDay, resolveTime } from "@kymo/core/internal";
import { isTimeOfDay, offsetFromStart, type RangeFlags } from "./flags";

/** Bounds in a series' timescale, both included. */
export interface Bounds {
  readonly start: number;
  readonly end: number;
}

/** Refuses a misspelt time, before a large log has been read in vain. */
export function checkRange({
  from,
  to,
  timeZone,
}: RangeFlags & { timeZone?: string | undefined }): void {
  for (const time of [from, to]) {
    if (!time) continue;
    if (isTimeOfDay(time)) parseTimeOfDay(time, timeZone);
    else resolveTime({ timescale: "s", origin: 0n }, offsetFromStart(time) ?? time);
  }
}

function resolveFlag(clock: Clock, flag: string, time: string): number {
  if (clock.origin === undefined && /^\d{4}-/.test(time)) {
    throw new KymoError("invalid-option", `${flag} is a date, but the log has none; give seconds`);
  }
  return resolveTime(clock, time);
}

/** `--from` and `--to` on a clock, with ±Infinity for one that is not given. */
export function resolveBounds(clock: Clock, { from, to }: RangeFlags): Bounds {
  const start: number = from ? resolveFlag(clock, "--from", from) : -Infinity;
  const end: number = to ? resolveFlag(clock, "--to", to) : Infinity;
  if (start > end) throw new KymoError("invalid-option", `--from ${from} is after --to ${to}`);
  return { start, end };
}

/** A time in the clock's timescale as seconds for a message. */
export function formatSeconds(clock: Clock, time: number): string {
  return `${Number(convertTime(time, clock.timescale, "s").toPrecision(13))} s`;
}

/** A time in the clock's timescale for a message: a date if the clock has them, and else seconds. */
export function describeTime(clock: Clock, time: number): string {
  return clock.origin === undefined ? formatSeconds(clock, time) : formatDate(dateAt(clock, time));
}

/** From the first to the last sample of any channel, such as `0 s to 60 s`. Some must have one. */
export function describeSpan(channels: readonly Series[]): string {
  const filled: Series[] = channels.filter((channel) => channel.length > 0);
  const seconds = ({ time, timescale }: Series, index: number): number =>
    convertTime(time.at(index) as number, timescale, "s");
  const first: Series = filled.reduce((a, b) => (seconds(b, 0) < seconds(a, 0) ? b : a));
  const last: Series = filled.reduce((a, b) => (seconds(b, -1) > seconds(a, -1) ? b : a));
  const [start, end] = [first.time[0], last.time[last.length - 1]];
  const span = `${formatSeconds(first, start)} to ${formatSeconds(last, end)}`;
  if (first.origin === undefined || last.origin === undefined) return span;
  return `${span} (${formatDate(dateAt(first, start))} to ${formatDate(dateAt(last, end))})`;
}
