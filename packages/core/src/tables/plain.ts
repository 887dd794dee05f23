import { zoneOfSummary } from "../calendar/summarize";
import { KymoError } from "../errors";
import type { Frame } from "../frame";
import { DEFAULT_NAME, Log } from "../log";
import { option, say } from "../phrase";
import { checkChannelCount } from "../reading/channel-limit";
import type { Series } from "../series";
import { countBefore } from "../time/search";
import type { Layout } from "./options";
import { rowsIn, shiftPoint, type Ticks, toTicks, unionOf } from "./plain-times";

/** Numbers, or indices into `texts`. A cell is NaN where the channel has no sample, or a NaN one. */
export interface PlainColumn {
  readonly name: string;
  readonly unit: string | undefined;
  /** The texts of a coded channel, all different. */
  readonly texts?: readonly string[] | undefined;
  /** The cells of the rows from `from` up to `to`. They may be a view of the data. */
  readonly cells: (from: number, to: number) => Float64Array;
}

/** Dates as whole counts of 10^-`decimals` s since 1970 UTC, with no more decimals than they need. */
export interface PlainDates {
  readonly name: string;
  readonly decimals: 3 | 6 | 9;
  readonly stamps: (from: number, to: number) => BigInt64Array;
}

/** One wide table for other programs, with a row for every time at which a channel has a sample. */
export interface PlainTable {
  readonly rowCount: number;
  /** The zone in which to spell dates, where a format cannot state one. Default UTC. */
  readonly timeZone: string | undefined;
  /** The first column is `time`: dates if the data has them, and otherwise seconds. */
  readonly columns: readonly [PlainDates | PlainColumn, ...PlainColumn[]];
}

const TIME = "time";
/** As float64 in the program that reads the table, this many cells take 4 GB. */
const MAX_EMPTY_CELLS = 500_000_000;

/** Text on one line, without control characters. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\s]+/gu, " ").trim();
}

/** Names that differ from `time` and from each other even in SQL, which ignores letter case. */
function columnNames(channels: readonly Series[]): string[] {
  const wanted: string[] = channels.map(({ name = "" }) => oneLine(name) || DEFAULT_NAME);
  const keyOf = (name: string): string => name.normalize().toLowerCase();
  const reserved = new Set<string>(wanted.map(keyOf));
  const used = new Set<string>([TIME]);
  return wanted.map((name) => {
    let unique: string = name;
    for (let n = 2; used.has(keyOf(unique)) || (n > 2 && reserved.has(keyOf(unique))); n++)
      unique = `${name}_${n}`;
    used.add(keyOf(unique));
    return unique;
  });
}

/** A coded channel's values as indices into distinct texts. A code without a state is spelt as a number. */
function decode({ values, states = [] }: Series): { values: Float64Array; texts: string[] } {
  const indices = new Map<string, number>();
  const byCode = new Map<number, number>([[Number.NaN, Number.NaN]]);
  const indexOf = (code: number): number => {
    const text: string = (states[code] ?? `${code}`).replace(/\p{Cs}/gu, "\uFFFD");
    if (!indices.has(text)) indices.set(text, indices.size);
    byCode.set(code, indices.get(text) as number);
    return indices.get(text) as number;
  };
  return {
    values: values.map((code) => byCode.get(code) ?? indexOf(code)),
    texts: [...indices.keys()],
  };
}

/** Without `rows`, there is a value for every row. */
function cellsOf(values: Float64Array, rows: Float64Array | undefined): PlainColumn["cells"] {
  return (from, to) => {
    if (!rows) return values.subarray(from, to);
    const cells = new Float64Array(to - from).fill(Number.NaN);
    for (let i = countBefore(rows, from); i < rows.length && rows[i] < to; i++)
      cells[rows[i] - from] = values[i];
    return cells;
  };
}

function timeColumn(ticks: Float64Array, { epoch, decimals }: Ticks): PlainDates | PlainColumn {
  if (epoch === undefined) {
    const cells = (from: number, to: number): Float64Array =>
      ticks.subarray(from, to).map((tick) => shiftPoint(tick, -decimals));
    return { name: TIME, unit: "s", cells };
  }
  const suffices = (fewer: number): boolean => {
    const step: number = 10 ** (decimals - fewer);
    return step <= 1 || ticks.every((tick) => tick % step === 0);
  };
  const needed = ([3, 6] as const).find(suffices) ?? 9;
  const start: bigint = BigInt(epoch) * 10n ** BigInt(needed);
  const up: bigint = 10n ** BigInt(Math.max(needed - decimals, 0));
  const down: number = 10 ** Math.max(decimals - needed, 0);
  const stamps = (from: number, to: number): BigInt64Array =>
    new BigInt64Array(to - from).map((_, i) => start + BigInt(ticks[from + i] / down) * up);
  return { name: TIME, decimals: needed, stamps };
}

function checkEmptyCells(channels: readonly Series[], rowCount: number): void {
  const empty: number = channels.reduce((sum, { length }) => sum + rowCount - length, 0);
  if (empty <= MAX_EMPTY_CELLS) return;
  throw new KymoError(
    "limit-exceeded",
    say`the ${channels.length} channels share so few times that a plain table would have ${rowCount} rows and ${Math.round(empty / 1e6)} million empty cells, and the limit is ${MAX_EMPTY_CELLS / 1e6} million; put them on one grid with ${option("rate", "resample")}, or choose fewer channels or a shorter span`,
  );
}

/** Lays data out for other programs. Cells are worked out only when a writer asks for them. */
export function toPlainTable(
  data: Series | Frame | Log,
  { layout }: { readonly layout?: Layout | undefined } = {},
): PlainTable {
  if (layout === "long") {
    throw new KymoError(
      "invalid-option",
      say`a plain table is always wide; leave out {plain} or {layout}`,
    );
  }
  const { channels, history } = Log.from(data);
  checkChannelCount(channels.length);
  const ticks: Ticks = toTicks(channels);
  const axes: Float64Array[] = [...new Set(ticks.axes)];
  const union: Float64Array = unionOf(axes);
  checkEmptyCells(channels, union.length);
  const rows = new Map(
    axes.filter(({ length }) => length < union.length).map((axis) => [axis, rowsIn(union, axis)]),
  );
  const columns: PlainColumn[] = columnNames(channels).map((name, k) => {
    const channel: Series = channels[k];
    const { values, texts } = channel.states?.length
      ? decode(channel)
      : { ...channel, texts: undefined };
    return { name, unit: channel.unit, texts, cells: cellsOf(values, rows.get(ticks.axes[k])) };
  });
  return {
    rowCount: union.length,
    columns: [timeColumn(union, ticks), ...columns],
    timeZone: zoneOfSummary(history),
  };
}

/** A bit for each cell that is not NaN, lowest first, as both Arrow and Parquet store them. */
export function presenceOf(cells: Float64Array): { bits: Uint8Array; nullCount: number } {
  const bits = new Uint8Array((cells.length + 7) >> 3);
  let nullCount = 0;
  for (let i = 0; i < cells.length; i++) {
    if (Number.isNaN(cells[i])) nullCount++;
    else bits[i >> 3] |= 1 << (i & 7);
  }
  return { bits, nullCount };
}

/** The first row and the end of each batch of at most `size` rows. */
export function rowRanges({ rowCount }: PlainTable, size: number): Array<[number, number]> {
  return Array.from({ length: Math.ceil(rowCount / size) }, (_, k) => [
    k * size,
    Math.min((k + 1) * size, rowCount),
  ]);
}
