import { SHARED_LENGTH, type Simd, sharedSimd } from "./load";

// The heap holds a block of values, a block of results, and the kernel's weights or sorted window.
const BLOCK: number = 4096;
const RESULTS: number = SHARED_LENGTH / 2;
const EXTRA: number = RESULTS + BLOCK;

/** Below this many results the copies cost more than the kernels gain. */
const FEWEST: number = 64;

function inBlocks(
  { heap }: Simd,
  values: Float64Array,
  size: number,
  out: Float64Array,
  kernel: (count: number) => void,
): void {
  for (let start = 0; start < out.length; start += BLOCK) {
    const count: number = Math.min(BLOCK, out.length - start);
    heap.set(values.subarray(start, start + count + size - 1));
    kernel(count);
    out.set(heap.subarray(RESULTS, RESULTS + count), start);
  }
}

/** As `correlate`, summed directly. Returns false, with nothing done, if SIMD does not apply. */
export function correlateBySimd(
  values: Float64Array,
  weights: Float64Array,
  out: Float64Array,
): boolean {
  const simd: Simd | null = out.length >= FEWEST && weights.length <= 256 ? sharedSimd() : null;
  if (!simd) return false;
  simd.heap.set(weights, EXTRA);
  inBlocks(simd, values, weights.length, out, (count) =>
    simd.kernels.correlate(0, 8 * EXTRA, weights.length, 8 * RESULTS, count),
  );
  return true;
}

/** A step costs O(size), so ranking is quicker for wider windows. */
const WIDEST_MEDIAN: number = 48;

/**
 * Sets `out[i]` to the median of `size` finite values from `values[i]` on. Returns false, with nothing
 * done, if SIMD does not apply.
 */
export function medianBySimd(values: Float64Array, size: number, out: Float64Array): boolean {
  const simd: Simd | null = out.length >= FEWEST && size <= WIDEST_MEDIAN ? sharedSimd() : null;
  if (!simd) return false;
  inBlocks(simd, values, size, out, (count) =>
    simd.kernels.slideMedian(0, size, 8 * EXTRA, 8 * RESULTS, (count + 1) >> 1),
  );
  return true;
}
