import { KymoError, type Series } from "@kymo/core";
import { countUpTo, usualInterval } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";
import type { Motion, TrackPosition } from "@kymo/vehicle";
import { firstValuesAt } from "./between";
import type { Lap } from "./lap";

/** Places in metres. Where `east` is NaN, the receiver had no fix. */
export interface Places {
  readonly east: Float64Array;
  readonly north: Float64Array;
}

/** A lap at even times from its start to its end. */
export interface Trace {
  readonly time: Float64Array;
  /** In metres from the lap's start. It never falls. */
  readonly distance: Float64Array;
  readonly length: number;
  /** Undefined if fixes cover too little of the lap. */
  readonly path: Places | undefined;
}

/** In seconds. */
const STEP = 0.02;
const MOST_STEPS = 50_000;
/** A pause between fixes is an outage if it is longer than this, in seconds, and the car moved. */
const LONGEST_PAUSE = 2.5;
/** In metres: long enough that noise adds little length, short enough to follow a hairpin. */
const CHORD = 6;
const LEAST_COVERAGE = 0.5;
/** The speed measures the distance if it agrees with the path to within this share. */
const AGREEMENT = 0.15;

/** `steps` + 1 even numbers, from exactly `start` to exactly `end`. */
export function evenly(start: number, end: number, steps: number): Float64Array {
  return Float64Array.from({ length: steps + 1 }, (_, i) =>
    i === steps ? end : start + ((end - start) * i) / steps,
  );
}

/** The distance along a path, measured on chords so that noise and standing still add little. */
function distanceAlong({ east, north }: Places): Float64Array {
  const distance = new Float64Array(east.length);
  for (let from = 0, to = 1; to < east.length; to++) {
    const [x, y] = [east[to] - east[from], north[to] - north[from]];
    const chord: number = Math.hypot(x, y);
    if (chord < CHORD && to < east.length - 1) continue;
    for (let i = from + 1; i <= to; i++) {
      const along: number =
        ((east[i] - east[from]) * x + (north[i] - north[from]) * y) / chord || 0;
      distance[i] = Math.max(distance[i - 1], distance[from] + Math.min(along, chord));
    }
    from = to;
  }
  return distance;
}

/** Whether each time lies between fixes that are close enough to tell where the car was. */
function coverage({ east, north }: TrackPosition, time: Float64Array): boolean[] {
  const fixes: Float64Array = east.time;
  const longest: number = Math.max(LONGEST_PAUSE, 1.5 * usualInterval(fixes));
  return Array.from(time, (t) => {
    const i: number = countUpTo(fixes, t);
    if (i === 0 || i === fixes.length) return t === fixes[i - 1];
    const [x, y] = [east, north].map(({ values }) => values[i] - values[i - 1]);
    return fixes[i] - fixes[i - 1] <= longest || Math.hypot(x, y) < CHORD;
  });
}

/** A lap's distance and path. Undefined if neither the speed nor the positions cover it. */
export function traceOf(lap: Lap, position?: TrackPosition, motion?: Motion): Trace | undefined {
  const steps: number = Math.min(Math.ceil((lap.end - lap.start) / STEP), MOST_STEPS);
  const time: Float64Array = evenly(lap.start, lap.end, steps);
  const before: number = motion?.distanceAt(lap.start) ?? 0;
  let distance: Float64Array | undefined = motion && time.map((t) => motion.distanceAt(t) - before);
  let path: Places | undefined;
  const isKnown: boolean[] = position ? coverage(position, time) : [];
  const known: number = isKnown.filter(Boolean).length / time.length;
  if (position && known >= LEAST_COVERAGE) {
    const at = (axis: Series): Float64Array => interpolate(axis, time, { method: "pchip" }).values;
    const [east, north] = [at(position.east), at(position.north)];
    const along: Float64Array = distanceAlong({ east, north });
    const ratio: number = (distance?.[steps] ?? 0) / along[steps];
    // An outage cuts corners, so the speed may then rightly give more than the path.
    if (!(ratio > 1 - AGREEMENT && ratio < (1 + AGREEMENT) / known)) distance = along;
    const blank = (value: number, i: number): number => (isKnown[i] ? value : Number.NaN);
    path = { east: east.map(blank), north: north.map(blank) };
  }
  if (!distance) return undefined;
  // A speed that dips below zero must not take distance back.
  for (let i = 1; i <= steps; i++) distance[i] = Math.max(distance[i], distance[i - 1]);
  if (!(distance[steps] >= CHORD)) {
    const message = `lap ${lap.number} covers ${distance[steps].toFixed(1)} m; choose a lap in which the car moves`;
    throw new KymoError("invalid-data", message);
  }
  return { time, distance, length: distance[steps], path };
}

/** Where the car was at distances along its lap. */
export function placesAt({ distance }: Trace, path: Places, at: Float64Array): Places {
  return {
    east: firstValuesAt(distance, path.east, at),
    north: firstValuesAt(distance, path.north, at),
  };
}
