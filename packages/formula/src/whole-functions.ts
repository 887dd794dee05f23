import { summaryOf } from "@kymo/core/internal";
import type { WholeFunction } from "./signature";

function figureOf(name: "mean" | "min" | "max"): WholeFunction {
  return {
    parameters: [["x", "signal"]],
    figure: (x, { maxGap }) => summaryOf(x, { maxGap })[name],
  };
}

/** The functions that give one figure for a whole signal. They are the figures of `statistics`. */
export const WHOLE_FUNCTIONS: ReadonlyMap<string, WholeFunction> = new Map(
  (["mean", "min", "max"] as const).map((name) => [name, figureOf(name)]),
);
