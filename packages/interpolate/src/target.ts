import { Frame, type Samples, type TimeAxis } from "@kymo/core";

/** The axis that new times stand for: numbers are on the data's clock, and an axis brings its own. */
export function targetAxis(data: TimeAxis, newTime: Samples | TimeAxis): TimeAxis {
  if ((newTime as TimeAxis | undefined)?.timescale === undefined) {
    return new Frame(
      newTime as Samples,
      {},
      { timescale: data.timescale, origin: data.origin, repeats: "keep" },
    );
  }
  const { time, timescale, origin = data.origin } = newTime as TimeAxis;
  return { time, timescale, origin };
}
