import { finiteSamples, type Log, type Series, type Warning } from "@kymo/core";
import { lowerMedian, usualInterval } from "@kymo/core/internal";
import { onLogClock } from "./log-clock";

/** The times at which laps start. */
export interface Marks {
  readonly times: readonly number[];
  /** Those of `times` at which a lap ends although the car need not be on the line. */
  readonly breaks?: readonly number[];
  readonly warnings: readonly Warning[];
}

/** No lap takes less than this, in seconds. */
export const SHORTEST_TIME = 4;

/** A counter that is logged less often than this, in seconds, gives rough lap times. */
const COARSE_STEP = 0.11;

const COUNTER =
  /^(current|session|completed)?laps?(#|n[or]?|num|number|count|counter|index|completed)?$/;
const TIMER = /^(running|current)?lap(current)?(lap)?timer?(ms|s)?$/;

function isNamed({ name = "" }: Series, pattern: RegExp): boolean {
  const parts: string[] = name.toLowerCase().split(/[./:]/);
  return [1, 2].some((n) =>
    pattern.test(
      parts
        .slice(-n)
        .join("")
        .replace(/[\s_-]/g, ""),
    ),
  );
}

/** A lap timer rises as time does and falls back at the line. Its value tells how long ago that was. */
function timerMarks({ time, values }: Series): Marks | undefined {
  const slopes: number[] = [];
  const falls: number[] = [];
  // A timer may rest at 0 until the first crossing.
  const first: number = values.findIndex((value) => value !== 0);
  if (time[first - 1] - time[0] > SHORTEST_TIME) falls.push(first);
  for (let i = Math.max(first, 0) + 1; i < time.length; i++) {
    if (values[i] < values[i - 1] / 2) falls.push(i);
    else if (time[i] > time[i - 1])
      slopes.push((values[i] - values[i - 1]) / (time[i] - time[i - 1]));
  }
  const slope: number = lowerMedian(slopes);
  const perSecond: number | undefined = [1, 1000].find((unit) => Math.abs(slope / unit - 1) < 0.1);
  if (perSecond === undefined || falls.length === 0) return undefined;
  const times: number[] = falls.map((i) => time[i] - values[i] / perSecond);
  return { times, warnings: [] };
}

function counterMarks({ time, values, name }: Series): Marks | undefined {
  if (!values.every(Number.isInteger)) return undefined;
  const changes: number[] = [];
  for (let i = 1; i < time.length; i++) if (values[i] !== values[i - 1]) changes.push(i);
  const times: number[] = [];
  const breaks: number[] = [];
  let [count, ones] = [values[0], 0];
  for (const [k, i] of changes.entries()) {
    // A value that does not last is a glitch, or the seconds of a clock.
    if (time[changes[k + 1]] - time[i] < SHORTEST_TIME || values[i] === count) continue;
    times.push(time[i]);
    if (values[i] < count) breaks.push(time[i]);
    if (values[i] === count + 1) ones++;
    count = values[i];
  }
  if (ones === 0 || 2 * ones < times.length) return undefined;
  const warnings: Warning[] = breaks.map((at) => ({
    code: "counter-reset",
    message: `"${name}" falls back at ${at.toFixed(1)} s, so the laps on either side are not flying laps`,
  }));
  const step: number = usualInterval(time);
  if (step > COARSE_STEP) {
    const message = `"${name}" is logged every ${step.toFixed(2)} s, so lap times may be off by as much`;
    warnings.push({ code: "coarse-laps", message });
  }
  return { times, breaks, warnings };
}

/** The laps of a running lap timer or a lap counter. A channel is known by its name and checked by its values. */
export function findCounter(log: Log): Marks {
  const named = (pattern: RegExp): Series[] =>
    log.channels
      .filter((channel) => isNamed(channel, pattern))
      .map((channel) => onLogClock(finiteSamples(channel), log));
  const counters: Series[] = named(COUNTER);
  const counted: Marks | undefined = counters.map(counterMarks).find(Boolean);
  const timed: Marks | undefined = [...named(TIMER), ...counters].map(timerMarks).find(Boolean);
  // A timer places the line between samples, but only a counter tells a reset from a lap.
  const isTimed = (at: number): boolean =>
    (timed?.times ?? []).some((time) => Math.abs(time - at) < SHORTEST_TIME);
  const agree = !counted?.breaks?.length && counted?.times.every(isTimed);
  const marks: Marks | undefined = agree ? timed : (counted ?? timed);
  if (marks) return marks;
  const warnings: Warning[] = counters
    .filter(({ values }) => values.some((value) => value !== values[0]))
    .map(({ name }) => ({
      code: "not-a-lap-counter",
      message: `"${name}" is not used as a lap counter, since it does not step up by one each lap`,
    }));
  return { times: [], warnings };
}
