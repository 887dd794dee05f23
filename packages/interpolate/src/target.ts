import { type Samples, type TimeAxis, toTimes } from "@kymo/core";

/** The axis that new times stand for: numbers are on the data's clock, and an axis brings its own. */
export function targetAxis(data: TimeAxis, newTime: Samples | TimeAxis): TimeAxis {
  if ((newTime as TimeAxis | undefined)?.timescale === undefined) {
    return { time: toTimes(newTime as Samples), timescale: data.timescale, origin: data.origin };
  }
  const { time, timescale, origin = data.origin } = newTime as TimeAxis;
  return { time, timescale, origin };
}
