import { type RowContext, reorder, stableOrder } from "@kymo/core/reading";
import { BLOCK_ROWS } from "./blocks";
import { pickRows } from "./group";
import type { PlacedBlock } from "./rows";

/** One channel's samples, in file order. */
export interface ChannelSamples {
  readonly time: Float64Array;
  readonly values: Float64Array;
  readonly isSorted: boolean;
}

export interface SplitContext extends RowContext {
  /** For each channel, whether it is wanted. The others come out empty. */
  readonly chosen: readonly boolean[];
  /** The time of every row, in place of those in the blocks. This array may be overwritten. */
  readonly stamps: Float64Array | undefined;
  /** The memory of the blocks' values, if it may be overwritten. */
  readonly slabs?: readonly Float64Array[];
}

/**
 * Splits rows by channel. The channels are views on a few shared buffers. Fresh memory costs more
 * than the copying, so the second array of each channel overwrites the source of the first.
 */
export function splitByChannel(
  blocks: readonly PlacedBlock[],
  context: SplitContext,
): ChannelSamples[] {
  const { stamps, chosen, slabs = [] } = context;
  const counts: number[] = chosen.map(() => 0);
  for (const block of blocks) {
    forEachRun(block, chosen, (channel, from, to) => {
      counts[channel] += to - from;
    });
  }
  const [fresh, total] = [carve(counts, []), counts.reduce((sum, count) => sum + count, 0)];
  if (stamps?.length === total) {
    const unsorted: Set<number> = gatherTimes(blocks, context, fresh);
    const values: Float64Array[] = carve(counts, [stamps]);
    gatherValues(blocks, chosen, values);
    return fresh.map((time, k) => ({ time, values: values[k], isSorted: !unsorted.has(k) }));
  }
  gatherValues(blocks, chosen, fresh);
  const times: Float64Array[] = carve(counts, slabs);
  const unsorted: Set<number> = gatherTimes(blocks, context, times);
  return times.map((time, k) => ({ time, values: fresh[k], isSorted: !unsorted.has(k) }));
}

/** Sorts a channel by time, stably and in place. */
export function sortSamples({ time, values, isSorted }: ChannelSamples): void {
  if (isSorted) return;
  const order: number[] = stableOrder(time);
  reorder(time, order);
  reorder(values, order);
}

/** Arrays of these lengths, in the spare memory as far as they fit, and else in one new buffer. */
function carve(lengths: readonly number[], spare: readonly Float64Array[]): Float64Array[] {
  const used: number[] = spare.map(() => 0);
  const fitted: Array<Float64Array | undefined> = lengths.map((length) => {
    const k: number = spare.findIndex((slab, i) => length > 0 && used[i] + length <= slab.length);
    if (k < 0) return undefined;
    used[k] += length;
    return spare[k].subarray(used[k] - length, used[k]);
  });
  const rest = new Float64Array(lengths.reduce((sum, n, k) => sum + (fitted[k] ? 0 : n), 0));
  let end = 0;
  return fitted.map((array, k) => {
    if (array) return array;
    end += lengths[k];
    return rest.subarray(end - lengths[k], end);
  });
}

/** Visits the block's runs that have values of chosen channels. */
function forEachRun(
  { starts, ends, part: { channelOfSlot, kept } }: PlacedBlock,
  chosen: readonly boolean[],
  visit: (channel: number, from: number, to: number) => void,
): void {
  for (let slot = 0; slot < starts.length; slot++) {
    const channel: number = channelOfSlot[slot];
    if (kept[slot] && chosen[channel] && ends[slot] > starts[slot]) {
      visit(channel, starts[slot], ends[slot]);
    }
  }
}

function gatherValues(
  blocks: readonly PlacedBlock[],
  chosen: readonly boolean[],
  targets: readonly Float64Array[],
): void {
  const next = new Int32Array(targets.length);
  for (const block of blocks) {
    forEachRun(block, chosen, (channel, from, to) => {
      targets[channel].set(block.values.subarray(from, to), next[channel]);
      next[channel] += to - from;
    });
  }
}

/** Reports each row that is earlier than the one before it in its channel. Returns those channels. */
function gatherTimes(
  blocks: readonly PlacedBlock[],
  { chosen, stamps, placeOf, problems }: SplitContext,
  targets: readonly Float64Array[],
): Set<number> {
  const next = new Int32Array(targets.length);
  const unsorted = new Set<number>();
  const picked = new Float64Array(stamps ? BLOCK_ROWS : 0);
  for (const block of blocks) {
    const { rows, firstRow } = block;
    const base: number = stamps ? -0 : block.base;
    const time = stamps ? pickRows(stamps.subarray(firstRow), rows, picked) : block.time;
    const stepsBack: number[] = [];
    forEachRun(block, chosen, (channel, from, to) => {
      const [target, start] = [targets[channel], next[channel]];
      next[channel] += to - from;
      if (copyTimes(base, time, from, to, target, start)) return;
      unsorted.add(channel);
      for (let at = Math.max(start, 1); at < next[channel]; at++) {
        if (target[at] < target[at - 1]) stepsBack.push(rows[from + at - start]);
      }
    });
    for (const row of Uint16Array.from(stepsBack).sort()) {
      problems.add("unsorted-time", placeOf(firstRow + row));
    }
  }
  return unsorted;
}

/** Returns whether the times are in order, from the one before `start` on. */
function copyTimes(
  base: number,
  time: Int32Array | Float64Array,
  from: number,
  to: number,
  target: Float64Array,
  start: number,
): boolean {
  let previous: number = start > 0 ? target[start - 1] : -Infinity;
  let isSorted = true;
  for (let i = from, at = start; i < to; i++) {
    const stamp: number = base + time[i];
    if (stamp < previous) isSorted = false;
    target[at++] = stamp;
    previous = stamp;
  }
  return isSorted;
}
