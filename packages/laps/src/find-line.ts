import { lowerMedian } from "@kymo/core/internal";
import { valueAt } from "./between";
import { distanceAt, type Path, speedAt } from "./course";
import { crossings, type Gate, gateAt } from "./gate";

/** The car's passes of one place on its path, which is `distance` metres from the path's start. */
interface Trial {
  readonly distance: number;
  readonly count: number;
  readonly speed: number;
  readonly lapLength: number;
}

const TRIALS = 150;

/** A narrow line, in metres to each side, so that only passes on one stretch of track count. */
const REACH = 12;

/** The share of the most passes that a place must have to be on the lap. */
const ON_THE_LAP = 0.7;

/** Cars are fastest at the end of the main straight. Its start line is about this share of a lap earlier. */
const LEAD = 0.045;

function gateAlong(path: Path, distance: number): Gate {
  return gateAt(path, valueAt(path.distance, path.time, distance));
}

function tryPlace(path: Path, distance: number): Trial {
  const times: number[] = crossings(path, gateAlong(path, distance), REACH).map(({ time }) => time);
  const distances: number[] = times.map((time) => distanceAt(path, time));
  return {
    distance,
    count: times.length,
    speed: lowerMedian(times.map((time) => speedAt(path, time))),
    lapLength: lowerMedian(distances.slice(1).map((next, k) => next - distances[k])),
  };
}

/** Chooses a start line where the car passes lap after lap, a little before it is fastest. */
export function findLine(path: Path): Gate | undefined {
  const length: number = path.distance[path.distance.length - 1];
  // Steps of the golden ratio spread the places evenly round a lap of any length.
  const trials: Trial[] = Array.from({ length: TRIALS }, (_, k) =>
    tryPlace(path, length * (((k + 1) * 0.6180339887498949) % 1)),
  );
  const enough: number = Math.max(2, ON_THE_LAP * Math.max(...trials.map(({ count }) => count)));
  const fastest: Trial[] = trials
    .filter(({ count }) => count >= enough)
    .sort((a, b) => b.speed - a.speed);
  // The car may have come to the fastest place from the pit lane, so the earlier one is tried too.
  const lead: Trial | undefined = fastest
    .slice(0, 3)
    .map(({ distance, lapLength }) => tryPlace(path, distance - LEAD * lapLength))
    .find(({ count }) => count >= enough);
  const chosen: Trial | undefined = lead ?? fastest[0];
  return chosen && gateAlong(path, chosen.distance);
}
