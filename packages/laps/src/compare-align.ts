import { KymoError, type Warning } from "@kymo/core";
import { firstValuesAt } from "./between";
import { type Located, type Match, matchPaths, TRACK_WIDTH } from "./compare-match";
import { type Overlay, overlay } from "./compare-shape";
import { evenly, type Places, placesAt, type Trace } from "./compare-trace";
import type { Lap } from "./lap";

/** Which distance along `b` goes with each distance along `a`. */
export interface Alignment {
  readonly distance: Float64Array;
  /** It never falls, and spans the length of `b`. It starts at 0 unless the start lines differ. */
  readonly along: Float64Array;
  readonly warnings: Warning[];
}

type Pair<T> = readonly [T, T];

const OUTLINE_POINTS = 400;
/** In metres: the most that GPS is taken to drift from one day to another. */
const LARGEST_OFFSET = 60;
/** The shares by which two laps of one track may differ in length, by position and by speed alone. */
const LENGTH_TOLERANCE = { position: 0.25, distance: 0.1 } as const;
/** The share of a lap that may lie away from the other. */
const MOST_ASTRAY = 0.15;
/** In metres: starts this close count as one line, within a log and between logs. */
const SAME_LINE = { within: 15, between: 1 } as const;
/** In metres: the stretch at either end over which the match is drawn to the lap's own ends. */
const FADE = 100;

function metres(length: number): string {
  return length < 10_000 ? `${length.toFixed(0)} m` : `${(length / 1000).toFixed(0)} km`;
}

function mismatch(laps: Pair<Lap>, cause: string): KymoError {
  const partial: Lap | undefined = laps.find(({ kind }) => kind !== "flying");
  const remedy: string = partial
    ? `lap ${partial.number} is an ${partial.kind} lap, so choose a flying one`
    : "choose two whole laps of one track";
  const which = `laps ${laps[0].number} and ${laps[1].number}`;
  return new KymoError("invalid-data", `${which} cannot be compared: ${cause}; ${remedy}`);
}

function checkLengths(laps: Pair<Lap>, [a, b]: Pair<Trace>, tolerance: number): void {
  if (Math.abs(a.length - b.length) <= tolerance * Math.max(a.length, b.length)) return;
  throw mismatch(laps, `they are ${metres(a.length)} and ${metres(b.length)} long`);
}

/** The correlation of two laps' paces at the same shares of their lengths; NaN if one is steady. */
function likeness(traces: Pair<Trace>): number {
  const [a, b] = traces.map(({ distance, time, length }) => {
    const times: Float64Array = firstValuesAt(distance, time, evenly(0, length, 100));
    const speeds: Float64Array = times.subarray(1).map((t, i) => 1 / (t - times[i]));
    const mean: number = speeds.reduce((sum, speed) => sum + speed, 0) / speeds.length;
    const changes: Float64Array = speeds.map((speed) => speed / mean - 1);
    const size: number = Math.hypot(...changes);
    return changes.map((change) => (size > 0.3 ? change / size : Number.NaN));
  });
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** Pairs equal shares of the two laps' lengths. */
export function alignByDistance(laps: Pair<Lap>, [a, b]: Pair<Trace>): Alignment {
  checkLengths(laps, [a, b], LENGTH_TOLERANCE.distance);
  const lengths = `${metres(a.length)} and ${metres(b.length)}`;
  const message = `the laps are matched by distance driven (${lengths}), not by position, so the delta can drift within the lap`;
  const warnings: Warning[] = [{ code: "matched-by-distance", message }];
  if (likeness([a, b]) < 0.5) {
    const message =
      "the laps' speeds do not rise and fall together; check that they share a track and a start line";
    warnings.push({ code: "laps-differ", message });
  }
  return { distance: Float64Array.of(0, a.length), along: Float64Array.of(0, b.length), warnings };
}

/** Matches the two paths, or throws if they are not of one track. */
function matchOrRefuse(laps: Pair<Lap>, [a, b]: Pair<Located>): Match & { isLoop: boolean } {
  const [own, other] = [a, b].map((trace) =>
    placesAt(trace, trace.path, evenly(0, trace.length, OUTLINE_POINTS)),
  );
  const [x, y] = [other.east, other.north].map((axis) => axis[OUTLINE_POINTS] - axis[0]);
  const isLoop = !(Math.hypot(x, y) > TRACK_WIDTH + 0.03 * b.length);
  const first: Overlay = overlay(own, other, isLoop);
  const away: number = Math.hypot(first.offset.east, first.offset.north);
  if (away > a.length + b.length) throw mismatch(laps, `they are on tracks ${metres(away)} apart`);
  checkLengths(laps, [a, b], LENGTH_TOLERANCE.position);
  const backwards: Places = {
    east: other.east.slice().reverse(),
    north: other.north.slice().reverse(),
  };
  if (overlay(own, backwards, isLoop).misfit < Math.min(first.misfit / 2, TRACK_WIDTH)) {
    throw mismatch(laps, "they run in opposite directions");
  }
  const match: Match = matchPaths(a, b, first, isLoop);
  const offset: number = Math.hypot(match.offset.east, match.offset.north);
  const known: Float64Array = match.apart.filter(Number.isFinite);
  const astray: number = known.filter((gap) => gap > TRACK_WIDTH).length / known.length;
  if (!(astray <= MOST_ASTRAY)) {
    const share = `${(100 * astray || 100).toFixed(0)}%`;
    throw mismatch(laps, `their paths are over ${TRACK_WIDTH} m apart for ${share} of the way`);
  }
  if (offset > LARGEST_OFFSET) throw mismatch(laps, `they are on tracks ${metres(offset)} apart`);
  return { ...match, isLoop };
}

function doubtsAbout({ distance, apart }: Match): Warning[] {
  const doubt = (code: string, what: string, test: (gap: number) => boolean): Warning[] => {
    const places: Float64Array = distance.filter((_, i) => test(apart[i]));
    const length: number = places.length * distance[1];
    if (length < TRACK_WIDTH) return [];
    const message = `${what} for ${metres(length)}, first at ${metres(places[0])}; the delta there is an estimate`;
    return [{ code, message }];
  };
  return [
    ...doubt(
      "paths-differ",
      `the laps are over ${TRACK_WIDTH} m apart`,
      (gap) => gap > TRACK_WIDTH,
    ),
    ...doubt("position-outage", "a lap has no GPS fix", Number.isNaN),
  ];
}

/** Pairs the places at which the two cars are abreast. */
export function alignByPosition(laps: Pair<Lap>, [a, b]: Pair<Located>): Alignment {
  const match = matchOrRefuse(laps, [a, b]);
  const { distance } = match;
  const warnings: Warning[] = doubtsAbout(match);
  const [atStart, atEnd] = [match.along[0], match.along[distance.length - 1] - b.length];
  const sameLine: number = laps[0].log === laps[1].log ? SAME_LINE.within : SAME_LINE.between;
  // The lines differ only if both ends say so. One end alone may be in the pit lane.
  const isShifted: boolean =
    match.isLoop && atStart * atEnd > 0 && Math.min(Math.abs(atStart), Math.abs(atEnd)) > sameLine;
  const shift: number = isShifted ? (atStart + atEnd) / 2 : 0;
  if (Math.abs(shift) >= 5) {
    const where = `${metres(Math.abs(shift))} ${shift > 0 ? "before" : "after"}`;
    const message = `the second lap's start line is ${where} the first's; the delta is counted from the first's`;
    warnings.push({ code: "start-lines-differ", message });
  }
  const miss: number = Math.max(Math.abs(atStart - shift), Math.abs(atEnd - shift));
  if (miss > TRACK_WIDTH) {
    const message = `the laps start or end ${metres(miss)} apart, as in a pit lane; the delta near that end is an estimate`;
    warnings.push({ code: "ends-differ", message });
  }
  const fade: number = Math.min(FADE, a.length / 4);
  const weight = (fromEnd: number): number => Math.max(1 - fromEnd / fade, 0);
  let reached: number = shift;
  const along: Float64Array = match.along.map((s, i) => {
    const pull: number =
      (shift - atStart) * weight(distance[i]) + (shift - atEnd) * weight(a.length - distance[i]);
    reached = Math.min(Math.max(reached, s + pull), shift + b.length);
    return reached;
  });
  return { distance, along, warnings };
}
