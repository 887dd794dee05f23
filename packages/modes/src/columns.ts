import type { TensorSeries } from "@kymo/tensor";
import { holdsMode, type Layout, listModes, modeIndex } from "./layout";

/** Complex columns over time. */
export interface Columns {
  readonly re: readonly Float64Array[];
  readonly im: readonly Float64Array[];
}

/** A column for each mode of a layout: what the kernels work on. */
export interface Modes extends Layout, Columns {}

/** A complex tensor of time by modes, with its layout. Every `ModesSeries` is one. */
export interface ModesTensor extends Layout {
  readonly tensor: TensorSeries;
}

export function modesOf({ spinWeight, ellMin, ellMax, tensor }: ModesTensor): Modes {
  return { spinWeight, ellMin, ellMax, re: tensor.re, im: tensor.im as readonly Float64Array[] };
}

export function zeroColumns(count: number, length: number): Columns {
  const part = (): Float64Array[] => Array.from({ length: count }, () => new Float64Array(length));
  return { re: part(), im: part() };
}

/**
 * Rearranges the modes into another layout, without copying. A mode that either layout lacks is
 * zero.
 */
export function relayout(modes: Modes, { spinWeight, ellMin, ellMax }: Layout): Modes {
  const layout: Layout = { spinWeight, ellMin, ellMax };
  const zero = new Float64Array(modes.re[0].length);
  const pick = (part: readonly Float64Array[]): Float64Array[] =>
    listModes(layout).map(([ell, m]) =>
      holdsMode(modes, ell, m) && holdsMode(layout, ell, m) ? part[modeIndex(modes, ell, m)] : zero,
    );
  return { ...layout, re: pick(modes.re), im: pick(modes.im) };
}

/** Adds `weight` times `column` to `sum`. */
export function accumulate(sum: Float64Array, weight: number, column: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * column[i];
}
