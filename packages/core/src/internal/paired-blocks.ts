import { countBefore } from "../time/search";

/** The rows from `from` up to but not including `to`. */
export interface BlockRows {
  readonly from: number;
  readonly to: number;
}

/**
 * The most rows that a block takes from either side. It is no power of two, because arrays that
 * lie such a distance apart compete for the same places in the cache.
 */
const PAIRED_BLOCK = 3400;

/**
 * The length of an array for a block: its rows, one more on each side, and room for kernels that work
 * a little past their data.
 */
export const PAIRED_ROOM: number = PAIRED_BLOCK + 16;

/**
 * Cuts two sorted runs of times at the same instants, and calls `visit` with each pair of blocks in
 * order. Gives false as soon as `visit` does, or if one time repeats for more than a block.
 */
export function everyPairedBlock(
  a: Float64Array,
  b: Float64Array,
  visit: (a: BlockRows, b: BlockRows) => boolean,
): boolean {
  const timeAfter = (time: Float64Array, from: number): number =>
    from + PAIRED_BLOCK < time.length ? time[from + PAIRED_BLOCK] : Infinity;
  const rowsBefore = (time: Float64Array, from: number, end: number): BlockRows => ({
    from,
    to: from + countBefore(time.subarray(from, from + PAIRED_BLOCK), end),
  });
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const end: number = Math.min(timeAfter(a, i), timeAfter(b, j));
    const first: BlockRows = rowsBefore(a, i, end);
    const second: BlockRows = rowsBefore(b, j, end);
    if ((first.to === i && second.to === j) || !visit(first, second)) return false;
    i = first.to;
    j = second.to;
  }
  return true;
}

/**
 * Copies a block of values to `target[1]` on, between the rows before and after it. An end of the
 * data is repeated in place of a row that does not exist.
 */
export function loadValues(values: Float64Array, rows: BlockRows, target: Float64Array): void {
  const { from, to } = rows;
  target[0] = values[Math.max(from - 1, 0)];
  target.set(values.subarray(from, to), 1);
  target[to - from + 1] = values[Math.min(to, values.length - 1)];
}

/** As `loadValues`, for times. A row that does not exist lies at an infinite time. */
export function loadTimes(time: Float64Array, rows: BlockRows, target: Float64Array): void {
  const { from, to } = rows;
  loadValues(time, rows, target);
  if (from === 0) target[0] = -Infinity;
  target.fill(Infinity, to - from + (to < time.length ? 2 : 1), to - from + 4);
}
