import { mapColumns, type Series, type TimeAxis } from "@kymo/core";
import { snapped } from "./clock";
import { mergeBySimd } from "./simd/merge";

/**
 * The commonest outer join in one pass: two plain series, linear and holding their ends. Undefined
 * where the general join is needed. `aligned` is the right's times.
 */
export function fusedOuterJoin(
  left: Series,
  right: Series,
  aligned: TimeAxis,
): [Series, Series] | undefined {
  const isPlain = (side: Series): boolean => side.length > 0 && !side.states && !side.valueLabels;
  if (!isPlain(left) || !isPlain(right)) return undefined;
  const { values } = right;
  let merged = mergeBySimd(left, { time: aligned.time, values }, false);
  if (merged === "rounded")
    merged = mergeBySimd(left, { time: snapped(aligned.time, left.time), values }, true);
  if (typeof merged !== "object") return undefined;
  const [time, a, b] = merged;
  const change = { time, clock: aligned, operation: "interpolate" };
  return [mapColumns(left, () => a, change), mapColumns(right, () => b, change)];
}
