import type { Component } from "./model";
import { pick, regress } from "./regression";
import { median, robustDeviation } from "./robust";

const MOST_ROUNDS = 20;
/** A spike is judged by this many samples on each side. */
export const REACH = 5;
/** In robust deviations of the noise from one sample to the next. */
const SPIKE = 4;

/** The rows in runs that no step divides. */
function runsOf({ terms, rows }: Component): number[][] {
  const steps = terms.filter(({ date }) => date);
  const runs: number[][] = [];
  for (const [i, row] of rows.entries()) {
    if (i === 0 || steps.some(({ basis }) => basis[row] !== basis[rows[i - 1]])) runs.push([]);
    runs[runs.length - 1].push(row);
  }
  return runs;
}

/**
 * The rows whose offset is at most `limit` either way. A step needs a row on each side, so a run that
 * would lose all its rows keeps the middle one.
 */
function rowsWithin(runs: readonly number[][], offsets: Float64Array, limit: number): number[] {
  return runs.flatMap((run) => {
    const near: number[] = run.filter((row) => Math.abs(offsets[row]) <= limit);
    if (near.length > 0) return near;
    return [[...run].sort((a, b) => offsets[a] - offsets[b])[run.length >> 1]];
  });
}

/** Differences below this size are rounding, however small the others are. */
export function roundingOf({ values, rows }: Component): number {
  return 1e-12 * median(pick(values, rows).map(Math.abs));
}

/**
 * The rows whose residual is within `threshold` robust deviations of the median residual. The fit is
 * repeated without the others until nothing changes. Every round judges all rows again, so that
 * those which a wild value dragged out come back.
 */
export function withoutOutliers(component: Component, threshold: number): readonly number[] {
  const { values, rows: all } = component;
  const runs: number[][] = runsOf(component);
  const rounding: number = roundingOf(component);
  let kept: readonly number[] = all;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { fitted, terms } = regress(component, kept, "white");
    const residuals: Float64Array = values.map((value, row) => value - fitted[row]);
    const centre: number = median(pick(residuals, all));
    const next: number[] = rowsWithin(
      runs,
      residuals.map((residual) => residual - centre),
      threshold * Math.max(robustDeviation(pick(residuals, all)), rounding),
    );
    const isSame: boolean = next.length === kept.length && next.every((row, i) => row === kept[i]);
    if (isSame || next.length <= terms.length) break;
    kept = next;
  }
  return kept;
}

/** The rows that are near the running median. Unlike a fitted line, that follows an unknown step. */
export function withoutSpikes(component: Component): readonly number[] {
  const { rows } = component;
  const values: Float64Array = pick(component.values, rows);
  const offsets = new Float64Array(component.values.length);
  for (const [i, row] of rows.entries()) {
    offsets[row] = values[i] - median(values.subarray(Math.max(i - REACH, 0), i + REACH + 1));
  }
  const changes: Float64Array = values.subarray(1).map((value, i) => value - values[i]);
  const limit: number = (SPIKE * robustDeviation(changes)) / Math.SQRT2;
  const kept: number[] = rowsWithin(runsOf(component), offsets, limit);
  // If many are that far, the motion between samples outweighs the noise, and this test is blind.
  return kept.length > 0.8 * rows.length ? kept : rows;
}
