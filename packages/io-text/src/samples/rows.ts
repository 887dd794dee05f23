import type { Drops } from "@kymo/core/internal";
import type { SampleBlock, SampleData } from "./blocks";
import { groupRows } from "./group";

/** A part's samples, with the channel that each of its slots stands for. */
export interface SamplePart extends SampleData {
  readonly channelOfSlot: Uint16Array;
}

/** A block in its file. No channel has kept values in two of its runs. */
export interface PlacedBlock extends SampleBlock {
  readonly firstRow: number;
  readonly part: SamplePart;
}

export function placeBlocks(parts: readonly SamplePart[]): PlacedBlock[] {
  let rowCount = 0;
  return parts.flatMap((part) => {
    const leaders: Uint16Array = leadersOf(part);
    const isMerging: boolean = leaders.some((leader, slot) => leader !== slot);
    return part.blocks.map((block) => {
      const firstRow: number = rowCount;
      rowCount += block.rows.length;
      return { ...(isMerging ? mergeSlots(block, leaders, part.kept) : block), part, firstRow };
    });
  });
}

/** For each kept slot, the first kept slot of the same channel. Any other slot stands alone. */
function leadersOf({ channelOfSlot, kept }: SamplePart): Uint16Array {
  const first = new Map<number, number>();
  return channelOfSlot.map((channel, slot) => {
    if (!kept[slot]) return slot;
    if (!first.has(channel)) first.set(channel, slot);
    return first.get(channel) ?? slot;
  });
}

/** The block with each slot's rows in the run of its leader. */
function mergeSlots(block: SampleBlock, leaders: Uint16Array, kept: Uint8Array): SampleBlock {
  const { length } = block.rows;
  const [time, values] = [new Float64Array(length), new Float64Array(length)];
  const slots = new Uint16Array(length);
  spreadTimes(block, time);
  spreadSlots(block, leaders, slots);
  for (let i = 0; i < block.values.length; i++) values[block.rows[i]] = block.values[i];
  const { texts } = block;
  return { ...groupRows({ time, slots, values }, kept, (n) => new Float64Array(n)), texts };
}

function spreadTimes({ base, time, rows }: SampleBlock, target: Float64Array): void {
  for (let i = 0; i < rows.length; i++) target[rows[i]] = base + time[i];
}

/** Gives each row the number that `table` has for its slot. */
function spreadSlots(
  { starts, ends, rows }: SampleBlock,
  table: Uint16Array,
  target: Uint16Array,
): void {
  for (let slot = 0; slot < starts.length; slot++) {
    for (let i = starts[slot]; i < ends[slot]; i++) target[rows[i]] = table[slot];
  }
}

function countRows(blocks: readonly PlacedBlock[]): number {
  return blocks.reduce((sum, { rows }) => sum + rows.length, 0);
}

/** The time of every row, in file order. */
export function stampsOf(blocks: readonly PlacedBlock[]): Float64Array {
  const stamps = new Float64Array(countRows(blocks));
  for (const block of blocks) spreadTimes(block, stamps.subarray(block.firstRow));
  return stamps;
}

/** The channel of every row, in file order. */
export function channelsOf(blocks: readonly PlacedBlock[]): Uint16Array {
  const channels = new Uint16Array(countRows(blocks));
  for (const block of blocks) {
    spreadSlots(block, block.part.channelOfSlot, channels.subarray(block.firstRow));
  }
  return channels;
}

/** The steps back in time, within and between blocks. */
export function dropsOf(blocks: readonly PlacedBlock[]): Drops {
  let count = 0;
  let largest = 0;
  let previous = -Infinity;
  for (const { first, last, drops } of blocks) {
    const between: number = previous - first;
    count += drops.count + Number(between > 0);
    largest = Math.max(largest, drops.largest, between);
    previous = last;
  }
  return { count, largest };
}
