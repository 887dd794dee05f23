import { findAccelRuns, traceRun } from "@kymo/accel";
import { convertUnit, type Frame, type Log, type Series, unitFactor } from "@kymo/core";
import type { Run, RunReport, RunSettings } from "../protocol";
import { hasSpeedUnit } from "./summary";

export function timeRuns(log: Log, settings: RunSettings): RunReport {
  const { speed, secondSpeed, speedUnit, torque, ...options } = settings;
  const speeds: Series[] = [speed, secondSpeed]
    .filter((name) => name !== "")
    .map((name) => log.get(name))
    .map((series) => (hasSpeedUnit(series) ? series : series.withInfo({ unit: speedUnit })));
  const report = findAccelRuns({ speed: speeds, torque: log.get(torque) }, options);
  const runs: Run[] = report.runs.map((run) => {
    const trace: Frame = traceRun(report.speed, run);
    return {
      ...run,
      exitKph: run.exitSpeed * unitFactor("m/s", "km/h"),
      trace: { x: trace.get("distance").values, y: convertUnit(trace.get("speed"), "km/h").values },
    };
  });
  return { runs, warnings: report.warnings };
}
