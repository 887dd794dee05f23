import type { Arena } from "@kymo/core/internal";
import { type Kernels, SIMD } from "./simd/binary";

/** Rows summed at a time. Shorter data is left to the plain loop. */
const BLOCK = 4096;

const PLAN = {
  times: [Float64Array, BLOCK + 1],
  firsts: [Float64Array, BLOCK + 1],
  lasts: [Float64Array, BLOCK + 1],
  sums: [Float64Array, BLOCK],
  state: [Float64Array, 2],
} as const;

/** The steps to sum: each runs from one of `values` to the next row of `ends`. */
export interface Trapezoids {
  readonly time: Float64Array;
  readonly values: Float64Array;
  readonly ends: Float64Array;
  /** What turns twice a trapezoid's area into the result's unit. */
  readonly scale: number;
  /** Whether a step that is NaN is left out. */
  readonly skip: boolean;
}

/** Fills `out` from row `from` up to `to`. `state` holds the sum so far and its rounding error. */
function sumTrapezoids(
  { time, values, ends, scale, skip }: Trapezoids,
  from: number,
  to: number,
  state: Float64Array,
  out: Float64Array,
): void {
  let sum: number = state[0];
  let lost: number = state[1];
  for (let i = from; i < to; i++) {
    const width: number = time[i] - time[i - 1];
    const term: number = width * (values[i - 1] + ends[i]);
    const total: number = sum + term;
    if (Math.abs(total) < Infinity) {
      // The rounding error of each addition is carried along, so the sum does not drift on a long
      // log.
      lost += term - (total - sum);
      sum = total;
    } else if (width > 0 && !(skip && Number.isNaN(term))) sum = total;
    out[i] = (sum + lost) * scale;
  }
  state[0] = sum;
  state[1] = lost;
}

/** Sums in WebAssembly, and leaves each block that is not finite to the plain loop. */
function sumBySimd(
  { kernels, arrays }: Arena<Kernels, typeof PLAN>,
  steps: Trapezoids,
  out: Float64Array,
): true {
  const { time, values, ends, scale } = steps;
  const { times, firsts, sums, state } = arrays;
  const lasts: Float64Array = ends === values ? firsts : arrays.lasts;
  state.fill(0);
  for (let from = 1; from < out.length; from += BLOCK) {
    const to: number = Math.min(from + BLOCK, out.length);
    times.set(time.subarray(from - 1, to));
    firsts.set(values.subarray(from - 1, to));
    if (lasts !== firsts) lasts.set(ends.subarray(from - 1, to));
    const isSummed: boolean = kernels.sumFinite(
      times.byteOffset,
      firsts.byteOffset,
      lasts.byteOffset,
      to - from,
      scale,
      state.byteOffset,
      sums.byteOffset,
    );
    if (isSummed) out.set(sums.subarray(0, to - from), from);
    else sumTrapezoids(steps, from, to, state, out);
  }
  return true;
}

/** The running sum of the trapezoids, 0 at the first row. */
export function runningArea(steps: Trapezoids): Float64Array {
  const out = new Float64Array(steps.time.length);
  const isDone = out.length >= BLOCK && SIMD.borrow(PLAN, (arena) => sumBySimd(arena, steps, out));
  if (!isDone) sumTrapezoids(steps, 1, out.length, new Float64Array(2), out);
  return out;
}
