import type { Duration } from "@kymo/core";
import type { Epoch } from "./decimal-year";
import { dot, orthogonalise, project, type Span } from "./least-squares";
import { minimise, type Range } from "./minimise";

/** Motion that dies away after an earthquake. A step at the same time is fitted with it. */
export interface Postseismic {
  readonly at: Epoch;
  /** `"log"` is ln(1 + t/tau) and `"exp"` is 1 − exp(−t/tau), for the time t since `at`. */
  readonly kind: "log" | "exp";
  /** Such as `"30 day"`. Default: estimated for each component. */
  readonly tau?: Duration | undefined;
}

/** A postseismic term on a series' times. */
export interface Decay {
  readonly kind: Postseismic["kind"];
  readonly date: string;
  /** The days since the earthquake, and 0 before it. */
  readonly days: Float64Array;
  /** In days, if it is given. */
  readonly tau: number | undefined;
}

export function decayBasis({ kind, days }: Decay, tau: number): Float64Array {
  const basis = new Float64Array(days.length);
  for (let i = 0; i < days.length; i++) {
    basis[i] = kind === "log" ? Math.log1p(days[i] / tau) : -Math.expm1(-days[i] / tau);
  }
  return basis;
}

/** The derivative of the basis by ln tau. */
export function decaySlope({ kind, days }: Decay, tau: number): Float64Array {
  return days.map(kind === "log" ? (t) => -t / (t + tau) : (t) => (-t / tau) * Math.exp(-t / tau));
}

/** The ln tau that samples can show: from a tenth of the first one's delay to ten times the last's. */
function rangeOf({ days }: Decay): Range {
  const low: number = Math.log((days.find((t) => t > 0) ?? 1) / 10);
  const high: number = Math.log((days[days.length - 1] || 1) * 10);
  return { low, high, start: (low + high) / 2 };
}

/** Whether an estimate of tau stopped at the end of its range, so that it is no best value. */
export function isAtLimit(decay: Decay, tau: number): boolean {
  const { low, high } = rangeOf(decay);
  return Math.min(Math.log(tau) - low, high - Math.log(tau)) < 0.01;
}

const GRID = 12;

/**
 * Each decay's tau: the given one, or the one of least squares. `fixed` spans the other terms, and
 * `weigh` whitens a column, as was done to them and to `target`.
 */
export function estimateTaus(
  decays: readonly Decay[],
  fixed: Span,
  target: Float64Array,
  weigh: (column: Float64Array) => Float64Array,
): number[] {
  const free: Decay[] = decays.filter(({ tau }) => tau === undefined);
  const taus = (logs: readonly number[]): number[] =>
    decays.map((decay) => decay.tau ?? Math.exp(logs[free.indexOf(decay)]));
  if (free.length === 0) return taus([]);
  const unexplained: Float64Array = project(fixed, target).rest;
  const misfit = (logs: readonly number[]): number => {
    const columns: Float64Array[] = taus(logs).map(
      (tau, k) => project(fixed, weigh(decayBasis(decays[k], tau))).rest,
    );
    const { rest } = project(orthogonalise(columns), unexplained);
    return dot(rest, rest);
  };
  // The misfit can have several minima, so each tau starts from the best point of a coarse grid.
  const ranges: Range[] = free.map(rangeOf);
  for (const [k, { low, high }] of ranges.entries()) {
    const grid = Array.from({ length: GRID }, (_, i) => low + ((i + 0.5) / GRID) * (high - low));
    const costs: number[] = grid.map((x) => misfit(ranges.map((r, j) => (j === k ? x : r.start))));
    ranges[k] = { low, high, start: grid[costs.indexOf(Math.min(...costs))] };
  }
  return taus(minimise(misfit, ranges, 1e-4));
}
