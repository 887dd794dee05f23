import {
  type BlockRows,
  countUpTo,
  everyPairedBlock,
  loadTimes,
  loadValues,
  PAIRED_ROOM,
  PAIRED_SIMD,
} from "@kymo/core/internal";

/** Below this many results the copies cost more than the kernels gain. */
const FEWEST = 256;

const PLAN = {
  times: [Float64Array, PAIRED_ROOM],
  levels: [Float64Array, PAIRED_ROOM],
  wanted: [Float64Array, PAIRED_ROOM],
  results: [Float64Array, PAIRED_ROOM],
  pieces: [Uint32Array, PAIRED_ROOM],
} as const;

/**
 * Draws the lines between samples at sorted times before the last sample, and tells whether it met a
 * NaN or passed a repeated time. Undefined if SIMD does not apply.
 */
export function drawLinesBySimd(
  time: Float64Array,
  values: Float64Array,
  at: Float64Array,
  out: Float64Array,
): boolean | undefined {
  if (at.length < FEWEST) return undefined;
  const first: number = countUpTo(time, at[0]) - 1;
  const end: number = countUpTo(time, at[at.length - 1]) + 1;
  const [usedTime, usedValues] = [time.subarray(first, end), values.subarray(first, end)];
  return PAIRED_SIMD.borrow(
    PLAN,
    ({ kernels, arrays: { times, levels, wanted, results, pieces } }) => {
      const toValue: number = levels.byteOffset - times.byteOffset;
      let jumps = false;
      const isDone: boolean = everyPairedBlock(at, usedTime, ({ from, to }, source: BlockRows) => {
        const count: number = to - from;
        const rows: number = source.to - source.from;
        loadTimes(usedTime, source, times);
        loadValues(usedValues, source, levels);
        wanted.set(at.subarray(from, to));
        kernels.locate(times.byteOffset, rows, wanted.byteOffset, count, pieces.byteOffset);
        const metNaN: boolean = kernels.drawLines(
          wanted.byteOffset,
          count,
          pieces.byteOffset,
          toValue,
          results.byteOffset,
        );
        if (metNaN || kernels.hasRepeat(times.byteOffset, rows)) jumps = true;
        out.set(results.subarray(0, count), from);
        return true;
      });
      return isDone ? jumps : undefined;
    },
  );
}
