import type { TensorSeries } from "@kymo/tensor";
import { evenStepOf, evenTimes } from "./even";
import { columnOf } from "./fourier";
import { promisingLags } from "./lags";
import { maximize } from "./maximize";
import { overlap, type Pair, realOverlap } from "./overlap";

/** `a(t)` is closest to a multiple of `b(t - shift) exp(i m phase)`; m is 1 for a single signal. */
export interface Mismatch {
  /** 1 minus the normalised overlap: 0 for waveforms of the same shape. */
  readonly mismatch: number;
  /** What to add to the times of `b`, in the timescale of `a`. */
  readonly shift: number;
  /** In radians, from -π to π. Of phases that are equally good, the one nearest to 0. */
  readonly phase: number;
  /** The part that was compared, on the clock of `a`. */
  readonly start: number;
  readonly end: number;
}

/** An element to compare: its m, and its column on each side that has it. */
export interface Element {
  readonly m: number;
  readonly a: number | undefined;
  readonly b: number | undefined;
}

interface Search {
  readonly start: number;
  readonly end: number;
  readonly maxShift: number;
  /** Whether the waveforms were real, so that only the real parts are data. */
  readonly isReal: boolean;
}

function pairUp(elements: readonly Element[], x: TensorSeries, y: TensorSeries): Pair[] {
  return elements.map(({ m, a, b }) => ({
    m,
    a: a === undefined ? undefined : columnOf(x, a),
    b: b === undefined ? undefined : columnOf(y, b),
  }));
}

/** The best alignment of two complex tensors on one clock, over `start` to `end` of the first. */
export function align(
  elements: readonly Element[],
  [x, y]: readonly TensorSeries[],
  { start, end, maxShift, isReal }: Search,
): Mismatch | undefined {
  const finest: number = Math.min(evenStepOf(x), evenStepOf(y));
  const steps: number = Math.max(Math.round((end - start) / finest), 1);
  const step: number = (end - start) / steps;
  const time: Float64Array = evenTimes(start, steps, step);
  const fixed: TensorSeries = x.interpolate(time);
  const [first, last] = [y.time[0], y.time[y.nTimes - 1]];

  const at = (shift: number): Mismatch => {
    const [from, to] = [Math.max(start, first + shift), Math.min(end, last + shift)];
    // Each sample counts for as much of its step as lies in the common part. This is the trapezoid
    // rule, made to change smoothly with the shift.
    const weights = time.map((t) =>
      Math.max(Math.min(t + step / 2, to) - Math.max(t - step / 2, from), 0),
    );
    const moved = y.interpolate(
      time.map((t) => Math.min(Math.max(t - shift, first - step), last + step)),
    );
    const { phase, value } = (isReal ? realOverlap : overlap)(
      pairUp(elements, fixed, moved),
      weights,
    );
    return { mismatch: Math.max(1 - value, 0), shift, phase, start: from, end: to };
  };

  // Both grids pass through `start`, so that a lag of 0 is a shift of 0.
  const skipped: number = Math.ceil((first - start) / step - 1e-6);
  const stepsOfY: number = Math.floor((last - start) / step + 1e-6) - skipped;
  if (stepsOfY < 1) return undefined;
  const sliding: TensorSeries = y.interpolate(evenTimes(start + skipped * step, stepsOfY, step));
  const reach: number = Math.floor(maxShift / step);
  const shortest: number = Math.min(end - start, last - first);
  const low: number = Math.max(-maxShift, start - last + shortest / 2 - step);
  const high: number = Math.min(maxShift, end - first - shortest / 2 + step);
  const best: Mismatch | undefined = promisingLags(
    pairUp(elements, fixed, sliding),
    [steps + 1, stepsOfY + 1],
    [skipped - reach, skipped + reach],
  )
    .map((lag) =>
      at(
        maximize((shift) => -at(shift).mismatch, {
          start: (lag - skipped) * step,
          step,
          low,
          high,
        }),
      ),
    )
    .sort((p, q) => p.mismatch - q.mismatch)[0];
  if (!best || low > 0 || high < 0) return best;
  // A steady tone matches equally well at every shift; it is then left where it is.
  const unmoved: Mismatch = at(0);
  return Math.abs(unmoved.mismatch - best.mismatch) < 1e-14 ? unmoved : best;
}
