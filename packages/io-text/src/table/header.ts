import {
  findTimeColumn,
  type Heading,
  type JsonObject,
  KymoError,
  parseTimescale,
  splitHeading,
  type Timescale,
  timescaleOf,
  unknownChannel,
} from "@kymo/core";
import { checkChannelCount, MAX_HEADER_LINES, MAX_LINE_BYTES } from "../limits";
import type { TextOptions } from "../options";
import type { Problems } from "../problems";
import { Fields } from "../scan/fields";
import { decodeText, excerpt } from "../scan/text";
import { type Dialect, LOGGERS, PLAIN } from "./dialects";

/** All that is needed to parse a table's rows, as plain data. */
export interface TableHeader {
  readonly format: string;
  readonly delimiter: number;
  readonly metadata: JsonObject;
  /** Every column, that of time included. A column without a name has the name "". */
  readonly columns: readonly Heading[];
  readonly namesLine: number;
  readonly timeColumn: number;
  /** Undefined if neither the file nor the options say. */
  readonly timescale: Timescale | undefined;
}

interface HeaderRecord {
  readonly cells: readonly string[];
  readonly line: number;
}

const STARTS_AS_NUMBER: RegExp = /^[+-]?\.?\d/;

/** Collects the records above a table's first row, and finds names, units and metadata in them. */
export class HeaderFinder {
  readonly #options: TextOptions;
  readonly #problems: Problems;
  readonly #records: HeaderRecord[] = [];
  #dialect: Dialect = PLAIN;
  /** The lines so far of a record with a line break inside quotes. */
  #open: { readonly text: string; readonly line: number } | undefined;
  /** The last record that names a time column, and that column. */
  #names: { readonly record: number; readonly column: number } | undefined;

  constructor(options: TextOptions, problems: Problems) {
    this.#options = options;
    this.#problems = problems;
  }

  get isEmpty(): boolean {
    return this.#records.length === 0 && !this.#open;
  }

  /** Takes one line with its LF. Returns false if it is the first row instead of header. */
  add(bytes: Uint8Array, lineNumber: number): boolean {
    const { text: before, line } = this.#open ?? { text: "", line: lineNumber };
    const text: string = `${before}${decodeText(bytes)}\n`;
    if (lineNumber > MAX_HEADER_LINES || text.length > MAX_LINE_BYTES) {
      throw this.#noTable(`no row of numbers in the first ${lineNumber - 1} lines`);
    }
    const fields: Fields = new Fields(this.#dialect.delimiter);
    const record: Uint8Array = new TextEncoder().encode(text);
    fields.split(record, 0, record.length - 1);
    checkChannelCount(fields.count);
    const cells: string[] = fields.texts();
    const column: number = this.#canBeNames(cells)
      ? findTimeColumn(cells, this.#options.timeColumn)
      : -1;
    const isRow: boolean = STARTS_AS_NUMBER.test(cells[this.#names?.column ?? 0] ?? "");
    if (isRow && !this.#open && column < 0) {
      if (!/^[^,]*\d"?[;\t]|^[^,]*,\d+"?[;\t]/.test(text)) return false;
      throw new KymoError(
        "unsupported-format",
        `line ${line} is separated by semicolons or tabs; save the file with commas and decimal points`,
      );
    }
    this.#open = fields.isOpen ? { text, line } : undefined;
    if (fields.isOpen || fields.filled === 0) return true;
    if (this.#records.length === 0) {
      this.#dialect = LOGGERS.find(({ signature }) => signature.test(cells.join())) ?? PLAIN;
    }
    if (column >= 0) this.#names = { record: this.#records.length, column };
    this.#records.push({ cells, line });
    return true;
  }

  finish(): TableHeader {
    if (this.#open) throw this.#noTable("the file ends inside the header");
    if (this.#records.length === 0) throw this.#noTable("the file is empty or has no header");
    const { record, column: timeColumn } = this.#names ?? this.#assumeNames();
    const names: HeaderRecord = this.#records[record];
    if (names.cells.filter(Boolean).length < 2) {
      throw this.#noTable(`line ${names.line} (${excerpt(names.cells.join())}) names one column`);
    }
    const below: HeaderRecord[] = this.#records.slice(record + 1);
    const hasUnits: boolean = below[0]?.cells.every((c) => !c || Number.isNaN(Number(c))) ?? false;
    const units: readonly string[] = hasUnits ? below[0].cells : [];
    if (this.#dialect !== PLAIN && !hasUnits && below.length !== 0) {
      throw this.#noTable(`line ${below[0].line} is not the row of units`);
    }
    for (const skipped of below.slice(hasUnits ? 1 : 0)) this.#skip(skipped);
    const columns: Heading[] = names.cells.map((name, k) => {
      const unit: string | undefined = units[k]?.replace(/^\[(.*)\]$|^\((.*)\)$/, "$1$2");
      if (unit || !this.#dialect.unitsInNames) return { name, unit: unit || undefined };
      return splitHeading(name);
    });
    checkWide(columns);
    const above: HeaderRecord[] = this.#records.slice(0, record);
    return {
      format: this.#dialect.format,
      delimiter: this.#dialect.delimiter,
      // Older AiM exports write the names twice.
      metadata: this.#metadata(above.filter(({ cells }) => cells.join() !== names.cells.join())),
      columns,
      namesLine: names.line,
      timeColumn,
      timescale: this.#options.timescale ?? timescaleOf(columns[timeColumn]),
    };
  }

  /** Rules out metadata such as `Time,4:25 AM`, and a row of units such as `s,t`. */
  #canBeNames(cells: readonly string[]): boolean {
    if (/^\d\d?:\d\d/.test(cells[1] ?? "")) return false;
    if (this.#names?.record !== this.#records.length - 1) return true;
    const unit: string = cells[this.#names.column] ?? "";
    return unit !== "" && !parseTimescale(unit);
  }

  #assumeNames(): { record: number; column: number } {
    const widths: number[] = this.#records.map(({ cells }) => cells.filter(Boolean).length);
    const record: number = widths.indexOf(Math.max(...widths));
    const { cells, line } = this.#records[record];
    if (this.#options.timeColumn !== undefined) {
      const columns: Heading[] = cells.map(splitHeading);
      throw unknownChannel(this.#options.timeColumn, columns);
    }
    if (this.#dialect !== PLAIN) throw this.#noTable("no row of names has a Time column");
    this.#problems.add("assumed-time-column", line, () => excerpt(cells[0]));
    return { record, column: 0 };
  }

  #metadata(records: readonly HeaderRecord[]): JsonObject {
    const { keyColumns, valueSeparator } = this.#dialect;
    const entries: Map<string, string> = new Map();
    for (const record of records) {
      keyColumns.forEach((column, k) => {
        const [key, ...rest] = record.cells.slice(column, keyColumns[k + 1]);
        const value: string = rest.filter(Boolean).join(valueSeparator);
        const isTitle: boolean = this.#dialect === PLAIN && value === "";
        if (key && !isTitle && !entries.has(key)) entries.set(key, value);
        else if (key || value) this.#skip(record);
      });
    }
    return Object.fromEntries(entries);
  }

  #skip({ cells, line }: HeaderRecord): void {
    this.#problems.add("skipped-header", line, () => excerpt(cells.join()));
  }

  #noTable(cause: string): KymoError {
    const reason: string = this.#open ? `a quote on line ${this.#open.line} never closes` : cause;
    return new KymoError(
      "unknown-format",
      `${reason}; expected a PER log, or comma-separated names above rows of numbers`,
    );
  }
}

/** Read as a wide table, a long one would mix all its channels in the one column of values. */
function checkWide(columns: readonly Heading[]): void {
  const has = (pattern: RegExp): boolean => columns.some(({ name }) => pattern.test(name));
  if (!has(/^value$/i) || !has(/^(name|channel|signal|variable|pid|id)$/i)) return;
  throw new KymoError(
    "unsupported-format",
    "the table has a row for each sample (time, name, value); expected a column for each channel",
  );
}
