import type { Complex } from "@kymo/tensor";
import { maximize } from "./maximize";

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
export function bestPhase(terms: readonly Term[]): { phase: number; value: number } {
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
