// Wigner's D matrix changes with the rotor, and building it at each time is slow. So a rotation is
// split into three turns about z, which only change phases, and two fixed quarter turns about y:
//   Rz(φ) Ry(θ) Rz(ψ) = Rz(φ + π/2) Ry(π/2) Rz(θ + π) Ry(π/2) Rz(ψ + π/2).
// Every factor is unitary and none divides by sin θ, so high ℓ and the poles lose no accuracy.
import { type Modes, zeroColumns } from "./columns";
import { firstWignerD } from "./harmonics";
import { countModes, lowestEll, modeIndex } from "./layout";
import { eulerAngles } from "./rotor";

/**
 * Wigner's d(ℓ; m, n; π/2) for m and n from 0 to ℓ, row by row. The recurrence in m runs inwards
 * from m = ℓ, where the values are smallest, and is stable in that direction.
 */
function quarterTurnTable(ell: number): Float64Array {
  const size: number = ell + 1;
  const table = new Float64Array(size * size);
  for (let n = 0; n <= ell; n++) table[ell * size + n] = firstWignerD(ell, n, Math.PI / 2);
  for (let m = ell; m > 0; m--) {
    const up: number = Math.sqrt((ell - m) * (ell + m + 1));
    const down: number = Math.sqrt((ell + m) * (ell - m + 1));
    for (let n = 0; n <= ell; n++) {
      const above: number = m === ell ? 0 : table[(m + 1) * size + n];
      table[(m - 1) * size + n] = (2 * n * table[m * size + n] - up * above) / down;
    }
  }
  return table;
}

/** The weights of one ℓ at one time, for m from -ℓ to ℓ, and the turns that act on them in place. */
class Multiplet {
  readonly re: Float64Array;
  readonly im: Float64Array;
  private readonly ell: number;
  private readonly table: Float64Array;
  /** For each n, the real and imaginary parts of f(n) + f(-n) and then of f(n) - f(-n). */
  private readonly folded: Float64Array;

  constructor(ell: number) {
    this.ell = ell;
    this.re = new Float64Array(2 * ell + 1);
    this.im = new Float64Array(2 * ell + 1);
    this.table = quarterTurnTable(ell);
    this.folded = new Float64Array(4 * (ell + 1));
  }

  /** Multiplies weight m by exp(-imα), given the cosine and sine of α. */
  turnAboutZ(cos: number, sin: number): void {
    const { re, im, ell } = this;
    let c: number = cos;
    let s: number = sin;
    for (let up = ell + 1, down = ell - 1; down >= 0; up++, down--) {
      const upper: number = re[up];
      re[up] = c * upper + s * im[up];
      im[up] = c * im[up] - s * upper;
      const lower: number = re[down];
      re[down] = c * lower - s * im[down];
      im[down] = c * im[down] + s * lower;
      const next: number = c * cos - s * sin;
      s = s * cos + c * sin;
      c = next;
    }
  }

  /**
   * Multiplies by d(π/2). A quarter of the matrix is enough, because d(m, -n) = (-1)^(ℓ + m) d(m, n)
   * and d(-m, n) = (-1)^(ℓ + n) d(m, n).
   */
  quarterTurnAboutY(): void {
    const { re, im, ell, table, folded } = this;
    folded[0] = re[ell];
    folded[1] = im[ell];
    for (let n = 1; n <= ell; n++) {
      folded[4 * n] = re[ell + n] + re[ell - n];
      folded[4 * n + 1] = im[ell + n] + im[ell - n];
      folded[4 * n + 2] = re[ell + n] - re[ell - n];
      folded[4 * n + 3] = im[ell + n] - im[ell - n];
    }
    for (let m = 0; m <= ell; m++) {
      const row: number = m * (ell + 1);
      const side: number = 2 * ((ell + m) & 1);
      // The sums over the n for which ℓ + n is even, and odd.
      let evenRe = 0;
      let evenIm = 0;
      let oddRe = 0;
      let oddIm = 0;
      for (let n = ell; n >= 0; n -= 2) {
        evenRe += table[row + n] * folded[4 * n + side];
        evenIm += table[row + n] * folded[4 * n + side + 1];
        if (n === 0) break;
        oddRe += table[row + n - 1] * folded[4 * n - 4 + side];
        oddIm += table[row + n - 1] * folded[4 * n - 3 + side];
      }
      re[ell - m] = evenRe - oddRe;
      im[ell - m] = evenIm - oddIm;
      re[ell + m] = evenRe + oddRe;
      im[ell + m] = evenIm + oddIm;
    }
  }
}

/** For each rotor, the cosine and sine of its three turns about z, in the order of their use. */
function turnsAboutZ([w, x, y, z]: readonly Float64Array[]): Float64Array {
  const turns = new Float64Array(6 * w.length);
  for (let i = 0; i < w.length; i++) {
    const { theta, phi, psi } = eulerAngles(w[i], x[i], y[i], z[i]);
    turns[6 * i] = -Math.sin(psi);
    turns[6 * i + 1] = Math.cos(psi);
    turns[6 * i + 2] = -Math.cos(theta);
    turns[6 * i + 3] = -Math.sin(theta);
    turns[6 * i + 4] = -Math.sin(phi);
    turns[6 * i + 5] = Math.cos(phi);
  }
  return turns;
}

/**
 * The modes of the function after the rotors have turned it. `rotors` holds the columns w, x, y and
 * z, with a row for each time or a single row for all.
 */
export function rotateModes(modes: Modes, rotors: readonly Float64Array[]): Modes {
  const nTimes: number = modes.re[0].length;
  const { re, im } = zeroColumns(countModes(modes), nTimes);
  const turns: Float64Array = turnsAboutZ(rotors);
  const stride: number = rotors[0].length === 1 ? 0 : 6;
  for (let ell = lowestEll(modes); ell <= modes.ellMax; ell++) {
    const weights = new Multiplet(ell);
    const first: number = modeIndex(modes, ell, -ell);
    for (let i = 0, at = 0; i < nTimes; i++, at += stride) {
      for (let k = 0; k <= 2 * ell; k++) {
        weights.re[k] = modes.re[first + k][i];
        weights.im[k] = modes.im[first + k][i];
      }
      weights.turnAboutZ(turns[at], turns[at + 1]);
      weights.quarterTurnAboutY();
      weights.turnAboutZ(turns[at + 2], turns[at + 3]);
      weights.quarterTurnAboutY();
      weights.turnAboutZ(turns[at + 4], turns[at + 5]);
      for (let k = 0; k <= 2 * ell; k++) {
        re[first + k][i] = weights.re[k];
        im[first + k][i] = weights.im[k];
      }
    }
  }
  return { ...modes, re, im };
}
