import type { Phrase, Series, Warning } from "@kymo/core";
import { counted, say, valueRange } from "@kymo/core/internal";
import type { Motion } from "@kymo/vehicle";
import { type Attempt, WALKING_PACE } from "./attempts";
import type { RunSettings } from "./options";

/** One warning for any number of starts, since a drive through town has hundreds. */
export function countStarts(code: string, times: readonly number[], what: Phrase): Warning[] {
  if (times.length === 0) return [];
  const first: string = times
    .slice(0, 3)
    .map((time) => time.toFixed(2))
    .join(", ");
  const subject: string = counted(times.length, "start");
  const phrase = say`${subject} (at ${first} s${times.length > 3 ? " and later" : ""}) ${what}`;
  return [{ code, ...phrase, count: times.length }];
}

/** What became of a launch that did not cover the distance. */
export function describeUnfinished(
  { time, distance }: Motion,
  { trigger, finish, outcome }: Attempt,
  targetDist: number,
): Warning {
  const launch = `the launch at ${time[trigger].toFixed(2)} s`;
  const covered: number = distance[finish] - distance[trigger];
  const progress = `after ${covered.toFixed(1)} of ${metres(targetDist)}`;
  return outcome === "cut-off"
    ? { code: "unfinished-run", message: `the log ends during ${launch}, ${progress}` }
    : { code: "aborted-launch", message: `${launch} was given up ${progress}` };
}

export function metres(distance: number): string {
  return `${Number(distance.toFixed(2))} m`;
}

function explainWithoutTorque({ time, speed }: Motion, settings: RunSettings): string {
  const { restSpeed, targetDist } = settings;
  const firstStop: number = speed.findIndex((value) => value <= restSpeed);
  if (firstStop < 0) {
    const least: number = speed.reduce((a, b) => Math.min(a, b));
    return `the car never stands still: its lowest speed is ${least.toFixed(2)} m/s`;
  }
  const peak: number = speed.subarray(firstStop).reduce((a, b) => Math.max(a, b));
  if (peak <= WALKING_PACE) {
    return `after the car first stands still at ${time[firstStop].toFixed(2)} s, it goes no faster than ${peak.toFixed(1)} m/s`;
  }
  return `no start from a standstill went on to cover ${metres(targetDist)}${settings.maxTime ? ` within ${settings.maxTime} s` : ""}`;
}

/** Why there is no run. */
export function explainNoRun(
  motion: Motion,
  torque: Series | undefined,
  settings: RunSettings,
): Phrase | string {
  const { torqueThreshold, speedThreshold, targetDist } = settings;
  if (motion.time.length < 2) return "the speed has fewer than two samples";
  if (torque?.length === 0) return "the torque has no samples";
  const peakTorque: number = torque ? valueRange(torque.values).max : Infinity;
  if (peakTorque <= torqueThreshold) {
    const unit: string = torque?.unit ?? "Nm";
    return say`torque peaks at ${Number(peakTorque.toFixed(1))} ${unit}, not above the threshold of ${torqueThreshold} ${unit}; lower {torqueThreshold}`;
  }
  const peakSpeed: number = valueRange(motion.series.values).max;
  if (peakSpeed <= speedThreshold) {
    return `speed peaks at ${peakSpeed.toFixed(2)} m/s, not above the threshold of ${speedThreshold} m/s`;
  }
  if (!torque) return explainWithoutTorque(motion, settings);
  return `the car never covered ${metres(targetDist)}, with speed recorded, after torque passed ${torqueThreshold} while it moved`;
}
