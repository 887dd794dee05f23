import type { Warning } from "@kymo/core";
import type { RunSettings } from "./options";
import { type AccelResult, crossingTime } from "./results";
import { findStandstill, slowCreep } from "./standstill";
import type { Track } from "./track";

/** The car's passing of a distance from the start line. */
export interface Split {
  /** Metres. */
  readonly distance: number;
  /** Seconds from the start line or, where `gateTime` is null, from `startTime`. */
  readonly time: number;
  /** m/s. */
  readonly speed: number;
}

/** One acceleration run, in seconds on the speed's clock, metres and m/s. */
export interface AccelRun extends AccelResult {
  /** The time between the start and finish lines. Null for a rolling start or an unseen launch. */
  readonly gateTime: number | null;
  /** When the car moved off, or null where `gateTime` is. */
  readonly launchTime: number | null;
  /** When the car crossed the finish line or, where `gateTime` is null, covered the distance. */
  readonly endTime: number;
  /** The speed at `endTime`. */
  readonly exitSpeed: number;
  /** In m/s², averaged over 0.3 s. */
  readonly peakAcceleration: number;
  readonly splits: readonly Split[];
  /** From `launchTime` to 100 km/h, if the car got there before it slowed. */
  readonly timeTo100Kph: number | null;
}

/** An attempt's rows: its trigger, the first at or past the target distance, and its event's last. */
export interface Attempt {
  readonly trigger: number;
  readonly finish: number;
  readonly last: number;
}

/** A dropout longer than this, in seconds, hides too much for a run to be timed. */
const LONGEST_DROPOUT: number = 1.5;
const HALF_WINDOW: number = 0.15;

function peakAcceleration(track: Track, first: number, finish: number): number {
  const { time, speed, distance } = track;
  let peak: number = (speed[finish] - speed[first]) / (time[finish] - time[first]);
  for (let i = first; i <= finish; i++) {
    const before: number = time[i] - HALF_WINDOW;
    const after: number = time[i] + HALF_WINDOW;
    if (before < time[0] || after > time[time.length - 1]) continue;
    const bend: number = track.distanceAt(after) - 2 * distance[i] + track.distanceAt(before);
    peak = Math.max(peak, bend / HALF_WINDOW ** 2);
  }
  return peak;
}

function timeTo100Kph(
  { time, speed }: Track,
  still: number,
  { finish, last }: Attempt,
): number | null {
  const target: number = 100 / 3.6;
  for (let i = still + 1, peak = 0; i <= last; i++) {
    if (speed[i] >= target) return crossingTime(time, speed, i, target) - time[still];
    peak = Math.max(peak, speed[i]);
    if (i > finish && speed[i] < 0.95 * peak) break;
  }
  return null;
}

/** Times an attempt that covered the distance. A dropout is a step longer than `longestStep`. */
export function measureRun(
  track: Track,
  attempt: Attempt,
  settings: RunSettings & { readonly longestStep: number },
): { run?: AccelRun; warnings: Warning[] } {
  const { time, distance } = track;
  const { trigger, finish, last } = attempt;
  const { targetDist, startOffset, longestStep } = settings;
  const subject: string = `the run at ${time[trigger].toFixed(2)} s`;
  const warnings: Warning[] = [];

  let still: number | undefined = findStandstill(track, trigger, settings);
  if (still !== undefined) {
    const line: number = distance[still] + startOffset;
    const crossing: number = track.reach(line, still, last)?.time ?? Infinity;
    const isHidden: boolean = track.longestStep(still, crossing).length > longestStep;
    if (isHidden || !track.reach(line + targetDist, still, last)) {
      const cause: string = isHidden
        ? "a dropout hides its launch"
        : "it ends before the finish line";
      warnings.push({ code: "no-gate-time", message: `${subject} has no gate time: ${cause}` });
      still = undefined;
    }
  } else {
    const message: string = `${subject} has no gate time: the speed was not below ${settings.restSpeed} m/s just before it`;
    warnings.push({ code: "rolling-start", message });
  }

  const creep: number | undefined =
    still === undefined ? undefined : slowCreep(track, still, settings.restSpeed);
  if (creep !== undefined) {
    const message: string = `${subject} may be a rolling start: the speed read ${creep.toFixed(2)} m/s before it, which its gate time takes for rest; lower restSpeed if the car was creeping`;
    warnings.push({ code: "creeping-start", message });
  }

  const first: number = still ?? trigger;
  const line: number = distance[first] + (still === undefined ? 0 : startOffset);
  const pass = (metres: number): { time: number; speed: number } =>
    track.reach(line + metres, first, last) ?? { time: time[finish], speed: track.speed[finish] };
  const [start, end] = [pass(0), pass(targetDist)];

  const gap = track.longestStep(first, Math.max(end.time, time[finish]));
  if (gap.length > longestStep) {
    const isLost: boolean = gap.length > LONGEST_DROPOUT;
    const effect: string = isLost ? "so it is not timed" : "bridged by a straight line";
    const message: string = `${subject} has no speed for ${gap.length.toFixed(2)} s from ${gap.start.toFixed(2)} s, ${effect}`;
    if (isLost) return { warnings: [{ code: "dropout", message }] };
    warnings.push({ code: "dropout", message });
  }

  const run: AccelRun = {
    startTime: time[trigger],
    timeToDist:
      crossingTime(time, distance, finish, distance[trigger] + targetDist) - time[trigger],
    distReached: targetDist,
    timescale: "s",
    gateTime: still === undefined ? null : end.time - start.time,
    launchTime: still === undefined ? null : time[still],
    endTime: end.time,
    exitSpeed: end.speed,
    peakAcceleration: peakAcceleration(track, first, finish),
    splits: settings.splits
      .filter((metres) => metres <= targetDist)
      .map((metres) => {
        const passing = pass(metres);
        return { distance: metres, time: passing.time - start.time, speed: passing.speed };
      }),
    timeTo100Kph: still === undefined ? null : timeTo100Kph(track, still, attempt),
  };
  return { run, warnings };
}
