import type { Arena } from "../internal/simd";
import { type Kernels, SIMD } from "./binary";

/** Values copied and scanned at a time. Shorter arrays are left to the plain loops. */
const BLOCK = 4096;

/** Blocks share this many values, so that no step is missed and the last block is never too short. */
const OVERLAP = 2;

const PLAN = { block: [Float64Array, BLOCK], range: [Float64Array, 2] } as const;

type ScanArena = Arena<Kernels, typeof PLAN>;

function scan<Result>(
  values: Float64Array,
  work: (arena: ScanArena) => Result,
): Result | undefined {
  return values.length < BLOCK ? undefined : SIMD.borrow(PLAN, work);
}

/** Copies each block of `values` into `block` in turn, for as long as `passes`. */
function everyBlock(
  values: Float64Array,
  block: Float64Array,
  passes: (count: number, row: number) => number | boolean,
): boolean {
  for (let row = 0; row + OVERLAP < values.length; row += BLOCK - OVERLAP) {
    const part: Float64Array = values.subarray(row, row + BLOCK);
    block.set(part);
    if (!passes(part.length, row)) return false;
  }
  return true;
}

/** As `allFinite`, or undefined if SIMD does not apply. */
export function allFiniteBySimd(values: Float64Array): boolean | undefined {
  return scan(values, ({ kernels, arrays: { block } }) =>
    everyBlock(values, block, (count) => kernels.allFinite(block.byteOffset, count)),
  );
}

/** Whether each time is within `limit` of the first plus its row times `step`. Undefined as above. */
export function followsGridBySimd(
  time: Float64Array,
  step: number,
  limit: number,
): boolean | undefined {
  return scan(time, ({ kernels, arrays: { block } }) =>
    everyBlock(
      time,
      block,
      (count, row) =>
        !(kernels.furthestOffGrid(block.byteOffset, count, row, time[0], step) > limit),
    ),
  );
}

/** As `stepRange`, or undefined if SIMD does not apply. */
export function stepRangeBySimd(time: Float64Array): [number, number] | undefined {
  return scan(time, ({ kernels, arrays: { block, range } }): [number, number] => {
    range.set([Infinity, -Infinity]);
    everyBlock(time, block, (count) => {
      kernels.widenSteps(block.byteOffset, count, range.byteOffset);
      return true;
    });
    return [range[0], range[1]];
  });
}
