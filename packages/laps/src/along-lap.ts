import { convertTime, type Series } from "@kymo/core";
import { checkSeries } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";

/**
 * A channel's values at each distance of a comparison: `alongLap(speed, comparison.timeB)`. The times
 * are seconds on the channel's clock. Values are interpolated as by `interpolate`, and are NaN before
 * the channel's first sample and after its last.
 */
export function alongLap(channel: Series, times: Float64Array): Float64Array {
  checkSeries(channel, "channel");
  const values = new Float64Array(times.length);
  for (let from = 0, to = 1; from < times.length; to++) {
    if (times[to] >= times[to - 1]) continue;
    const at = times.slice(from, to).map((t) => convertTime(t, "s", channel.timescale));
    values.set(interpolate(channel, at, { outside: "nan" }).values, from);
    from = to;
  }
  return values;
}
