import type { Frame } from "../frame";
import { DEFAULT_NAME, Log } from "../log";
import { checkChannelCount } from "../reading/channel-limit";
import type { Series } from "../series";
import type { Clock } from "../time/timescale";
import { checksum } from "./checksum";
import { chooseLayout, sameBits } from "./layout";
import { VERSION, writeManifest } from "./manifest";
import type { Layout } from "./options";
import { longGroups, type RowGroup, wideGroups } from "./row-groups";
import { chooseOffset } from "./seconds";

export const LONG_COLUMNS = {
  channel: "channel",
  time: "time",
  value: "value",
  residual: "time_residual",
} as const;

type Batch = ReadonlyArray<Float64Array | Int32Array>;

/** A log in the stored layout, for the writer of a columnar format. Nothing in it is null. */
export interface StoredTable {
  readonly layout: Layout;
  /** A column with a `dictionary` holds int32 indices into it; the others hold float64. */
  readonly columns: ReadonlyArray<{
    readonly name: string;
    readonly dictionary?: readonly string[];
  }>;
  readonly metadata: Map<string, string>;
  /** The columns' cells, at most `maxRows` at a time. Those of a wide table are views. */
  readonly batches: (maxRows: number) => Iterable<Batch>;
  /** The rows of the same batches, for a writer that reuses its memory. */
  readonly groups: (maxRows: number) => readonly RowGroup[];
}

/** Names that survive UTF-8 and differ from each other and from `reserved`. */
function keysFor(channels: readonly Series[], reserved: readonly string[]): string[] {
  const taken = new Set<string>(reserved);
  return channels.map(({ name = "" }, k) => {
    let key: string = name.replace(/^\uFEFF|\p{Surrogate}|\0/gu, "\uFFFD") || DEFAULT_NAME;
    while (taken.has(key)) key += `#${k + 1}`;
    taken.add(key);
    return key;
  });
}

function* batchesOf(groups: readonly RowGroup[], width: number): Iterable<Batch> {
  for (const { length, runs, cells } of groups) {
    const isLong: boolean = runs.length > 0;
    yield Array.from({ length: width }, (_, k) => {
      if (!isLong || k > 0) return cells(k, new Float64Array(isLong ? length : 0));
      const codes = new Int32Array(length);
      runs.reduce((row, { channel, count }) => {
        codes.fill(channel, row, row + count);
        return row + count;
      }, 0);
      return codes;
    });
  }
}

/** Lays data out for saving: wide if the channels that have samples share their times, else long. */
export function toStoredTable(
  data: Series | Frame | Log,
  options: { readonly layout?: Layout | undefined } = {},
): StoredTable {
  const log: Log = Log.from(data);
  const { channels, metadata, history, warnings } = log;
  checkChannelCount(channels.length);
  const axis: Series | undefined = channels.find(({ length }) => length > 0) ?? channels.at(0);
  const onAxis: boolean[] = channels.map((channel) => !!axis && sameBits(channel, axis));
  const layout: Layout = chooseLayout(channels, options);
  const isLong: boolean = layout === "long";
  // The unit is in the name, so that it outlives the metadata.
  const timeColumn: string =
    isLong || !axis || axis.timescale === "s" ? LONG_COLUMNS.time : `time_${axis.timescale}`;
  const keys: string[] = keysFor(channels, isLong ? [] : [timeColumn]);
  const clock: Clock = channels.find(({ origin }) => origin !== undefined) ?? log.clock;
  const offsets: number[] = channels.map((channel) => (isLong ? chooseOffset(channel, clock) : 0));
  const axisChecksum: number = axis ? checksum(axis.time) : 0;
  const described = channels.map(({ kind, time, values, origin, ...info }, k) => ({
    key: isLong || onAxis[k] ? keys[k] : undefined,
    ...info,
    origin: origin?.toString(),
    offset: offsets[k] || undefined,
    count: time.length,
    timeChecksum: onAxis[k] ? axisChecksum : checksum(time),
    valueChecksum: checksum(values),
  }));
  const wide: Float64Array[] = [
    axis?.time ?? new Float64Array(),
    ...channels.filter((_, k) => onAxis[k]).map(({ values }) => values),
  ];
  const names: string[] = isLong
    ? Object.values(LONG_COLUMNS)
    : [timeColumn, ...keys.filter((_, k) => onAxis[k])];
  const groups = (maxRows: number): RowGroup[] =>
    isLong ? longGroups(channels, offsets, maxRows) : wideGroups(wide, maxRows);
  return {
    layout,
    columns: names.map((name, k) => (isLong && k === 0 ? { name, dictionary: keys } : { name })),
    metadata: writeManifest({
      ...{ version: VERSION, layout, timeColumn, channels: described },
      ...{ metadata, history, warnings, markers: log.markers.length > 0 ? log.markers : undefined },
    }),
    groups,
    batches: (maxRows) => batchesOf(groups(maxRows), names.length),
  };
}
