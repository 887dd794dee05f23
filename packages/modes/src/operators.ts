import { KymoError } from "@kymo/core";
import { accumulate, type Modes, zeroColumns } from "./columns";
import { countModes, holdsMode, type Layout, listModes, modeIndex, parity } from "./layout";

/** An operator that moves each mode to one other mode of the same ℓ. */
interface Ladder {
  readonly spinStep?: number;
  readonly mStep?: number;
  /** The arguments describe the mode before it is moved. */
  factor(ell: number, m: number, spin: number): number;
}

export const raise = (ell: number, n: number): number => Math.sqrt((ell - n) * (ell + n + 1));
const lower = (ell: number, n: number): number => raise(ell, -n);

const LADDERS = {
  Lz: { factor: (_ell, m) => m },
  Lplus: { mStep: 1, factor: raise },
  Lminus: { mStep: -1, factor: lower },
  Lsquared: { factor: (ell) => ell * (ell + 1) },
  Rz: { factor: (_ell, _m, spin) => -spin },
  Rplus: { spinStep: -1, factor: (ell, _m, spin) => lower(ell, spin) },
  Rminus: { spinStep: 1, factor: (ell, _m, spin) => raise(ell, spin) },
  Rsquared: { factor: (ell) => ell * (ell + 1) },
  eth: { spinStep: 1, factor: (ell, _m, spin) => raise(ell, spin) },
  ethbar: { spinStep: -1, factor: (ell, _m, spin) => -lower(ell, spin) },
  ethGHP: { spinStep: 1, factor: (ell, _m, spin) => raise(ell, spin) / Math.SQRT2 },
  ethbarGHP: { spinStep: -1, factor: (ell, _m, spin) => -lower(ell, spin) / Math.SQRT2 },
} satisfies Record<string, Ladder>;

export type OperatorName = keyof typeof LADDERS;

/** Applies an angular operator. The range of ℓ does not change. */
export function applyOperator(modes: Modes, name: OperatorName): Modes {
  const { spinStep = 0, mStep = 0, factor }: Ladder = LADDERS[name];
  const layout: Layout = { ...modes, spinWeight: modes.spinWeight + spinStep };
  const { re, im } = zeroColumns(countModes(layout), modes.re[0].length);
  for (const [from, [ell, m]] of listModes(modes).entries()) {
    if (!holdsMode(modes, ell, m) || !holdsMode(layout, ell, m + mStep)) continue;
    const weight: number = factor(ell, m, modes.spinWeight);
    accumulate(re[from + mStep], weight, modes.re[from]);
    accumulate(im[from + mStep], weight, modes.im[from]);
  }
  return { ...layout, re, im };
}

/** The modes of the conjugate function, whose spin weight is the opposite. */
export function conjugate(modes: Modes): Modes {
  const { re, im } = zeroColumns(countModes(modes), modes.re[0].length);
  for (const [from, [ell, m]] of listModes(modes).entries()) {
    const sign: number = parity(modes.spinWeight + m);
    accumulate(re[modeIndex(modes, ell, -m)], sign, modes.re[from]);
    accumulate(im[modeIndex(modes, ell, -m)], -sign, modes.im[from]);
  }
  return { ...modes, spinWeight: 0 - modes.spinWeight, re, im };
}

/** The modes of the function's real or imaginary part. */
export function takePart(modes: Modes, part: "real" | "imag"): Modes {
  if (modes.spinWeight !== 0) {
    throw new KymoError(
      "invalid-data",
      `${part}: the spin weight is ${modes.spinWeight}; expected 0, as the part has no spin weight otherwise. Evaluate the function first, or take the part of a single mode`,
    );
  }
  const bar: Modes = conjugate(modes);
  const mix = (side: "re" | "im", own: number, other: number): Float64Array[] =>
    modes[side].map((column, k) => column.map((x, i) => (own * x + other * bar[side][k][i]) / 2));
  return part === "real"
    ? { ...modes, re: mix("re", 1, 1), im: mix("im", 1, 1) }
    : { ...modes, re: mix("im", 1, -1), im: mix("re", -1, 1) };
}
