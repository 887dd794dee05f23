import {
  everyPairedBlock,
  loadTimes,
  PAIRED_ROOM,
  PAIRED_SIMD,
  roundingSlack,
} from "@kymo/core/internal";

/** Below this many rows the copies cost more than the kernels gain. */
const FEWEST = 256;

const PLAN = {
  times: [Float64Array, PAIRED_ROOM],
  wanted: [Float64Array, PAIRED_ROOM],
  pieces: [Uint32Array, PAIRED_ROOM],
  matched: [Uint32Array, PAIRED_ROOM],
} as const;

/** As `match` of the inner join, or undefined if SIMD does not apply. */
export function matchBySimd(
  left: Float64Array,
  right: Float64Array,
  reach: number,
  rows: Uint32Array,
): number | undefined {
  if (left.length < FEWEST) return undefined;
  return PAIRED_SIMD.borrow(PLAN, ({ kernels, arrays: { times, wanted, pieces, matched } }) => {
    const [at, found] = [wanted.byteOffset, pieces.byteOffset];
    const share: number = roundingSlack(1);
    let total = 0;
    const isDone: boolean = everyPairedBlock(left, right, ({ from, to }, source) => {
      loadTimes(right, source, times);
      wanted.set(left.subarray(from, to));
      kernels.locate(times.byteOffset, source.to - source.from, at, to - from, found);
      const count = kernels.match(at, to - from, found, reach, share, from, matched.byteOffset);
      rows.set(matched.subarray(0, count), total);
      total += count;
      return true;
    });
    return isDone ? total : undefined;
  });
}
