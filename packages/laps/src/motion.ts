import { type Log, Series } from "@kymo/core";
import { type FoundChannel, groundSpeed, Motion, type SpeedOptions } from "@kymo/vehicle";
import { onLogClock } from "./log-clock";

/** A speed with more samples than this is thinned, down to one in `FINEST_STEP` seconds. */
const MOST_SAMPLES = 500_000;
const FINEST_STEP = 0.02;

/** A speed on the log's clock, to measure distance with. Cleaning millions of samples takes seconds. */
export function forDistance(speed: Series, log: Log): Series {
  const whole: Series = onLogClock(speed, log);
  if (whole.length <= MOST_SAMPLES) return whole;
  const rows: number[] = [];
  for (let i = 0, next = -Infinity; i < whole.length; i++) {
    if (whole.time[i] < next || Number.isNaN(whole.values[i])) continue;
    rows.push(i);
    next = whole.time[i] + FINEST_STEP;
  }
  const [time, values] = [whole.time, whole.values].map((all) => rows.map((row) => all[row]));
  const { name, unit, origin } = whole;
  return new Series(time, values, { name, unit, origin, timescale: "s" });
}

/** The car's motion on the log's clock, from some of its speeds. Undefined if they hold too little. */
export function motionOf(
  log: Log,
  speeds: readonly FoundChannel[],
  options?: SpeedOptions,
): Motion | undefined {
  if (speeds.length === 0) return undefined;
  const { speed } = groundSpeed(
    speeds.map(({ channel }) => forDistance(channel, log)),
    options,
  );
  return speed.length > 1 ? new Motion(speed) : undefined;
}
