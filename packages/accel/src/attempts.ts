import type { Series, Warning } from "@kymo/core";
import { leftJoin } from "@kymo/joins";
import { detectAccelEvent, eventRows } from "./event";
import type { Attempt } from "./measure";
import type { RunSettings } from "./options";
import type { Track } from "./track";

/** A launch is given up once the torque is off and the speed has fallen to this share of its peak. */
const ABORTED_SHARE: number = 0.5;

/** Shorter launches, in metres, are nudges not worth a warning. */
const LEAST_LAUNCH: number = 1;

/** The launches that covered the distance, and a warning for each that did not. */
export function findAttempts(
  track: Track,
  torque: Series,
  { torqueThreshold, speedThreshold, targetDist }: RunSettings,
): { attempts: Attempt[]; warnings: Warning[] } {
  const { time, speed, distance } = track;
  const [, aligned] = leftJoin(track.series, torque);
  const event: Series = detectAccelEvent(aligned, track.series, {
    torqueThreshold,
    speedThreshold,
  });
  const isPulling = (row: number): boolean => aligned.values[row] > torqueThreshold;
  const attempts: Attempt[] = [];
  const warnings: Warning[] = [];
  for (const { first, last } of eventRows(event.values)) {
    for (let row = first; row < last; ) {
      const trigger: number = row;
      const target: number = distance[trigger] + targetDist;
      for (let peak = 0; row < last && distance[row] < target; row++) {
        peak = Math.max(peak, speed[row]);
        if (speed[row] < ABORTED_SHARE * peak && !isPulling(row)) break;
      }
      if (distance[row] >= target) {
        attempts.push({ trigger, finish: row, last });
        break;
      }
      const covered: number = distance[row] - distance[trigger];
      const launch: string = `the launch at ${time[trigger].toFixed(2)} s`;
      const progress: string = `after ${covered.toFixed(1)} of ${targetDist} m`;
      if (row === time.length - 1 && event.values[row] === 1) {
        warnings.push({
          code: "unfinished-run",
          message: `the log ends during ${launch}, ${progress}`,
        });
      } else if (covered >= Math.min(LEAST_LAUNCH, targetDist / 10)) {
        warnings.push({ code: "aborted-launch", message: `${launch} was given up ${progress}` });
      }
      while (row < last && !isPulling(row)) row++;
    }
  }
  return { attempts, warnings };
}
