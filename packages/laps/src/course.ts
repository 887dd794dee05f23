import type { GeoPoint, Log, Series } from "@kymo/core";
import { measures, usualInterval } from "@kymo/core/internal";
import { type FoundChannel, findChannels, type Motion, trackPosition } from "@kymo/vehicle";
import { valueAt } from "./between";
import { onLogClock } from "./log-clock";
import { motionOf } from "./motion";

/** How far a car has come, in metres over seconds. */
export interface Odometer {
  readonly time: Float64Array;
  readonly distance: Float64Array;
}

/** GPS fixes in metres from `origin`, with the length of the path up to each. */
export interface Path extends Odometer {
  readonly east: Float64Array;
  readonly north: Float64Array;
  readonly origin: GeoPoint;
  /** The usual time between fixes. */
  readonly step: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a log tells of where the car went, in seconds on the log's clock. */
export interface Course extends Span {
  readonly path: Path | undefined;
  /** From the speed if there is one, else from the path. */
  readonly odometer: Odometer | undefined;
  readonly stops: readonly Span[];
}

/** A car stands if it covers less than `STOP_METRES` in `STOP_SECONDS`. */
const STOP_SECONDS = 3;
const STOP_METRES = 2;

export function distanceAt({ time, distance }: Odometer, at: number): number {
  return valueAt(time, distance, at);
}

export function distanceIn(odometer: Odometer, { start, end }: Span): number {
  return distanceAt(odometer, end) - distanceAt(odometer, start);
}

/** The mean speed in the second around a time. */
export function speedAt(odometer: Odometer, at: number): number {
  const start: number = Math.max(at - 0.5, odometer.time[0]);
  const end: number = Math.min(at + 0.5, odometer.time[odometer.time.length - 1]);
  return end > start ? distanceIn(odometer, { start, end }) / (end - start) : Number.NaN;
}

function pathOf(log: Log): Path | undefined {
  const position = trackPosition(log);
  if (!position || position.east.length < 2) return undefined;
  const { time, values: east } = position.east;
  const north: Float64Array = position.north.values;
  const distance = new Float64Array(time.length);
  // Counting only moves of a metre or more keeps a standing receiver's jitter out of the distance.
  for (let i = 1, anchor = 0; i < time.length; i++) {
    const moved: number = Math.hypot(east[i] - east[anchor], north[i] - north[anchor]);
    distance[i] = Math.max(distance[i - 1], distance[anchor] + moved);
    if (moved >= 1) anchor = i;
  }
  return { time, east, north, distance, origin: position.origin, step: usualInterval(time) };
}

/** The spans in which the car stands, given the metres between two rows. */
function findStops(time: Float64Array, moved: (from: number, to: number) => number): Span[] {
  const stops: Array<{ start: number; end: number }> = [];
  for (let from = 0, to = 0; from < time.length; from++) {
    while (to < time.length && time[to] < time[from] + STOP_SECONDS) to++;
    if (to === time.length) break;
    if (moved(from, to) >= (STOP_METRES * (time[to] - time[from])) / STOP_SECONDS) continue;
    const last = stops.at(-1);
    if (last && time[from] <= last.end) last.end = time[to];
    else stops.push({ start: time[from], end: time[to] });
  }
  return stops;
}

function travelOf(log: Log, path: Path | undefined): Pick<Course, "odometer" | "stops"> {
  const { groundSpeed, wheelSpeeds } = findChannels(log);
  const speeds: readonly FoundChannel[] = groundSpeed ? [groundSpeed] : wheelSpeeds;
  const motion: Motion | undefined = motionOf(
    log,
    speeds.filter(({ channel }) => measures(channel.unit, "m/s")),
  );
  let stops: Span[] = [];
  if (motion) {
    stops = findStops(motion.time, (i, k) => Math.abs(motion.distance[k] - motion.distance[i]));
  } else if (path) {
    const { east, north } = path;
    stops = findStops(path.time, (i, k) => Math.hypot(east[k] - east[i], north[k] - north[i]));
  }
  return { odometer: motion ?? path, stops };
}

/** The speed is read only when it is first needed, so a long log without laps is quickly told. */
export function courseOf(log: Log): Course {
  const path: Path | undefined = pathOf(log);
  let [start, end] = [Infinity, -Infinity];
  for (const channel of log.channels) {
    if (channel.length === 0) continue;
    const ends: Series[] = [channel.time[0], channel.time[channel.length - 1]].map((at) =>
      onLogClock(channel.trim({ start: at, end: at }), log),
    );
    start = Math.min(start, ends[0].time[0]);
    end = Math.max(end, ends[1].time[0]);
  }
  let known: ReturnType<typeof travelOf> | undefined;
  const travel = (): ReturnType<typeof travelOf> => (known ??= travelOf(log, path));
  return {
    start,
    end,
    path,
    get odometer(): Odometer | undefined {
      return travel().odometer;
    },
    get stops(): readonly Span[] {
      return travel().stops;
    },
  };
}
