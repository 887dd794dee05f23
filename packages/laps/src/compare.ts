import { KymoError, type Log, type Warning } from "@kymo/core";
import { describeValue, parseOptions } from "@kymo/core/internal";
import {
  type FoundChannel,
  findChannels,
  Motion,
  type SpeedOptions,
  type TrackPosition,
  trackPosition,
} from "@kymo/vehicle";
import * as z from "zod";
import { firstValuesAt } from "./between";
import { type Alignment, alignByDistance, alignByPosition } from "./compare-align";
import { evenly, placesAt, type Trace, traceOf } from "./compare-trace";
import type { Lap } from "./lap";
import { motionOf } from "./motion";

/** The options of `groundSpeed` serve a log that has no GPS and whose speed needs them. */
export interface CompareLapsOptions extends SpeedOptions {
  /** The greatest spacing of the distances, in metres. Default 1. */
  readonly step?: number | undefined;
}

/** Two laps on one axis. All the arrays have one entry for each distance. */
export interface LapComparison {
  /** How places were paired: by GPS position, or by equal shares of the distance driven. */
  readonly method: "position" | "distance";
  /** Metres along lap `a`, evenly from 0 to its length. */
  readonly distance: Float64Array;
  /** When `a` was at each place, in seconds on its log's clock. */
  readonly timeA: Float64Array;
  /**
   * The same for `b`. If its start line is within 30 m of `a`'s, the times run that far into the lap
   * before or after. If it is further, they jump back from `b.end` to `b.start` at that line.
   */
  readonly timeB: Float64Array;
  /** The seconds that `b` has lost to `a` so far. It starts at 0 and ends at `b.time - a.time`. */
  readonly delta: Float64Array;
  /** The path of `a`, as `trackPosition` gives it for its log; NaN in an outage, undefined without GPS. */
  readonly east: Float64Array | undefined;
  readonly north: Float64Array | undefined;
  readonly warnings: readonly Warning[];
}

const optionsSchema = z.strictObject({
  step: z.number().min(0.01).optional(),
  speedUnit: z.string().optional(),
  tyreRadius: z.number().positive().optional(),
  gearRatio: z.number().positive().optional(),
});

/** In metres. */
const NEARBY_LINE = 30;

function checkLap(lap: Lap): void {
  if (lap?.log?.kind === "log" && Number.isFinite(lap.end - lap.start) && lap.end > lap.start)
    return;
  const expected =
    "expected a lap from findLaps, with its log (a copy made with {...lap} has none)";
  throw new KymoError("invalid-data", `compareLaps received ${describeValue(lap)}; ${expected}`);
}

/** The car's motion, or the reason that its speed cannot be used. */
function tryMotion(log: Log, options: SpeedOptions): Motion | KymoError {
  const { groundSpeed, wheelSpeeds } = findChannels(log);
  const oneAxle = wheelSpeeds.filter(({ axle }) => axle === wheelSpeeds[0].axle);
  const speeds: readonly FoundChannel[] = groundSpeed ? [groundSpeed] : oneAxle;
  const none = "compareLaps needs GPS positions or a speed during each lap, and found neither";
  if (speeds.length === 0) return new KymoError("unknown-channel", none);
  try {
    return motionOf(log, speeds, options) ?? new KymoError("too-few-samples", none);
  } catch (error) {
    if (error instanceof KymoError) return error;
    throw error;
  }
}

function tracesOf(a: Lap, b: Lap, options: SpeedOptions): Trace[] {
  let position: TrackPosition | undefined = trackPosition(a.log);
  let motion: Motion | KymoError = tryMotion(a.log, options);
  return [a, b].map((lap) => {
    if (lap.log !== a.log) {
      position = trackPosition(lap.log, { origin: position?.origin });
      motion = tryMotion(lap.log, options);
    }
    const trace = traceOf(lap, position, motion instanceof Motion ? motion : undefined);
    if (!trace) throw motion;
    return trace;
  });
}

/** When `b` was at each distance, with its lap repeated before and after itself. */
function timesAround(
  { distance, time, length }: Trace,
  lap: Lap,
  along: Float64Array,
): Float64Array {
  const turns: Float64Array = along.map((s) => (s < 0 ? -1 : s > length ? 1 : 0));
  const onLap: Float64Array = along.map((s, i) => s - turns[i] * length);
  const duration: number = lap.end - lap.start;
  const times = firstValuesAt(distance, time, onLap).map((t, i) => t + turns[i] * duration);
  times[times.length - 1] = along[0] === 0 ? lap.end : times[0] + duration;
  return times;
}

/**
 * Puts two laps, from one log or two, on one distance axis, and gives the time that `b` loses to `a`
 * along it. Places are paired by GPS position, allowing for an offset between the logs and for
 * different start lines. Without GPS, they are paired by the distance from the car's speed.
 * Laps of different tracks, or of only part of the track, are an error.
 */
export function compareLaps(a: Lap, b: Lap, options?: CompareLapsOptions): LapComparison {
  const { step = 1, ...speedOptions } = parseOptions("compareLaps", optionsSchema, options);
  checkLap(a);
  checkLap(b);
  const [own, other] = tracesOf(a, b, speedOptions);
  const alignment: Alignment =
    own.path && other.path
      ? alignByPosition(
          [a, b],
          [
            { ...own, path: own.path },
            { ...other, path: other.path },
          ],
        )
      : alignByDistance([a, b], [own, other]);
  const distance: Float64Array = evenly(0, own.length, Math.ceil(own.length / step));
  const along: Float64Array = firstValuesAt(alignment.distance, alignment.along, distance);
  const timeA: Float64Array = timesAround(own, a, distance);
  const times: Float64Array = timesAround(other, b, along);
  const delta: Float64Array = times.map((t, i) => t - times[0] - (timeA[i] - a.start));
  const duration: number = b.end - b.start;
  delta[delta.length - 1] = duration - (a.end - a.start);
  const ontoLap = (t: number): number => t + (t < b.start ? duration : t > b.end ? -duration : 0);
  const path = own.path && placesAt(own, own.path, distance);
  return {
    method: own.path && other.path ? "position" : "distance",
    distance,
    timeA,
    timeB: Math.abs(along[0]) > NEARBY_LINE ? times.map(ontoLap) : times,
    delta,
    east: path?.east,
    north: path?.north,
    warnings: alignment.warnings,
  };
}
