import * as z from "zod";
import { checkSignal, mapColumns, type Signal } from "./columns";
import { buildFrame } from "./frame";
import type { Log } from "./log";
import { rebaseMarkers, shiftMarkers } from "./markers";
import { parseOptions } from "./options";
import { planRepeats } from "./repeats";
import { type TimeOptions, timeOptionsSchema } from "./series";
import { alignTime } from "./time/align";
import { type Duration, resolveSignedDuration } from "./time/resolve";
import { type Clock, convertTime, timescaleSchema } from "./time/timescale";

const repeatsSchema = z.object({ repeats: z.enum(["first", "last", "mean"]) });

/** One sample for each time. The mean of samples among which one is NaN is NaN. */
export function resolveRepeats<T extends Signal>(data: T, repeats: "first" | "last" | "mean"): T {
  const parameters = parseOptions("resolveRepeats", repeatsSchema, { repeats });
  checkSignal(data);
  const { time, merge } = planRepeats(data.time, repeats);
  if (time === data.time) return data;
  return mapColumns(data, ({ values }) => merge(values), {
    time,
    operation: "resolveRepeats",
    parameters,
    keepsStates: repeats !== "mean",
  });
}

/** The same samples, later by a duration (earlier if it is negative). The origin stays. */
export function shiftTime<T extends Signal>(data: T, by: Duration): T {
  checkSignal(data);
  const shift: number = resolveSignedDuration(data, by);
  const shifted: T = mapColumns(data, ({ values }) => values, {
    time: data.time.map((t) => t + shift),
    operation: "shiftTime",
    parameters: { by },
    keepsStates: true,
  });
  if (shifted.kind !== "frame") return shifted;
  const markers = shiftMarkers(shifted.markers, convertTime(shift, data.timescale, "s"));
  return buildFrame({ ...shifted, markers }) as T;
}

export interface ClockOptions extends Pick<TimeOptions, "timescale"> {
  /** The new date of time 0, or `null` to drop the dates and keep the times. Default: unchanged. */
  readonly origin?: TimeOptions["origin"] | null;
}

const clockSchema = z.strictObject({
  timescale: timescaleSchema.optional(),
  origin: timeOptionsSchema.shape.origin.nullable(),
});

/** `shared` is the origin that undated data is taken to have, and that times count from once it is dropped. */
function onClock<T extends Signal>(
  data: T,
  { timescale = data.timescale, origin = data.origin }: z.output<typeof clockSchema>,
  shared: bigint | undefined,
): T {
  const from = { time: data.time, timescale: data.timescale, origin: data.origin ?? shared };
  const clock: Clock = { timescale, origin: origin ?? undefined };
  return mapColumns(data, ({ values }) => values, {
    time: alignTime(from, { timescale, origin: origin ?? shared }),
    clock,
    keepsStates: true,
  });
}

/**
 * The same instants, counted in another timescale or from another origin. Data that had no origin
 * keeps its times and gains one. `origin: null` drops the origin; a log's channels then all count
 * from the origin that the first of them had.
 */
export function convertClock<T extends Signal | Log>(data: T, options: ClockOptions): T {
  if (data?.kind !== "log") checkSignal(data);
  const parsed = parseOptions("convertClock", clockSchema, options);
  if (data.kind !== "log") return onClock(data, parsed, data.origin) as T;
  const shared: bigint | undefined = data.channels.find((c) => c.origin !== undefined)?.origin;
  const channels = data.channels.map((channel) => onClock(channel, parsed, shared));
  const markers = rebaseMarkers(data.markers, shared, parsed.origin ?? shared);
  return data.with({ channels, markers }) as T;
}
