import type { Warning } from "../errors";
import { buildLog, DEFAULT_NAME, type Log } from "../log";
import { chooseChannels } from "../reading/options";
import { buildSeries, type Series } from "../series";
import { checksum } from "./checksum";
import { type Manifest, readManifest, type StoredChannel } from "./manifest";
import { checkTableSize, type TableReadOptions } from "./options";
import { type NamedRows, PartedRows, type PartedTable } from "./parts";
import { SHARED_ROWS } from "./row-groups";
import { savedClock, savedInfo, savedMarkers } from "./saved";
import { Seconds } from "./seconds";
import { LONG_COLUMNS } from "./store";
import { isInOrder } from "./timed-rows";

/** A saved channel and the rows in which kymo put it. */
interface Placed extends NamedRows {
  readonly saved: StoredChannel;
}

/** Channels whose rows follow each other, and which are read together. */
interface Stretch {
  readonly start: number;
  count: number;
  readonly channels: Placed[];
}

/** Cells of the long layout's three columns of numbers. */
type Samples = readonly [seconds: Float64Array, values: Float64Array, residuals: Float64Array];

function hasLongColumns({ columns }: PartedTable): boolean {
  const names: string[] = Object.values(LONG_COLUMNS);
  return (
    columns.length === names.length &&
    columns.every(({ name, type }, k) => name === names[k] && type.kind === (k ? "number" : "text"))
  );
}

/** Undefined unless the channels fill the table and can be told apart. */
function place({ channels }: Manifest, rowCount: number): Placed[] | undefined {
  let end = 0;
  const placed: Placed[] = channels.map((saved) => {
    end += saved.count;
    return { saved, key: saved.key ?? "", start: end - saved.count, count: saved.count };
  });
  const names = new Set(channels.map(({ name }) => name));
  const keys = new Set(placed.map(({ key }) => key));
  const isNamed: boolean = !names.has("") && (names.size === 1 || !names.has(undefined));
  const areDistinct: boolean = names.size === channels.length && keys.size === channels.length;
  return end === rowCount && isNamed && areDistinct ? placed : undefined;
}

/** The most numbers that channels share one array for. Browsers refuse far larger ones. */
const BLOCK_LENGTH: number = 2 ** 25;

/** Hands out `total` numbers from a few large arrays. Many small ones would keep the garbage collector busy. */
function allocator(total: number): (count: number) => Float64Array {
  let [free, left] = [new Float64Array(), total];
  return (count) => {
    if (free.length < count) free = new Float64Array(Math.max(count, Math.min(left, BLOCK_LENGTH)));
    const taken: Float64Array = free.subarray(0, count);
    [free, left] = [free.subarray(count), left - count];
    return taken;
  };
}

/** Undefined unless these are the samples that were saved. Their times are written to `time`. */
function checkedChannel(
  saved: StoredChannel,
  [seconds, values, residuals]: Samples,
  time: Float64Array,
): Series | undefined {
  new Seconds(saved).writeTimes(seconds, residuals, time);
  const isSame: boolean =
    checksum(values) === saved.valueChecksum && checksum(time) === saved.timeChecksum;
  if (!isSame || !isInOrder(time)) return undefined;
  return buildSeries({ ...savedInfo(saved), ...savedClock(saved), time, values });
}

function sampleCount(channels: readonly Placed[]): number {
  return channels.reduce((sum, { count }) => sum + count, 0);
}

/** Groups neighbouring channels as the writers do, so that a group is mostly one whole part. */
function stretchesOf(chosen: readonly Placed[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const channel of chosen) {
    const { start, count } = channel;
    const last: Stretch | undefined = stretches.at(-1);
    if (last && last.start + last.count === start && last.count + count <= SHARED_ROWS) {
      last.channels.push(channel);
      last.count += count;
    } else stretches.push({ start, count, channels: [channel] });
  }
  return stretches;
}

/** Reads each stretch of channels while the one before it is checked. Undefined if any has changed. */
async function readChannels(
  rows: PartedRows,
  chosen: readonly Placed[],
): Promise<Series[] | undefined> {
  const stretches: Stretch[] = stretchesOf(chosen);
  const allocate = allocator(2 * sampleCount(chosen));
  // Residuals are needed only briefly, so two arrays take turns to hold them.
  const spares: Float64Array[] = [];
  const spare = (slot: number, count: number): Float64Array => {
    if (!(spares[slot]?.length >= count)) spares[slot] = new Float64Array(count);
    return spares[slot].subarray(0, count);
  };
  const load = async (k: number): Promise<[Samples, time: Float64Array] | undefined> => {
    const stretch: Stretch | undefined = stretches.at(k);
    if (!stretch) return undefined;
    const time: Float64Array = allocate(stretch.count);
    const [isNamed, ...samples] = await Promise.all([
      rows.areNamed(stretch.channels),
      rows.numbers(1, stretch, time),
      rows.numbers(2, stretch, allocate(stretch.count)),
      rows.numbers(3, stretch, spare(k % 2, stretch.count)),
    ]);
    return isNamed ? [samples, time] : undefined;
  };
  const channels: Array<Series | undefined> = [];
  for (let k = 0, loaded = await load(0); k < stretches.length; k++) {
    if (!loaded) return undefined;
    const [[seconds, values, residuals], time] = loaded;
    const next = load(k + 1);
    for (const { saved, start, count } of stretches[k].channels) {
      const from: number = start - stretches[k].start;
      const own = (cells: Float64Array): Float64Array => cells.subarray(from, from + count);
      channels.push(checkedChannel(saved, [own(seconds), own(values), own(residuals)], own(time)));
    }
    loaded = await next;
  }
  return channels.every((channel) => channel !== undefined) ? channels : undefined;
}

/**
 * The log in a long table that is as kymo saved it, read from the rows of the chosen channels alone.
 * Undefined for any other table, and for options that reinterpret it: `logFromTable` reads those.
 */
export async function logFromUnchanged(
  table: PartedTable,
  options: TableReadOptions,
): Promise<Log | undefined> {
  const { layout, rowNumbers, timeColumn, timescale } = options;
  const isReinterpreted: boolean =
    layout === "wide" || !!rowNumbers || (timeColumn ?? timescale) !== undefined;
  if (isReinterpreted || !hasLongColumns(table)) return undefined;
  const changes: Warning[] = [];
  const manifest: Manifest | undefined = readManifest(table.metadata, changes);
  if (manifest?.layout !== "long" || changes.length > 0) return undefined;
  const rows = new PartedRows(table.parts);
  const placed: Placed[] | undefined = place(manifest, rows.count);
  if (!placed) return undefined;
  if (!table.isAsWritten) {
    // Another program may have given any row to a chosen channel.
    checkTableSize(8 * rows.count, options);
    for (const { channels } of stretchesOf(placed)) {
      if (!(await rows.areNamed(channels))) return undefined;
    }
  }
  const described = manifest.channels.map(({ name = DEFAULT_NAME, id, unit, label }) => {
    return { name, id, unit, label };
  });
  const wanted = new Set(chooseChannels(described, options.channels));
  const chosen: Placed[] = placed.filter((_, k) => wanted.has(described[k]));
  checkTableSize(16 * sampleCount(chosen), options);
  const channels: Series[] | undefined = await readChannels(rows, chosen);
  if (!channels) return undefined;
  const { metadata, history, warnings } = manifest;
  const markers = savedMarkers(manifest, channels[0]);
  return buildLog(channels, { format: table.format, metadata, history, markers, warnings });
}
