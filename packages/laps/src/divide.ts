import type { Warning } from "@kymo/core";
import { lowerMedian } from "@kymo/core/internal";
import { type Marks, SHORTEST_TIME } from "./counter";
import { type Course, distanceIn, type Span, speedAt } from "./course";
import type { Lap } from "./lap";

/** A lap before it has its sectors. */
export interface Stint extends Span {
  readonly kind: Lap["kind"];
  readonly startsOnLine: boolean;
  readonly endsOnLine: boolean;
  /** Whether it goes once round from line to line. */
  readonly isWhole: boolean;
}

/** A lap under or over these shares of the usual one is not one lap. */
const TOO_SHORT = 0.6;
const TOO_LONG = 1.6;

/** A car that crosses the line under this share of its usual speed is in the pit lane, or starting. */
const SLOW_CROSSING = 0.6;

/** A lap that starts just after a stop is an out lap if it takes this many times the usual. */
const WARM_UP = 1.05;

/** Less than this, in seconds, between the line and an end of the log is no lap. */
const SCRAP = 1;

const duration = ({ start, end }: Span): number => end - start;
const seconds = (time: number): string => `${time.toFixed(1)} s`;

function between(times: readonly number[]): Span[] {
  return times.slice(1).map((end, k) => ({ start: times[k], end }));
}

/** The longest stop in a span, cut to it. */
function stopIn({ stops }: Course, span: Span): Span | undefined {
  return stops
    .map(({ start, end }) => ({ start: Math.max(start, span.start), end: Math.min(end, span.end) }))
    .filter((stop) => duration(stop) > SCRAP)
    .sort((a, b) => duration(b) - duration(a))[0];
}

/** Drops the marks that repeat the one before, or that cut a lap of the usual time in two. */
function dropDoubles({ times, breaks }: Marks, course: Course, warnings: Warning[]): number[] {
  const dropped: number[] = [];
  const kept: number[] = [];
  for (const time of times) {
    if (time < course.start - SCRAP || time > course.end + SCRAP) continue;
    (time - (kept.at(-1) ?? -Infinity) < SHORTEST_TIME ? dropped : kept).push(time);
  }
  const driven: Span[] = between(kept).filter((span) => !stopIn(course, span));
  const sorted: number[] = driven.map(duration).sort((a, b) => a - b);
  // The median is weighted by time, so that the two halves of a cut lap count as one lap.
  let rest: number = sorted.reduce((sum, time) => sum + time, 0) / 2;
  let middle = 0;
  while (rest > sorted[middle]) rest -= sorted[middle++];
  const usual: number = sorted[middle];
  const isCommon: boolean = sorted.filter((time) => Math.abs(time / usual - 1) < 0.2).length > 1;
  const misfit = (k: number): number => Math.abs((kept[k + 1] - kept[k - 1]) / usual - 1);
  for (let k = 1; isCommon && k + 1 < kept.length; k++) {
    if (misfit(k) > 0.2 || misfit(k + 1) < misfit(k) || breaks?.includes(kept[k])) continue;
    dropped.push(...kept.splice(k--, 1));
  }
  if (dropped.length > 0) {
    const list: string = dropped.slice(0, 5).map(seconds).join(", ");
    const message = `lap marks that come too soon after the one before are left out (${dropped.length}, at ${list})`;
    warnings.push({ code: "doubled-mark", message });
  }
  return kept;
}

/** Cuts the log at the marks, and tells out, flying and in laps apart. */
export function divide(marks: Marks, course: Course): { stints: Stint[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const times: number[] = dropDoubles(marks, course, warnings);
  if (times.length === 0) return { stints: [], warnings };
  const { odometer } = course;
  const size = (span: Span): number => (odometer ? distanceIn(odometer, span) : duration(span));
  const onLine = (time: number): boolean => times.includes(time) && !marks.breaks?.includes(time);
  const spans: Span[] = between(times);
  const laps: Span[] = spans.filter(({ start, end }) => onLine(start) && onLine(end));
  const driven: Span[] = laps.filter((span) => !stopIn(course, span));
  const usualTime: number = lowerMedian(driven.map(duration));
  const usualSize: number = lowerMedian(driven.map(size));
  const speed = (time: number): number => (odometer ? speedAt(odometer, time) : Number.NaN);
  const usualSpeed: number = -lowerMedian(
    times.map((time) => -speed(time)).filter(Number.isFinite),
  );
  // Two crossings do not show what speed is usual.
  const isSlow = (time: number): boolean =>
    times.length > 2 && speed(time) < SLOW_CROSSING * usualSpeed;
  const isWarmUp = (span: Span): boolean =>
    duration(span) > WARM_UP * usualTime &&
    course.stops.some(
      ({ end }) =>
        end <= span.start + SCRAP && size({ start: end, end: span.start }) < usualSize / 4,
    );
  const stint = (span: Span, kind: Lap["kind"], isWhole: boolean = false): Stint => ({
    ...span,
    kind,
    startsOnLine: onLine(span.start),
    endsOnLine: onLine(span.end),
    isWhole,
  });

  const classify = (span: Span): Stint | Stint[] => {
    const { start, end } = span;
    if (!onLine(start) || !onLine(end)) return stint(span, onLine(start) ? "in" : "out");
    // Both time and distance must be odd, since a slow lap is still one lap and a speed sensor can fail.
    const ratios: number[] = [duration(span) / usualTime, size(span) / usualSize];
    const isLong: boolean = Math.min(...ratios) > TOO_LONG;
    const stop: Span | undefined = stopIn(course, span);
    if (stop && isLong) {
      // The pit lane goes round the line, so the stop parts an in lap from an out lap.
      const middle: number = (stop.start + stop.end) / 2;
      return [stint({ start, end: middle }, "in"), stint({ start: middle, end }, "out")];
    }
    if (stop) {
      const isEarly: boolean = size({ start, end: stop.start }) < size(span) / 2;
      return stint(span, isEarly ? "out" : "in", true);
    }
    const subject = `the lap from ${seconds(start)} takes ${seconds(duration(span))} where ${seconds(usualTime)} is usual`;
    if (Math.max(...ratios) < TOO_SHORT) {
      const message = `${subject}, so it is not counted as a flying lap`;
      warnings.push({ code: "short-lap", message });
      return stint(span, start === times[0] ? "out" : "in");
    }
    if (isLong) {
      const message = `${subject}; a crossing of the line may have been missed`;
      warnings.push({ code: "missed-mark", message });
    }
    const isOut: boolean = isSlow(start) || (!isLong && isWarmUp(span));
    return stint(span, isOut ? "out" : isSlow(end) ? "in" : "flying", !isLong);
  };

  const first: Span = { start: course.start, end: times[0] };
  const last: Span = { start: times[times.length - 1], end: course.end };
  const stints: Stint[] = [
    ...(duration(first) > SCRAP ? [stint(first, "out")] : []),
    ...spans.flatMap(classify),
    ...(duration(last) > SCRAP ? [stint(last, "in")] : []),
  ];
  return { stints, warnings };
}
