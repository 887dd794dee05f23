import { type Clock, type Frame, KymoError, type Log, type Series } from "@kymo/core";
import { chooseLayout, parseOptions, toPlainTable } from "@kymo/core/internal";
import { checkChannelCount, splitHeading, uniqueNames } from "@kymo/core/reading";
import * as z from "zod";
import { type ColumnNote, formatNote, NOTE_COLUMN, withoutNote } from "../column-note";
import { namedLongColumns } from "../table/layout";
import { harmless, quote, stateCells } from "./cells";
import { channelHeading, isPlain, noteOf, timeHeading } from "./headings";
import { plainText } from "./plain";
import { type Column, encodeRows, encodeText, formatRows } from "./rows";

export interface CsvWriteOptions {
  /** A column for each channel or a row for each sample. By default wide if times are shared. */
  readonly layout?: "wide" | "long" | undefined;
  /** One wide table for other programs, with dates, empty cells and only names and units in its header. */
  readonly plain?: boolean | undefined;
}

const optionsSchema = z.strictObject({
  layout: z.enum(["wide", "long"]).optional(),
  plain: z.boolean().optional(),
});

/**
 * The data as chunks of a UTF-8 CSV file with one row of names, which `readText` reads back with
 * the same samples bit for bit, names, labels, ids, units, states, value labels, timescale, origin and markers. History
 * and metadata are not written. NaN is `NaN`; an empty cell is no sample.
 *
 * Channels on one time axis give a column each; others give rows of time, channel, value and unit.
 * A series without a name is called `value`. With `plain`, the file is for other programs instead.
 */
export function writeCsv(
  data: Series | Frame | Log,
  options?: CsvWriteOptions,
): Iterable<Uint8Array> {
  const { layout, plain } = parseOptions("writeCsv", optionsSchema, options);
  const channels: readonly Series[] = channelsOf(data);
  if (plain) {
    const table = toPlainTable(data, { layout });
    return { [Symbol.iterator]: () => plainText(table) };
  }
  checkChannelCount(channels.length);
  const clock: Clock | undefined = sharedClock(channels);
  const time: Float64Array | undefined =
    chooseLayout(channels, { layout, isCsv: true }) === "wide"
      ? (channels.find(({ length }) => length > 0) ?? channels.at(0))?.time
      : undefined;
  const markers: ColumnNote["markers"] =
    data.kind !== "series" && data.markers?.length ? data.markers : undefined;
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  const isAscii: boolean = !/[\u0080-\uffff]/.test(JSON.stringify([channels.map(noteOf), markers]));
  return {
    *[Symbol.iterator]() {
      if (!isAscii) yield encodeText("\ufeff");
      yield* time ? wideText(channels, time, markers) : longText(channels, clock, markers);
    },
  };
}

function channelsOf(data: Series | Frame | Log): readonly Series[] {
  if (data?.kind === "log") return data.channels;
  if (data?.kind === "frame") return data.columns;
  if (data?.kind === "series") return [data.withInfo({ name: data.name ?? "value" })];
  throw new KymoError("invalid-data", "writeCsv: expected a Series, a Frame or a Log");
}

function sharedClock(channels: readonly Series[]): Clock | undefined {
  const [{ timescale, origin } = { timescale: "s" as const, origin: undefined }] = channels;
  const isShared: boolean = channels.every((c) => c.timescale === timescale && c.origin === origin);
  return isShared ? { timescale, origin } : undefined;
}

function* wideText(
  channels: readonly Series[],
  time: Float64Array,
  markers: ColumnNote["markers"],
): Generator<Uint8Array> {
  const headings: string[] = channels.map(channelHeading);
  const looksLong = namedLongColumns(headings.map((cell) => splitHeading(withoutNote(cell)).name));
  const first: string = timeHeading([channels.find((c) => c.time === time) as Series], {
    clock: channels[0],
    layout: looksLong && "wide",
    markers,
  });
  yield encodeText(`${[first, ...headings].map(quote).join()}\n`);
  const columns: Column[] = [];
  let cell: Omit<Column, "after"> = { values: time };
  let after = "";
  for (const channel of channels) {
    after += ",";
    if (channel.length === 0) continue;
    columns.push({ ...cell, after });
    cell = { values: channel.values, states: stateCells(channel) };
    after = "";
  }
  yield* encodeRows([...columns, { ...cell, after: `${after}\n` }], 0, time.length);
}

/** Channel after channel. The first row of each has its note, if any channel needs one. */
function* longText(
  channels: readonly Series[],
  clock: Clock | undefined,
  markers: ColumnNote["markers"],
): Generator<Uint8Array> {
  const names: string[] = uniqueNames(
    channels.map(({ name = "" }, k) => ({ name: harmless(name), tag: k + 1 })),
  );
  const units: string[] = channels.map(({ unit }) => (unit ? harmless(unit) : ""));
  const hasNotes: boolean =
    !clock ||
    channels.some(
      (c, k) => c.name !== names[k] || c.unit !== (units[k] || undefined) || !isPlain(c),
    );
  const header: string[] = [timeHeading(channels, { clock, markers }), "channel", "value", "unit"];
  yield encodeText(`${(hasNotes ? [...header, NOTE_COLUMN] : header).map(quote).join()}\n`);
  for (const [k, channel] of channels.entries()) {
    const { length, time, values, timescale, origin } = channel;
    const name = `,${quote(names[k])},`;
    const unit = `,${quote(units[k])}${hasNotes ? "," : ""}`;
    const note = { ...noteOf(channel), ...(!clock && { timescale, origin }) };
    const firstEnd = `${unit}${hasNotes ? quote(formatNote(note)) : ""}\n`;
    const states: string[] | undefined = stateCells(channel);
    const endingIn = (after: string): Column[] => [
      { values: time, after: name },
      { values, states, after },
    ];
    yield encodeText(length === 0 ? name + firstEnd : formatRows(endingIn(firstEnd), 0, 1));
    if (length > 1) yield* encodeRows(endingIn(`${unit}\n`), 1, length);
  }
}
