import { type Fft, planFft } from "@kymo/filters";
import type { Complex } from "@kymo/tensor";
import { type Column, transformed, zeroColumn } from "./fourier";
import { maximize } from "./maximize";

/** The same element of two waveforms on even times of one step. Undefined stands for zero. */
export interface Pair {
  /** A phase φ multiplies `b` by exp(imφ). */
  readonly m: number;
  readonly a: Column | undefined;
  readonly b: Column | undefined;
}

/** The sum of conj(a) b over the elements that share an m. */
interface Term extends Complex {
  readonly m: number;
}

function turned(terms: readonly Term[], phase: number): number {
  let sum = 0;
  for (const { m, re, im } of terms) sum += re * Math.cos(m * phase) - im * Math.sin(m * phase);
  return sum;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The phase nearest to 0 at which the real part of Σ term exp(imφ) is greatest, and that value. */
function bestPhase(terms: readonly Term[]): { phase: number; value: number } {
  const turning: Term[] = terms.filter(({ m, re, im }) => m !== 0 && (re !== 0 || im !== 0));
  const orders: number[] = turning.map(({ m }) => Math.abs(m));
  const period: number = (2 * Math.PI) / (orders.reduce(commonDivisor, 0) || 1);
  let phase = 0;
  if (new Set(orders).size === 1) {
    const re: number = turning.reduce((sum, term) => sum + term.re, 0);
    const im: number = turning.reduce((sum, term) => sum + Math.sign(term.m) * term.im, 0);
    phase = Math.atan2(-im, re) / orders[0];
  } else if (turning.length > 0) {
    // Weak odd modes leave two maxima of nearly one height, so each maximum of the scan is refined.
    const count: number = 8 * Math.max(...orders);
    const step: number = period / count;
    const score = (x: number): number => turned(turning, x);
    const scan: number[] = Array.from({ length: count }, (_, k) => score(k * step));
    scan.forEach((value, k) => {
      if (value < scan[(k + 1) % count] || value < scan[(k + count - 1) % count]) return;
      const found: number = maximize(score, { start: k * step, step });
      if (score(found) > score(phase)) phase = found;
    });
    phase -= period * Math.round(phase / period);
  }
  return { phase: phase + 0, value: turned(terms, phase) };
}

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

/**
 * The overlap of columns on the same times, best over phase, with a weight for each time. It is NaN
 * if one side is zero.
 */
export function overlap(
  pairs: readonly Pair[],
  weights: Float64Array,
): { phase: number; value: number } {
  const product = (x: Column | undefined, y: Column | undefined): Complex => {
    let [re, im] = [0, 0];
    for (let i = 0; x && y && i < weights.length; i++) {
      re += weights[i] * (x.re[i] * y.re[i] + x.im[i] * y.im[i]);
      im += weights[i] * (x.re[i] * y.im[i] - x.im[i] * y.re[i]);
    }
    return { re, im };
  };
  const norm = (side: "a" | "b"): number =>
    Math.sqrt(pairs.reduce((sum, pair) => sum + product(pair[side], pair[side]).re, 0));
  const { phase, value } = bestPhase(pairs.map(({ m, a, b }) => ({ m, ...product(a, b) })));
  return { phase, value: value / norm("a") / norm("b") };
}
