import type { Log } from "@kymo/core";
import { toMetres } from "@kymo/vehicle";
import { valueAt } from "./between";
import { type Course, distanceAt, distanceIn, type Odometer, type Path } from "./course";
import type { Stint } from "./divide";
import { type Gate, gateAt, inDropout, passes } from "./gate";
import { gatesThrough } from "./heading";

/** When a lap passes the end of a sector, or NaN if it does not. */
type Split = (lap: Stint) => number;

const DEFAULT_SECTORS = 3;

/** A split is looked for within this share of a lap of where it should be. */
const SEARCH = 0.15;

const SPLIT_LABEL = /^(split|sector|beacon \d)/i;

/** When a lap has covered a share of the best lap. A whole lap is scaled to the best one's length. */
function timeAtShare(odometer: Odometer, best: Stint, lap: Stint, share: number): number {
  if (lap.startsOnLine === lap.endsOnLine && !lap.isWhole) return Number.NaN;
  const length: number = distanceIn(odometer, lap.isWhole ? lap : best);
  const target: number = lap.startsOnLine
    ? distanceAt(odometer, lap.start) + share * length
    : distanceAt(odometer, lap.end) - (1 - share) * length;
  const { time, distance } = odometer;
  const isCovered: boolean = target > distance[0] && target < distance[distance.length - 1];
  return isCovered ? valueAt(distance, time, target) : Number.NaN;
}

/** The pass through a gate that is nearest to it, among those at about the right part of the lap. */
function gateSplit(path: Path, best: Stint, gate: Gate, share: number): Split {
  return (lap) => {
    const [from, to] = [-SEARCH, SEARCH].map((d) => timeAtShare(path, best, lap, share + d));
    if (Number.isNaN(from) && Number.isNaN(to)) return Number.NaN;
    const start: number = Number.isNaN(from) ? lap.start : Math.max(from, lap.start);
    const end: number = Number.isNaN(to) ? lap.end : Math.min(to, lap.end);
    const found = passes(path, gate, { start, end }).filter((pass) => !inDropout(path, pass));
    return found.sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset))[0]?.time ?? Number.NaN;
  };
}

function markedSplits(log: Log): Split[] {
  const byLabel = new Map<string, number[]>();
  for (const marker of log.markers) {
    if (marker.kind !== "event" || !marker.label || !SPLIT_LABEL.test(marker.label)) continue;
    byLabel.set(marker.label, [...(byLabel.get(marker.label) ?? []), marker.time]);
  }
  return [...byLabel.values()].map((times) => (lap) => {
    const inside: number[] = times.filter((time) => time > lap.start && time < lap.end);
    return inside.length === 1 ? inside[0] : Number.NaN;
  });
}

function statedSplits(log: Log, path: Path, best: Stint): Split[] {
  return log.markers.flatMap((marker) => {
    if (marker.kind !== "split-line") return [];
    const gate: Gate | undefined = gatesThrough(path, toMetres(marker.points[0], path.origin))[0];
    const found = gate ? passes(path, gate, best) : [];
    const end = found.sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset))[0]?.time;
    if (!gate || end === undefined) return [];
    const share: number = distanceIn(path, { start: best.start, end }) / distanceIn(path, best);
    return gateSplit(path, best, gate, share);
  });
}

function equalSplits({ path, odometer }: Course, best: Stint, count: number): Split[] | undefined {
  const shares: number[] = Array.from({ length: count - 1 }, (_, k) => (k + 1) / count);
  const byPosition: Split[] | undefined =
    path &&
    shares.map((share) =>
      gateSplit(path, best, gateAt(path, timeAtShare(path, best, best, share) || 0), share),
    );
  const byDistance: Split[] | undefined =
    odometer && shares.map((share) => (lap) => timeAtShare(odometer, best, lap, share));
  return [byPosition, byDistance].find((splits) => splits?.every((at) => at(best) > best.start));
}

/** Gives the function that times a lap's sectors. `log` is left out to ignore the logger's splits. */
export function sectorTimer(
  course: Course,
  best: Stint | undefined,
  { log, count }: { readonly log: Log | undefined; readonly count: number | undefined },
): (lap: Stint) => Array<number | null> {
  if (!best || count === 0) return () => [];
  const own: Split[][] =
    log && count === undefined
      ? [markedSplits(log), course.path ? statedSplits(log, course.path, best) : []]
      : [];
  const splits: Split[] | undefined =
    own
      .map((list) => list.filter((at) => at(best) > best.start).sort((a, b) => a(best) - b(best)))
      .find((list) => list.length > 0) ?? equalSplits(course, best, count ?? DEFAULT_SECTORS);
  if (!splits) return () => [];
  return (lap) => {
    const times: number[] = [
      lap.startsOnLine ? lap.start : Number.NaN,
      ...splits.map((at) => at(lap)),
      lap.endsOnLine ? lap.end : Number.NaN,
    ];
    return times.slice(1).map((end, k) => {
      const start: number = times[k];
      return start >= lap.start && end > start && end <= lap.end ? end - start : null;
    });
  };
}
