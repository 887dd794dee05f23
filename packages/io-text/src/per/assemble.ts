import { KymoError, Log, reorder, Series, stableOrder, type Timescale } from "@kymo/core";
import { repairClock } from "../clock/repair";
import { type Placement, placeParts } from "../part";
import { Problems } from "../problems";
import { listChannels } from "./channels";
import type { PerTitle } from "./header";
import type { PerBlock, PerPart } from "./rows";

export interface PerContext {
  readonly title: PerTitle;
  readonly timescale: Timescale;
  readonly headerLines: number;
}

/** Builds the log from the consecutive parts of a file, which it uses up. */
export function assemblePer(parts: readonly PerPart[], context: PerContext): Log {
  const { title, timescale, headerLines } = context;
  const problems: Problems = new Problems();
  const placement: Placement = placeParts(parts, { headerLines, problems });
  const { rowCount, lineOf } = placement;
  checkTitles(parts, title, placement);
  const infos = listChannels(parts, { placement, problems });
  const channelOf: Map<number, number> = new Map(infos.map(({ id }, k) => [id, k]));
  const counts: Uint32Array = new Uint32Array(infos.length);
  const stamps: Float64Array = new Float64Array(rowCount);
  const blocks: Array<PerBlock & { readonly firstRow: number }> = [];
  let firstRow: number = 0;
  for (const part of parts) {
    const channels: Uint16Array = Uint16Array.from(part.ids, ({ id }) => channelOf.get(id) ?? 0);
    for (const block of part.blocks) {
      unpack(block, channels, counts, stamps.subarray(firstRow));
      blocks.push({ ...block, firstRow });
      firstRow += block.slots.length;
    }
  }
  const channelRows = (): Uint16Array => {
    const all: Uint16Array = new Uint16Array(rowCount);
    for (const block of blocks) all.set(block.slots, block.firstRow);
    return all;
  };
  repairClock(stamps, { timescale, lineOf, problems, channels: channelRows });

  const starts: Uint32Array = new Uint32Array(infos.length + 1);
  for (let k = 0; k < infos.length; k++) starts[k + 1] = starts[k] + counts[k];
  const allTimes: Float64Array = new Float64Array(rowCount);
  const latest: Float64Array = new Float64Array(infos.length).fill(-Infinity);
  const unsorted: Set<number> = new Set();
  const next: Uint32Array = starts.slice();
  for (const { slots, firstRow } of blocks) {
    const source: Float64Array = stamps.subarray(firstRow);
    scatter(source, slots, next, allTimes);
    for (const i of stepsBack(source, slots, latest)) {
      unsorted.add(slots[i]);
      problems.add("unsorted-time", lineOf(firstRow + i));
    }
  }
  // The stamps in file order have served, and their memory takes the values.
  const allValues: Float64Array = stamps;
  next.set(starts);
  for (const { slots, values } of blocks) scatter(values, slots, next, allValues);

  const channels: Series[] = infos.map((info, k) => {
    const time: Float64Array = allTimes.subarray(starts[k], starts[k + 1]);
    const values: Float64Array = allValues.subarray(starts[k], starts[k + 1]);
    if (unsorted.has(k)) {
      const order: number[] = stableOrder(time);
      reorder(time, order);
      reorder(values, order);
    }
    return new Series(time, values, { ...info, timescale, repeats: "keep" });
  });
  const metadata = { title: title.text, ...(title.date && { date: title.date }) };
  return new Log(channels, { format: "per", metadata, warnings: problems.toWarnings() });
}

function checkTitles(parts: readonly PerPart[], title: PerTitle, placement: Placement): void {
  parts.forEach((part, k) => {
    const other = part.titles.find(({ timescale }) => timescale !== title.timescale);
    if (!other) return;
    throw new KymoError(
      "ambiguous-input",
      `line ${other.line + placement.linesBefore[k]}: a log in ${other.timescale} follows one in ${title.timescale}; split the file there`,
    );
  });
}

/** Writes out a block's times, turns its slots into channel numbers, and counts those. */
function unpack(
  { base, time, slots }: PerBlock,
  channels: Uint16Array,
  counts: Uint32Array,
  stamps: Float64Array,
): void {
  for (let i = 0; i < slots.length; i++) {
    const channel: number = channels[slots[i]];
    slots[i] = channel;
    counts[channel]++;
    stamps[i] = base + time[i];
  }
}

/** Copies each row to the `next` free place of its channel. */
function scatter(
  source: Float64Array,
  channels: Uint16Array,
  next: Uint32Array,
  target: Float64Array,
): void {
  for (let i = 0; i < channels.length; i++) target[next[channels[i]]++] = source[i];
}

/** The rows that are earlier than the row before them in their own channel. */
function stepsBack(time: Float64Array, channels: Uint16Array, latest: Float64Array): number[] {
  const rows: number[] = [];
  for (let i = 0; i < channels.length; i++) {
    if (time[i] < latest[channels[i]]) rows.push(i);
    latest[channels[i]] = time[i];
  }
  return rows;
}
