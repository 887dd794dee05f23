import { convertUnit, KymoError, type Log, type Series, type Warning } from "@kymo/core";
import { alongLap, compareLaps, type Lap, type LapComparison } from "@kymo/laps";
import {
  type DistanceLap,
  type DistancePlotOptions,
  inCommonUnits,
  plotByDistance,
} from "@kymo/plot";
import { findChannels, groundSpeed } from "@kymo/vehicle";
import { lapTime } from "./laps-table";

/** A lap to draw. */
export interface LabelledLap {
  readonly lap: Lap;
  /** Default: its number and time. */
  readonly label?: string | undefined;
}

export interface LapsPlotOptions extends DistancePlotOptions {
  /** The channels to draw for each log. Default: the speed, throttle and brake that it has. */
  readonly channels?: ((log: Log) => readonly Series[]) | undefined;
}

export function lapLabel({ number, time }: Lap): string {
  return `lap ${number}: ${lapTime(time)}`;
}

/** The speed without spikes, and without the stairs of a slow sensor that the logger repeats. */
function cleaned(speed: Series): Series {
  try {
    return speed.unit ? convertUnit(groundSpeed(speed).speed, speed.unit) : speed;
  } catch (error) {
    // A wheel's rpm is no ground speed, but is still worth drawing.
    if (error instanceof KymoError) return speed;
    throw error;
  }
}

/** They are named by role, so that logs from different loggers share panels. */
function drivingChannels(log: Log): Series[] {
  const found = findChannels(log);
  const speed: Series | undefined = (found.groundSpeed ?? found.wheelSpeeds.at(0))?.channel;
  const roles = {
    Speed: speed && cleaned(speed),
    Throttle: found.throttle?.channel,
    Brake: found.brake?.channel,
  };
  return Object.entries(roles).flatMap(([name, series]) => series?.withInfo({ name }) ?? []);
}

/** Draws one or more laps, from any logs, by distance along the first, with the time lost to it. */
export function plotLaps(
  laps: readonly LabelledLap[],
  { channels = drivingChannels, ...options }: LapsPlotOptions = {},
): { svg: string; warnings: Warning[] } {
  const logs: Log[] = [...new Set(laps.map(({ lap }) => lap.log))];
  const byLog: Series[][] = inCommonUnits(logs.map((log) => channels(log)));
  const comparisons: LapComparison[] = laps.map(({ lap }) => compareLaps(laps[0].lap, lap));
  const drawn: DistanceLap[] = laps.map(({ lap, label }, i) => {
    const { distance, timeA, timeB, delta } = comparisons[i];
    return {
      label: label ?? lapLabel(lap),
      distance,
      channels: byLog[logs.indexOf(lap.log)].map((series) => ({
        name: series.name ?? "",
        unit: series.unit,
        states: series.states,
        values: alongLap(series, i === 0 ? timeA : timeB),
      })),
      delta: i === 0 ? undefined : delta,
    };
  });
  const warnings = new Map(
    comparisons
      .slice(1)
      .flatMap((c) => c.warnings)
      .map((w) => [w.message, w]),
  );
  return { svg: plotByDistance(drawn, options), warnings: [...warnings.values()] };
}
