import { parseOptions } from "@kymo/core/internal";
import type { Complex } from "@kymo/tensor";
import * as z from "zod";
import { checkMode, ellSchema, parity, signedEllSchema } from "./layout";

/**
 * Wigner's d(row, column) at the smallest ℓ for which it exists. There its sum has a single term.
 */
export function firstWignerD(row: number, column: number, theta: number): number {
  const cosines: number = Math.abs(row + column);
  const sines: number = Math.abs(row - column);
  const cos: number = Math.cos(theta / 2);
  const sin: number = Math.sin(theta / 2);
  let value: number = row > column ? parity(row - column) : 1;
  // The binomial goes first, so that the product underflows only if the result does.
  for (let k = 1; k <= sines; k++) value *= Math.sqrt((cosines + k) / k);
  for (let k = 0; k < cosines; k++) value *= cos;
  for (let k = 0; k < sines; k++) value *= sin;
  return value;
}

/**
 * The harmonics of one spin and m at (θ, 0), where they are real, indexed by ℓ up to `ellMax`.
 * Uses the three-term recurrence of Wigner's d in ℓ, which is stable upwards (Kostelec and
 * Rockmore, "FFTs on the rotation group", 2008).
 */
export function harmonicsOverEll(
  spin: number,
  m: number,
  ellMax: number,
  theta: number,
): Float64Array {
  const values = new Float64Array(ellMax + 1);
  const cos: number = Math.cos(theta);
  let previous = 0;
  let current: number = parity(spin) * firstWignerD(m, -spin, theta);
  let below = 0;
  for (let ell = Math.max(Math.abs(spin), Math.abs(m)); ell <= ellMax; ell++) {
    values[ell] = Math.sqrt((2 * ell + 1) / (4 * Math.PI)) * current;
    const up: number = ell + 1;
    const above: number = Math.sqrt((up * up - m * m) * (up * up - spin * spin)) / up;
    const shift: number = ell === 0 ? 0 : (m * spin) / (ell * up);
    const next: number = ((2 * ell + 1) * (cos + shift) * current - below * previous) / above;
    previous = current;
    current = next;
    below = above;
  }
  return values;
}

const angleSchema = z.union([z.number(), z.nan()], { error: "expected an angle in radians" });
const argumentsSchema = z.object({
  spin: signedEllSchema,
  ell: ellSchema,
  theta: angleSchema,
  phi: angleSchema,
});

/**
 * The spin-weighted spherical harmonic ₛYₗₘ at colatitude `theta` and azimuth `phi`, in radians.
 * It is 0 where ℓ < |s|, and otherwise NaN at an angle that is NaN.
 */
export function swsh(spin: number, ell: number, m: number, theta: number, phi: number): Complex {
  parseOptions("swsh", argumentsSchema, { spin, ell, theta, phi });
  checkMode({ spinWeight: spin, ellMin: ell, ellMax: ell }, ell, m);
  if (ell < Math.abs(spin)) return { re: 0, im: 0 };
  const size: number = Number.isNaN(theta) ? theta : harmonicsOverEll(spin, m, ell, theta)[ell];
  // Adding 0 turns -0 into 0.
  return { re: size * Math.cos(m * phi) + 0, im: size * Math.sin(m * phi) + 0 };
}
