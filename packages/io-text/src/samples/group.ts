import { type Drops, measureDrops } from "@kymo/core/internal";

/** Rows of one sample each, in file order. A slot is a part's own number for a channel. */
export interface SampleRows {
  readonly time: Float64Array;
  readonly slots: Uint16Array;
  readonly values: Float64Array;
}

/**
 * Up to 2^16 rows, grouped by slot and in file order within each. Grouping rows while they are in
 * the processor's cache leaves only whole runs to be copied at the end of the file.
 */
export interface GroupedRows {
  /** For each slot, where its run of samples starts and ends. Slots whose values are kept come first. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Each sample's row in the block. */
  readonly rows: Uint16Array;
  /** Times are `base + time[i]`. Where that is exact they take 32 bits each. */
  readonly base: number;
  readonly time: Int32Array | Float64Array;
  readonly values: Float64Array;
  /** The times of the first and last rows, and the steps back between them. */
  readonly first: number;
  readonly last: number;
  readonly drops: Drops;
}

/** The loops over all rows, which WebAssembly can take over. */
export interface GroupLoops {
  readonly countSlots: typeof countSlots;
  readonly scatter: typeof scatter;
}

/** Groups rows by slot. `kept` has 1 for each slot whose values are wanted, in arrays from `allocate`. */
export function groupRows(
  source: SampleRows,
  kept: Uint8Array,
  allocate: (length: number) => Float64Array,
  loops: GroupLoops = { countSlots, scatter },
): GroupedRows {
  const { length } = source.slots;
  const counts = new Int32Array(kept.length);
  loops.countSlots(source.slots, counts);
  const starts = new Int32Array(kept.length);
  const keptCount: number = placeRuns(counts, kept, 1, 0, starts);
  placeRuns(counts, kept, 0, keptCount, starts);
  const [first, last] = [source.time[0], source.time[length - 1]];
  const ends: Int32Array = starts.slice();
  const rows = new Uint16Array(length);
  const time = new Int32Array(length);
  const values: Float64Array = allocate(keptCount);
  const flags: number = loops.scatter(source, ends, rows, time, values);
  const drops: Drops = flags === 0 ? { count: 0, largest: 0 } : measureDrops(source.time);
  const grouped: GroupedRows = {
    starts,
    ends,
    rows,
    base: first,
    time,
    values,
    first,
    last,
    drops,
  };
  if (flags < INEXACT) return grouped;
  // Adding -0 changes no time, not even -0.
  return { ...grouped, base: -0, time: pickRows(source.time, rows, new Float64Array(length)) };
}

/** Fills `target` with the numbers at these rows, and returns it. */
export function pickRows(
  source: Float64Array,
  rows: Uint16Array,
  target: Float64Array,
): Float64Array {
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]];
  return target;
}

function countSlots(slots: Uint16Array, counts: Int32Array): void {
  for (let i = 0; i < slots.length; i++) counts[slots[i]]++;
}

/** Lays out the runs of the slots that have this mark, and returns their end. */
function placeRuns(
  counts: Int32Array,
  marks: Uint8Array,
  mark: number,
  from: number,
  starts: Int32Array,
): number {
  let at: number = from;
  for (let slot = 0; slot < counts.length; slot++) {
    if (marks[slot] !== mark) continue;
    starts[slot] = at;
    at += counts[slot];
  }
  return at;
}

const STEPS_BACK = 1;
const INEXACT = 2;

/** Moves each row to its slot's run, with its time as an offset from the first. Returns what it met. */
function scatter(
  { time, slots, values }: SampleRows,
  next: Int32Array,
  rows: Uint16Array,
  offsets: Int32Array,
  keptValues: Float64Array,
): number {
  const base: number = time[0];
  const keptCount: number = keptValues.length;
  let previous = 0;
  let flags = 0;
  for (let row = 0, length = slots.length; row < length; row++) {
    const stamp: number = time[row];
    const offset: number = (stamp - base) | 0;
    if (base + offset !== stamp || (stamp === 0 && 1 / stamp < 0)) flags |= INEXACT;
    flags |= +(offset < previous) * STEPS_BACK;
    previous = offset;
    const at: number = next[slots[row]]++;
    rows[at] = row;
    offsets[at] = offset;
    if (at < keptCount) keptValues[at] = values[row];
  }
  return flags;
}
