import {
  checkSeries,
  convertUnit,
  finiteSamples,
  KymoError,
  parseOptions,
  type Series,
  statistics,
  tryUnitFactor,
  type Warning,
} from "@kymo/core";
import { findAttempts } from "./attempts";
import { type GroundSpeed, groundSpeed } from "./ground-speed";
import { type AccelRun, measureRun } from "./measure";
import { type AccelRunOptions, type RunSettings, runOptionsSchema } from "./options";
import { Track } from "./track";
import { inSeconds } from "./wheel";

export interface AccelSignals {
  /** The car's speed, or several wheel speeds to average. */
  readonly speed: Series | readonly Series[];
  /** Motor torque; in Nm unless it has a unit. */
  readonly torque: Series;
}

export interface AccelReport {
  readonly runs: AccelRun[];
  /** The speed that was timed: cleaned, averaged, and in m/s over seconds. */
  readonly speed: Series;
  /** Launches that are not runs, doubts about those that are, and why none was found. */
  readonly warnings: Warning[];
}

function explainNoRun(speed: Series, torque: Series, settings: RunSettings): string {
  const { torqueThreshold, speedThreshold, targetDist } = settings;
  if (speed.length < 2) return "the speed has fewer than two samples";
  if (torque.length === 0) return "the torque has no samples";
  const [peakSpeed, peakTorque] = [statistics(speed).max, statistics(torque).max];
  if (peakTorque <= torqueThreshold) {
    const unit: string = torque.unit ?? "Nm";
    return `torque peaks at ${Number(peakTorque.toFixed(1))} ${unit}, not above the threshold of ${torqueThreshold} ${unit}`;
  }
  if (peakSpeed <= speedThreshold) {
    return `speed peaks at ${peakSpeed.toFixed(2)} m/s, not above the threshold of ${speedThreshold} m/s`;
  }
  return `the car never covered ${targetDist} m, with speed recorded, after torque passed ${torqueThreshold} while it moved`;
}

/**
 * Finds and times every acceleration run. Spikes are removed from the speed, which is not otherwise
 * smoothed. NaN samples and dropouts are bridged, with a warning when a run has one.
 */
export function findAccelRuns(signals: AccelSignals, options?: AccelRunOptions): AccelReport {
  const settings: RunSettings = parseOptions("findAccelRuns", runOptionsSchema, options);
  const speeds: Series[] = [signals?.speed ?? []].flat();
  const stray: string | undefined = Object.keys(signals ?? {}).find(
    (key) => key !== "speed" && key !== "torque",
  );
  if (speeds.length === 0 || !signals.torque || stray) {
    const hint: string = stray ? `; give "${stray}" in the second argument` : "";
    throw new KymoError("invalid-option", `findAccelRuns: expected { speed, torque }${hint}`);
  }
  checkSeries(signals.torque, "torque");
  for (const speed of speeds) checkSeries(speed, "speed");
  const ground: GroundSpeed = groundSpeed(speeds, settings.speedUnit);
  const warnings: Warning[] = ground.warnings;

  let torque: Series = inSeconds(finiteSamples(signals.torque), speeds[0]);
  if (torque.unit && tryUnitFactor(torque.unit, "Nm")) torque = convertUnit(torque, "Nm");
  else if (torque.unit) {
    const message: string = `the torque is in ${torque.unit}, so its threshold of ${settings.torqueThreshold} is taken in that unit`;
    warnings.push({ code: "torque-unit", message });
  }

  const track: Track = new Track(ground.speed);
  const found = findAttempts(track, torque, settings);
  const measured = found.attempts.map((attempt) =>
    measureRun(track, attempt, { ...settings, longestStep: ground.longestStep }),
  );
  const runs: AccelRun[] = measured.flatMap(({ run }) => run ?? []);
  if (runs.length === 0) {
    warnings.push({
      code: "no-run",
      message: `no run found: ${explainNoRun(ground.speed, torque, settings)}`,
    });
  }
  return {
    runs,
    speed: ground.speed.withInfo({ name: "speed", label: undefined, id: undefined }),
    warnings: warnings.concat(
      found.warnings,
      measured.flatMap((m) => m.warnings),
    ),
  };
}
