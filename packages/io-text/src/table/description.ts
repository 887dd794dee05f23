import {
  type ChannelInfo,
  type Json,
  type JsonObject,
  KymoError,
  type Marker,
  type Phrase,
} from "@kymo/core";
import {
  counted,
  excerpt,
  isValue,
  parseTimescale,
  say,
  shapeOf,
  type TimeFormat,
} from "@kymo/core/internal";
import type { Heading } from "@kymo/core/reading";
import { type ColumnNote, parseNote, withoutNote } from "../column-note";
import type { Head } from "../head/head";
import type { HeadRecord } from "../head/records";
import { signatureLines } from "../head/signature";
import type { TextOptions } from "../options";
import type { LineProblems } from "../problems";
import { alignNames } from "./align-names";
import { type Dialect, LOGGERS, PLAIN } from "./dialects";
import { regroup, timeColumnOf } from "./names-row";
import { findOutline, type Outline } from "./outline";

export interface Column extends Heading, Pick<ChannelInfo, "label"> {
  /** What tells it from another column of its name, where a logger repeats names by design. */
  readonly qualifier?: string | undefined;
  readonly note?: ColumnNote | undefined;
  /** Set for a column that is no channel, or a last one that rows may leave out. */
  readonly use?: "never" | "if-filled" | undefined;
}

/** What a file's header says, before time and layout are recognised. */
export interface Description extends Pick<Outline, "comments" | "rows" | "headerLines"> {
  readonly format: string;
  readonly metadata: JsonObject;
  readonly markers?: readonly Marker[] | undefined;
  /** The cells of the row of names; none if there is no such row. */
  readonly names: readonly string[];
  readonly namesLine: number;
  /** A column without a name has the name "". */
  readonly columns: readonly Column[];
  /** Set where the format itself says how time is written. */
  readonly time?: TimeFormat | undefined;
  readonly epochColumn?: RegExp | undefined;
}

export interface HeadContext {
  readonly delimiter: string;
  readonly options: TextOptions;
  readonly problems: LineProblems;
}

/** Describes a plain table, or a logger's that has a `Dialect`. */
export function describeTable(head: Head, context: HeadContext): Description {
  const { delimiter, options, problems } = context;
  const starts: string[] = signatureLines(head);
  const dialect: Dialect = LOGGERS.find((d) => starts.some((s) => d.signature.test(s))) ?? PLAIN;
  const titleLine: number | undefined = dialect.namesFollowTitle
    ? starts.findIndex((start) => dialect.signature.test(start)) + 1
    : undefined;
  const outline: Outline = alignNames(
    findOutline(head, delimiter, { ...options, titleLine }),
    head,
    delimiter,
  );
  const { above, names, below, rows } = outline;
  if (names?.isOpen) throw noTable(`a quote on line ${names.line} never closes`);
  const isFirstLine: boolean = dialect.signature.test(starts[(names?.line ?? 0) - 1] ?? "");
  const lacksTime: boolean =
    !dialect.namesFollowTitle &&
    timeColumnOf(names?.cells ?? [], undefined) < 0 &&
    !options.timeColumn;
  if (!dialect.isLoose && (!names || isFirstLine || lacksTime))
    throw noTable(`the logger's header has no row of names in lines 1 to ${outline.headerLines}`);
  if (!names && rows.length === 0)
    throw noTable(above[0] ? "the file has no table" : "the file is empty");
  const first: readonly string[] = rows[0]?.cells.filter(Boolean) ?? [];
  if (!names && options.header !== false && 2 * first.filter(isValue).length < first.length) {
    throw noTable(
      say`line ${rows[0].line} is mostly text (if it is a row or the names, set {header})`,
    );
  }
  const skip = ({ cells, line }: HeadRecord): void =>
    problems.add("skipped-header", line, () => excerpt(cells.join()));

  const cells: readonly string[] = names ? namesOf(head, names, rows[0], delimiter) : [];
  const subheadings = new Map<string, readonly string[]>();
  for (const record of below) {
    const role: string | undefined = dialect.subheadings[subheadings.size];
    const fits: boolean = delimiter !== " " || record.cells.length === cells.length;
    if (role && fits && !isRemark(record, cells)) subheadings.set(role, record.cells);
    else skip(record);
  }
  const listed = above.find((record) => record.cells[0] === dialect.unitsKey)?.cells;
  if (listed)
    subheadings.set(
      "unit",
      listed.map((unit) => (unit === dialect.unitsKey ? "" : unit)),
    );
  // Without time stamps TOA5's record number is the time, and `RN` is no unit of that.
  if (dialect.format === "toa5" && cells[0] === "RECORD") {
    subheadings.set("unit", ["", ...(subheadings.get("unit")?.slice(1) ?? [])]);
  }
  // In `G(x)` and the `G(y)` beside it, the brackets hold an axis, not a unit.
  const axes = new Set<string>(cells.flatMap((cell) => /^(.*)\(x\)$/i.exec(cell)?.[1] ?? []));
  const width: number = names ? Math.max(names.count, cells.length) : usualWidth(rows);
  const columns: Column[] = Array.from(
    { length: delimiter === " " ? cells.length || width : width },
    (_, k) => {
      const text: string = withoutNote(cells[k] ?? "");
      const isAxis: boolean = /\([xyz]\)$/i.test(text) && axes.has(text.slice(0, -3));
      const split: Heading = isAxis ? { name: text, unit: undefined } : dialect.splitName(text);
      const unit = subheadings.get("unit")?.[k]?.replace(/^\[(.*)\]$|^\((.*)\)$/, "$1$2");
      const heading: Heading =
        unit && unit !== "-" && unit !== split.unit ? { name: text, unit } : split;
      const source: string | undefined = subheadings.get("source")?.[k]?.replace(/^\d+: /, "");
      const qualifier: string | undefined = dialect === PLAIN ? undefined : source || heading.unit;
      return { ...heading, qualifier, note: parseNote(cells[k] ?? "") };
    },
  );

  const entries = new Map<string, Json>();
  for (const record of above) {
    const { titleKeys } = dialect;
    if (titleKeys && dialect.signature.test(starts[record.line - 1] ?? "")) {
      for (const [k, key] of titleKeys.entries()) entries.set(key, record.cells[k] ?? "");
    } else if (record.cells.join() === names?.cells.join()) {
      // Older AiM exports write the names twice.
    } else if (delimiter === " " || !addEntries(entries, record, dialect)) skip(record);
  }
  for (const role of ["source", "processing"]) {
    const row: readonly string[] | undefined = subheadings.get(role);
    if (row)
      entries.set(
        role,
        columns.map((_, k) => row[k] ?? ""),
      );
  }
  const { format, epochColumn } = dialect;
  const metadata: JsonObject = Object.fromEntries(entries);
  return {
    ...outline,
    format,
    metadata,
    names: cells,
    namesLine: names?.line ?? 1,
    columns,
    epochColumn,
  };
}

export function noTable(cause: string | Phrase): KymoError {
  return new KymoError("unknown-format", say`${cause}; expected a logger's file or a table`);
}

/** A rule such as `----,----`, or a sentence in the first cell alone. */
function isRemark({ cells }: HeadRecord, names: readonly string[]): boolean {
  if (cells.join() === names.join() || cells.every((cell) => /^[-=]{3,}$/.test(cell))) return true;
  return cells.length === 1 && !parseTimescale(cells[0]) && !/^[([]|^TS$/.test(cells[0]);
}

/** The names, which in a table of spaces may hold spaces themselves. */
function namesOf(
  head: Head,
  names: HeadRecord,
  row: HeadRecord | undefined,
  delimiter: string,
): readonly string[] {
  if (delimiter !== " ") return names.cells;
  const cells: string[] = regroup(names.cells.slice(/^(%+|\/\/)$/.test(names.cells[0]) ? 1 : 0));
  if (!row || cells.length === row.count) return cells;
  const aligned: string[] = head.text(names.line - 1).split(/\s{2,}|\t/);
  if (aligned.length === row.count) return aligned;
  const date: number = row.cells.findIndex(
    (cell, k) => shapeOf(cell) === "date" && shapeOf(row.cells[k + 1] ?? "") === "clock",
  );
  if (date >= 0 && cells.length + 1 === row.count) return cells.toSpliced(date, 0, "");
  throw new KymoError(
    "ambiguous-input",
    say`line ${names.line} has ${counted(cells.length, "name")} between spaces, but line ${row.line} has ${counted(row.count, "cell")}; to read it without names, set {header} to false`,
  );
}

/** The most cells that any two of the rows have, so that one damaged row adds no column. */
function usualWidth(rows: readonly HeadRecord[]): number {
  const counts: number[] = rows.map(({ count }) => count).sort((a, b) => b - a);
  return counts[counts.length > 2 ? 1 : 0];
}

/** Adds a record's keys and values. Returns false if some of it is a title or a repeated key. */
function addEntries(entries: Map<string, Json>, { cells }: HeadRecord, dialect: Dialect): boolean {
  const { keyColumns, valueSeparator } = dialect;
  let isKept = true;
  keyColumns.forEach((column, k) => {
    const [key, ...rest] = cells.slice(column, keyColumns[k + 1]);
    const value: string = rest.filter(Boolean).join(valueSeparator);
    const isTitle: boolean = dialect === PLAIN && value === "";
    if (key && !isTitle && !entries.has(key)) entries.set(key, value);
    else if (key || value) isKept = false;
  });
  return isKept;
}
