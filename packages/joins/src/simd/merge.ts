import type { Series } from "@kymo/core";
import {
  type Arena,
  type BlockRows,
  countUpTo,
  everyPairedBlock,
  isOneTime,
  loadTimes,
  loadValues,
  oneTimeReach,
  PAIRED_ROOM,
  PAIRED_SIMD,
  type PairedKernels,
} from "@kymo/core/internal";

type Samples = Pick<Series, "time" | "values">;

/** The times of both sides, then the left and the right values at them. */
type Merged = readonly [time: Float64Array, left: Float64Array, right: Float64Array];

const PLAN = {
  leftTime: [Float64Array, PAIRED_ROOM],
  leftValues: [Float64Array, PAIRED_ROOM],
  rightTime: [Float64Array, PAIRED_ROOM],
  rightValues: [Float64Array, PAIRED_ROOM],
  pieces: [Uint32Array, PAIRED_ROOM],
  drawn: [Float64Array, PAIRED_ROOM],
  union: [Float64Array, 2 * PAIRED_ROOM],
  leftOut: [Float64Array, 2 * PAIRED_ROOM],
  rightOut: [Float64Array, 2 * PAIRED_ROOM],
} as const;

type MergeArena = Arena<PairedKernels, typeof PLAN>;

/** Pointers to one side's block and to its values in the union, and the block's number of rows. */
interface Block {
  readonly time: number;
  readonly values: number;
  readonly out: number;
  readonly rows: number;
}

/** The bytes from the start of a block to its first own row. */
const FIRST_ROW = 8;

function load(side: Samples, rows: BlockRows, [time, values, out]: Float64Array[]): Block {
  loadTimes(side.time, rows, time);
  loadValues(side.values, rows, values);
  return {
    time: time.byteOffset,
    values: values.byteOffset,
    out: out.byteOffset,
    rows: rows.to - rows.from,
  };
}

/** Fills the union's rows at the times of `own`. Counts the shared times, or gives -1 at a NaN. */
function place({ kernels, arrays }: MergeArena, own: Block, other: Block): number {
  const at: number = own.time + FIRST_ROW;
  const [pieces, drawn] = [arrays.pieces.byteOffset, arrays.drawn.byteOffset];
  kernels.locate(other.time, other.rows, at, own.rows, pieces);
  if (kernels.drawLines(at, own.rows, pieces, other.values - other.time, drawn)) return -1;
  return kernels.interleave(
    at,
    own.values + FIRST_ROW,
    drawn,
    own.rows,
    pieces,
    other.time,
    arrays.union.byteOffset,
    own.out,
    other.out,
  );
}

/** Merges a pair of blocks in the arena and counts the rows, or gives -1 at a repeated time or a NaN. */
function mergeBlocks(arena: MergeArena, left: Block, right: Block): number {
  const { hasRepeat } = arena.kernels;
  if (hasRepeat(left.time, left.rows) || hasRepeat(right.time, right.rows)) return -1;
  // The left side goes last, so a shared time is written as it has it.
  const shared: number = place(arena, right, left);
  return shared < 0 || place(arena, left, right) < 0 ? -1 : left.rows + right.rows - shared;
}

/** Whether the two sides' last times up to `t` differ, but only by rounding. */
function differByRounding(a: Float64Array, b: Float64Array, t: number): boolean {
  const [i, j] = [countUpTo(a, t) - 1, countUpTo(b, t) - 1];
  return i >= 0 && j >= 0 && a[i] !== b[j] && isOneTime(a, i, b, j);
}

function withNeighbours(time: Float64Array, { from, to }: BlockRows): Float64Array {
  return time.subarray(Math.max(from - 1, 0), to + 1);
}

/**
 * Both sides at the times of either, by straight lines and holding their ends. Unless `isSnapped`,
 * it gives "rounded" on meeting two times a rounding error apart. Undefined at a repeated time or a
 * NaN, and where SIMD is missing.
 */
export function mergeBySimd(
  left: Samples,
  right: Samples,
  isSnapped: boolean,
): Merged | "rounded" | undefined {
  return PAIRED_SIMD.borrow(PLAN, (arena) => {
    const { leftTime, leftValues, rightTime, rightValues, union, leftOut, rightOut } = arena.arrays;
    const [time, a, b] = [0, 1, 2].map(
      () => new Float64Array(left.time.length + right.time.length),
    );
    let total = 0;
    let isRounded = false;
    const isDone: boolean = everyPairedBlock(left.time, right.time, (first, second) => {
      const count: number = mergeBlocks(
        arena,
        load(left, first, [leftTime, leftValues, leftOut]),
        load(right, second, [rightTime, rightValues, rightOut]),
      );
      if (count < 0) return false;
      const reach: number = oneTimeReach(
        withNeighbours(left.time, first),
        withNeighbours(right.time, second),
      );
      // The kernel cannot see the block before, so the step from there is tested here.
      const isClose: boolean = total > 0 && union[0] - time[total - 1] <= reach;
      const nextClose = (row: number): number =>
        arena.kernels.nextClose(union.byteOffset, row + 1, count, reach);
      for (let row = isClose ? 0 : nextClose(0); !isSnapped && row < count; row = nextClose(row)) {
        isRounded = differByRounding(left.time, right.time, union[row]);
        if (isRounded) return false;
      }
      time.set(union.subarray(0, count), total);
      a.set(leftOut.subarray(0, count), total);
      b.set(rightOut.subarray(0, count), total);
      total += count;
      return true;
    });
    if (!isDone) return isRounded ? "rounded" : undefined;
    return [time.subarray(0, total), a.subarray(0, total), b.subarray(0, total)] as const;
  });
}
