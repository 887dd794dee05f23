import type { Warning } from "./errors";
import { findOutages } from "./outages";
import { say } from "./phrase";
import type { Interval } from "./sampling";
import type { Series } from "./series";
import { alignTime, roundingSlack } from "./time/align";
import { dateAt, formatDate } from "./time/dates";
import { type Clock, convertTime } from "./time/timescale";
import { describeDuration, describeNames } from "./wording";

type Bounds = Pick<Interval, "start" | "end">;

const known = new WeakMap<Series, readonly Interval[]>();

/** As `findOutages`, remembered for each series. */
export function outagesOf(series: Series): readonly Interval[] {
  const outages: readonly Interval[] = known.get(series) ?? findOutages(series);
  known.set(series, outages);
  return outages;
}

/** The parts of a range in which any of the channels has an outage: on `clock`, in order, merged. */
export function outagesIn(channels: readonly Series[], clock: Clock, range: Bounds): Interval[] {
  const parts: Bounds[] = channels.flatMap((channel) =>
    outagesOf(channel).map(({ start, end }) => {
      const time: Float64Array = alignTime(
        { ...channel, time: Float64Array.of(start, end) },
        clock,
      );
      return { start: time[0], end: time[1] };
    }),
  );
  const merged: Interval[] = [];
  for (const part of parts.sort((a, b) => a.start - b.start)) {
    const slack: number = 2 * roundingSlack(Math.abs(part.start) + Math.abs(part.end));
    if (part.end - slack <= range.start || part.start + slack >= range.end) continue;
    const earlier: Bounds =
      (merged.at(-1)?.end ?? -Infinity) > part.start ? (merged.pop() ?? part) : part;
    const start: number = Math.max(earlier.start, range.start);
    const end: number = Math.min(Math.max(earlier.end, part.end), range.end);
    merged.push({ start, end, duration: end - start });
  }
  return merged;
}

/**
 * One warning if any of the channels has an outage in the range, which is on `clock`. `subject` says
 * what is drawn across it, such as "the mean".
 */
export function outageWarnings(
  channels: readonly Series[],
  { clock, range, subject }: { clock: Clock; range: Bounds; subject: string },
): Warning[] {
  const hit: Series[] = channels.filter((channel) => outagesIn([channel], clock, range).length > 0);
  if (hit.length === 0) return [];
  const outages: Interval[] = outagesIn(hit, clock, range);
  const seconds = (time: number): number => convertTime(time, clock.timescale, "s");
  const total: number = outages.reduce((sum, { duration }) => sum + duration, 0);
  const { start } = outages.reduce((a, b) => (b.duration > a.duration ? b : a));
  const when: string =
    clock.origin === undefined
      ? `${Number(seconds(start).toPrecision(13))} s`
      : formatDate(dateAt(clock, start));
  const where: string =
    outages.length === 1 ? "an outage" : `${outages.length} outages, the longest`;
  const names: string = describeNames(hit.map(({ name }) => name));
  return [
    {
      code: "outage",
      count: outages.length,
      ...say`no samples of ${names} for ${describeDuration(seconds(total))} (${where} from ${when}), so a straight line stands in for them in ${subject}; set {maxGap} to leave outages out`,
    },
  ];
}
