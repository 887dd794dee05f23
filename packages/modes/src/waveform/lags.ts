import { type Fft, planFft } from "@kymo/filters";
import { type Column, transformed, zeroColumn } from "./fourier";
import type { Pair } from "./overlap";
import { bestPhase } from "./phase";

/** The running sum of squared magnitudes: entry i covers the samples before i. */
function runningEnergy(columns: ReadonlyArray<Column | undefined>, length: number): Float64Array {
  const sum = new Float64Array(length + 1);
  for (const column of columns) {
    for (let i = 0; column && i < length; i++) sum[i + 1] += column.re[i] ** 2 + column.im[i] ** 2;
  }
  for (let i = 0; i < length; i++) sum[i + 1] += sum[i];
  return sum;
}

/** For each m, Σ conj(a[i]) b[i - lag] at every lag. Negative lags count from the end. */
function correlations(pairs: readonly Pair[], fft: Fft): Array<Column & { m: number }> {
  const sums = new Map<number, Column>();
  for (const { m, a, b } of pairs) {
    if (!a || !b) continue;
    const sum: Column = sums.get(m) ?? zeroColumn(fft.length);
    sums.set(m, sum);
    const [x, y] = [transformed(fft, a), transformed(fft, b)];
    for (let k = 0; k < fft.length; k++) {
      sum.re[k] += (x.re[k] * y.re[k] + x.im[k] * y.im[k]) / fft.length;
      sum.im[k] += (x.re[k] * y.im[k] - x.im[k] * y.re[k]) / fft.length;
    }
  }
  return [...sums].map(([m, { re, im }]) => {
    fft.forward(re, im);
    return { m, re, im };
  });
}

/** How many maxima are worth refining, and how far below the highest they may be. */
const MOST_LAGS = 4;
const LAG_SLACK = 0.02;

/**
 * The whole numbers of samples by which to delay `b` that give the best overlaps, best first. A few
 * samples always match well, so a lag counts only if the common part holds half of the shorter
 * waveform's samples and half of one waveform's energy.
 */
export function promisingLags(
  pairs: readonly Pair[],
  [lengthA, lengthB]: readonly [number, number],
  [low, high]: readonly [number, number],
): number[] {
  const fft: Fft = planFft(2 ** Math.ceil(Math.log2(lengthA + lengthB)));
  const sums = correlations(pairs, fft);
  const energyA: Float64Array = runningEnergy(
    pairs.map(({ a }) => a),
    lengthA,
  );
  const energyB: Float64Array = runningEnergy(
    pairs.map(({ b }) => b),
    lengthB,
  );
  const lags: number[] = [];
  for (let lag = Math.max(low, 1 - lengthB); lag <= Math.min(high, lengthA - 1); lag++) {
    lags.push(lag);
  }
  const bounded = lags.flatMap((lag) => {
    const [from, to] = [Math.max(lag, 0), Math.min(lengthB + lag, lengthA)];
    const inA: number = energyA[to] - energyA[from];
    const inB: number = energyB[to - lag] - energyB[from - lag];
    const shares: number[] = [inA / energyA[lengthA], inB / energyB[lengthB]];
    const isEnough: boolean =
      2 * (to - from) >= Math.min(lengthA, lengthB) && Math.max(...shares) >= 0.5;
    // Where one side is all but silent, the quotient would be rounding error.
    if (!isEnough || !(Math.min(...shares) > 1e-12)) return [];
    const k: number = (lag + fft.length) % fft.length;
    const norm: number = Math.sqrt(inA) * Math.sqrt(inB);
    return [
      {
        lag,
        k,
        norm,
        bound: sums.reduce((sum, { re, im }) => sum + Math.hypot(re[k], im[k]), 0) / norm,
      },
    ];
  });
  const scores = new Map<number, number>();
  let best = -Infinity;
  // No phase gives more than the sum of the terms' magnitudes, which spares most lags the search.
  for (const { lag, k, norm, bound } of bounded.sort((p, q) => q.bound - p.bound)) {
    if (bound < best - LAG_SLACK) break;
    const score: number =
      bestPhase(sums.map(({ m, re, im }) => ({ m, re: re[k], im: im[k] }))).value / norm;
    best = Math.max(best, score);
    scores.set(lag, score);
  }
  const isPeak = (lag: number, score: number): boolean =>
    [lag - 1, lag + 1].every((next) => score >= (scores.get(next) ?? -Infinity));
  return [...scores]
    .filter(([lag, score]) => score >= best - LAG_SLACK && isPeak(lag, score))
    .sort((p, q) => q[1] - p[1])
    .slice(0, MOST_LAGS)
    .map(([lag]) => lag);
}
