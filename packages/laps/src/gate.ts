import { countUpTo, lowerMedian } from "@kymo/core/internal";
import { valueAt } from "./between";
import { distanceAt, type Path } from "./course";

export interface Place {
  readonly east: number;
  readonly north: number;
}

/** A timing line in the path's metres. It lies square to `heading`, in radians clockwise from north. */
export interface Gate extends Place {
  readonly heading: number;
}

export interface Crossing {
  readonly time: number;
  /** Metres to the right of the gate's point. */
  readonly offset: number;
  /** The seconds between the fixes on either side. */
  readonly gap: number;
}

/** How far a line reaches to each side, in metres. That takes in most pit lanes. */
export const REACH = 40;

/** Passes within this many metres of each other are on the same stretch of track. */
export const TRACK_WIDTH = 8;

/** No lap is shorter than this, in metres. A skid pad's is 57 m. */
const SHORTEST_LAP = 40;

/** The cosine of the widest angle between a car's direction and a line's heading. */
const LEAST_ALIGNMENT = 0.5;

/** A log that starts or ends within this many seconds of the line, and within one fix, is on it. */
const ON_THE_LINE = 0.1;

/** Whether fixes are missing around a crossing, so that its time is rough. */
export function inDropout(path: Path, { gap }: Crossing): boolean {
  return gap > Math.max(3.5 * path.step, 1);
}

/** The gate that the car passes squarely at a time. */
export function gateAt(path: Path, time: number): Gate {
  const place = (at: number): Place => ({
    east: valueAt(path.time, path.east, at),
    north: valueAt(path.time, path.north, at),
  });
  // A chord of several metres has a direction even where the fixes are noisy.
  const distance: number = distanceAt(path, time);
  const [from, to] = [-4, 4].map((d) => place(valueAt(path.distance, path.time, distance + d)));
  return { ...place(time), heading: Math.atan2(to.east - from.east, to.north - from.north) };
}

/** Every forward pass through a gate within `reach` metres of its point, optionally between two times. */
export function passes(
  path: Path,
  gate: Gate,
  { reach = REACH, start = -Infinity, end = Infinity } = {},
): Crossing[] {
  const { time, east, north } = path;
  const [sin, cos] = [Math.sin(gate.heading), Math.cos(gate.heading)];
  const ahead = (i: number): number => (east[i] - gate.east) * sin + (north[i] - gate.north) * cos;
  const aside = (i: number): number => (east[i] - gate.east) * cos - (north[i] - gate.north) * sin;
  const found: Crossing[] = [];
  const last: number = time.length - 2;
  for (let i = Math.max(countUpTo(time, start) - 1, 0); i <= last && time[i] <= end; i++) {
    const before: number = ahead(i);
    const advance: number = ahead(i + 1) - before;
    if (!(advance > 0)) continue;
    const gap: number = time[i + 1] - time[i];
    const share: number = -before / advance;
    const beyond: number = Math.min(ON_THE_LINE / gap, 1);
    if (share <= (i === 0 ? -beyond : 0) || share > (i === last ? 1 + beyond : 1)) continue;
    const drift: number = aside(i + 1) - aside(i);
    const offset: number = aside(i) + share * drift;
    const at: number = time[i] + share * gap;
    if (Math.abs(offset) > reach || at < start || at > end) continue;
    if (advance >= LEAST_ALIGNMENT * Math.hypot(advance, drift)) {
      found.push({ time: at, offset, gap });
    }
  }
  return found;
}

/**
 * One crossing for each lap. A pass wide of the others counts only if a lap lies between it and them:
 * that is the pit lane, where a neighbouring stretch of track would come in mid-lap.
 */
export function crossings(path: Path, gate: Gate, reach: number = REACH): Crossing[] {
  const all: Array<Crossing & { distance: number }> = [];
  const left = (from: number, to: number): boolean => {
    for (let i = countUpTo(path.time, from); i < path.time.length && path.time[i] < to; i++) {
      const along: number =
        (path.east[i] - gate.east) * Math.sin(gate.heading) +
        (path.north[i] - gate.north) * Math.cos(gate.heading);
      if (Math.abs(along) > TRACK_WIDTH / 2) return true;
    }
    return false;
  };
  for (const pass of passes(path, gate, { reach })) {
    const distance: number = distanceAt(path, pass.time);
    const previous = all.at(-1);
    // The fixes of a car that stands on the line wander across it again and again.
    const isRepeat: boolean =
      previous !== undefined &&
      (distance - previous.distance < SHORTEST_LAP || !left(previous.time, pass.time));
    if (!isRepeat) all.push({ ...pass, distance });
  }
  const lapLength: number = lowerMedian(
    all.flatMap((pass, k) => {
      const next = all.find((p, j) => j > k && Math.abs(p.offset - pass.offset) < TRACK_WIDTH);
      return next ? next.distance - pass.distance : [];
    }),
  );
  const nearestFirst = all.toSorted((a, b) => Math.abs(a.offset) - Math.abs(b.offset));
  const kept: typeof all = [];
  for (const pass of nearestFirst) {
    const isWide: boolean = Math.abs(pass.offset - nearestFirst[0].offset) > TRACK_WIDTH;
    const room: number = (isWide ? 0.85 : 0.25) * lapLength;
    if (!kept.some(({ distance }) => Math.abs(distance - pass.distance) < room)) kept.push(pass);
  }
  return kept.sort((a, b) => a.time - b.time);
}
