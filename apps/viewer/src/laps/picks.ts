import { COLOURS } from "../chart/svg";
import type { Span } from "../shell/protocol";
import type { ListedLap, LogLaps } from "./protocol";

export const MOST_PICKS: number = COLOURS;

/** The best lap of each log, or the two best if only one log has any. The fastest comes first. */
export function bestLaps(logs: readonly LogLaps[]): ListedLap[] {
  const fastest = (laps: readonly ListedLap[]): ListedLap[] =>
    laps.filter(({ kind }) => kind === "flying").sort((a, b) => a.time - b.time);
  const bests: ListedLap[] = fastest(logs.flatMap(({ best }) => best ?? []));
  if (bests.length > 1) return bests.slice(0, MOST_PICKS);
  return fastest(logs.flatMap(({ laps }) => laps)).slice(0, 2);
}

export function lapAt(laps: readonly ListedLap[], time: number): ListedLap | undefined {
  return laps.find(({ start, end }) => start <= time && time < end);
}

/** The same stretches of driving after the logs were timed again, without those of closed logs. */
export function carriedOver(picks: readonly ListedLap[], logs: readonly LogLaps[]): ListedLap[] {
  const again: ListedLap[] = picks.flatMap(({ log, start, end }) => {
    const laps = logs.find((each) => each.log === log)?.laps ?? [];
    return lapAt(laps, (start + end) / 2) ?? [];
  });
  return [...new Set(again)];
}

/** The lap that stands for a view: the fastest flying lap that is mostly in it, or the one in its middle. */
export function lapFor(laps: readonly ListedLap[], view: Span): ListedLap | undefined {
  const inside: ListedLap[] = laps.filter(({ kind, start, time }) => {
    const middle: number = start + time / 2;
    return kind === "flying" && view.start <= middle && middle <= view.end;
  });
  return inside.sort((a, b) => a.time - b.time)[0] ?? lapAt(laps, (view.start + view.end) / 2);
}
