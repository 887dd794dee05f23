import type { Complex } from "@kymo/tensor";
import type { Column } from "./fourier";
import { bestPhase } from "./phase";

/** The same element of two waveforms on even times of one step. Undefined stands for zero. */
export interface Pair {
  /** A phase φ multiplies `b` by exp(imφ). */
  readonly m: number;
  readonly a: Column | undefined;
  readonly b: Column | undefined;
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

/**
 * The same for real signals, whose imaginary parts are their Hilbert transforms. Those are wrong near
 * the ends of the data, so the one of `a` is not used, and the one of `b` only as far as the phase needs.
 */
export function realOverlap(
  pairs: readonly Pair[],
  weights: Float64Array,
): { phase: number; value: number } {
  let [aa, ax, ay, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (const { a, b } of pairs) {
    weights.forEach((weight, i) => {
      const [own, x, y] = [a?.re[i] ?? 0, b?.re[i] ?? 0, b?.im[i] ?? 0];
      aa += weight * own * own;
      ax += weight * own * x;
      ay += weight * own * y;
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
    });
  }
  // Least squares for a ≈ p x + q y. Turning b by φ gives x cos φ - y sin φ.
  const slope: number = xy / xx;
  const q: number = (ay - slope * ax) / (yy - slope * xy);
  const p: number = ax / xx - slope * q;
  return { phase: Math.atan2(-q, p) + 0, value: Math.sqrt((p * ax + q * ay) / aa) };
}
