import { alignTime } from "./align";
import type { Clock, TimeAxis } from "./timescale";

/** From the first to the last sample of any channel, on the log's clock. Infinity to -Infinity if none. */
export function spanOf(log: { readonly clock: Clock; readonly channels: readonly TimeAxis[] }): {
  start: number;
  end: number;
} {
  let [start, end] = [Infinity, -Infinity];
  for (const { time, timescale, origin } of log.channels) {
    if (time.length === 0) continue;
    const ends: Float64Array = Float64Array.of(time[0], time[time.length - 1]);
    const [first, last] = alignTime({ time: ends, timescale, origin }, log.clock);
    [start, end] = [Math.min(start, first), Math.max(end, last)];
  }
  return { start, end };
}
