import { convertClock, type Log, type Series } from "@kymo/core";

/** The series over seconds on the log's clock. */
export function onLogClock(series: Series, log: Log): Series {
  const origin = series.origin === undefined ? undefined : log.clock.origin;
  return convertClock(series, { timescale: "s", origin: origin ?? series.origin });
}
