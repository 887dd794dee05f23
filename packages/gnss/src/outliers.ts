import type { Component } from "./model";
import { pick, regress } from "./regression";
import { median, robustDeviation } from "./robust";

const MOST_ROUNDS = 20;
/** Residuals below this share of the values are rounding, however small the others are. */
const ROUNDING = 1e-12;

/** The rows in runs that no step divides. */
function runsOf({ terms }: Component, rows: readonly number[]): number[][] {
  const steps = terms.filter(({ date }) => date);
  const runs: number[][] = [];
  for (const [i, row] of rows.entries()) {
    if (i === 0 || steps.some(({ basis }) => basis[row] !== basis[rows[i - 1]])) runs.push([]);
    runs[runs.length - 1].push(row);
  }
  return runs;
}

/**
 * The rows whose residual is within `threshold` robust deviations of the median residual. The fit is
 * repeated without the others until nothing changes. Every round judges all rows again, so that
 * those which a wild value dragged out come back.
 */
export function withoutOutliers(component: Component, threshold: number): readonly number[] {
  const { values, rows: all } = component;
  const runs: number[][] = runsOf(component, all);
  const rounding: number = ROUNDING * median(pick(values, all).map(Math.abs));
  let kept: readonly number[] = all;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { fitted, terms } = regress(component, kept, "white");
    const residuals: Float64Array = values.map((value, row) => value - fitted[row]);
    const centre: number = median(pick(residuals, all));
    const limit: number = threshold * Math.max(robustDeviation(pick(residuals, all)), rounding);
    const next: number[] = runs.flatMap((run) => {
      const near: number[] = run.filter((row) => Math.abs(residuals[row] - centre) <= limit);
      if (near.length > 0) return near;
      // A step needs a row on each side, so the run keeps its middle one.
      return [[...run].sort((a, b) => residuals[a] - residuals[b])[run.length >> 1]];
    });
    const isSame: boolean = next.length === kept.length && next.every((row, i) => row === kept[i]);
    if (isSame || next.length <= terms.length) break;
    kept = next;
  }
  return kept;
}
