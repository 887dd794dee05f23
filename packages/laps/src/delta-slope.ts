import { valueAt } from "./between";
import type { LapComparison } from "./compare";

/** In metres. Over less, the noise of GPS hides the driving. */
const WINDOW = 20;

/**
 * How fast lap `b` loses time at each distance of a comparison, in seconds per metre; it is negative
 * where `b` gains. It is the mean over the 20 m around the place, or the part of them inside the lap.
 */
export function deltaSlope({
  distance,
  delta,
}: Pick<LapComparison, "distance" | "delta">): Float64Array {
  return distance.map((at) => {
    const from: number = Math.max(at - WINDOW / 2, distance[0]);
    const to: number = Math.min(at + WINDOW / 2, distance[distance.length - 1]);
    return (valueAt(distance, delta, to) - valueAt(distance, delta, from)) / (to - from);
  });
}
