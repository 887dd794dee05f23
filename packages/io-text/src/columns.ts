import { KymoError } from "@kymo/core";
import { concatBytes, parseOptions, viewOf } from "@kymo/core/internal";
import * as z from "zod";
import { isPlainlySpaced, scanSpacedRow } from "./columns-spaced";
import { Head } from "./head/head";
import { findSyntax, tableDelimiter } from "./head/syntax";
import { type TextOptions, textOptionsSchema } from "./options";
import { forInput } from "./read";
import { Transcoder, toBytes } from "./scan/encoding";
import { Fields, type Syntax } from "./scan/fields";
import { CR, LF } from "./scan/lines";

export interface ColumnOptions extends Pick<TextOptions, "delimiter" | "decimal" | "encoding"> {
  /** Columns, from 0, whose numbers are not needed: their `numbers` are empty, which saves time. */
  readonly skip?: readonly number[] | undefined;
}

/** The cells of a table as they stand in the file. A header is a row like any other. */
export interface Columns {
  /** For each column, each row's number; NaN where the cell is text, empty or missing. */
  readonly numbers: readonly Float64Array[];
  /** The line of each row, counted from 1. Empty lines and `#` comments are no rows. */
  readonly lines: Uint32Array;
  /** The number of cells in each row, not counting empty ones at its end. */
  readonly widths: Uint32Array;
  /** Whether the last row has no line end, and so may be cut off. */
  readonly isUnterminated: boolean;
  /** A cell's text, without quotes and outer blanks; "" if it is missing. */
  text(row: number, column: number): string;
  /** The rows at which a column's text differs from that in the row above, beginning with row 0. */
  runs(column: number): number[];
}

const optionsSchema = textOptionsSchema
  .pick({ delimiter: true, decimal: true, encoding: true })
  .extend({ skip: z.array(z.int().min(0).max(65_535)).default([]) });
const HASH = 35;

/**
 * Splits a table into columns and interprets nothing: no header, no time, no sorting. It is for
 * readers of formats that have rules of their own. Each row is one line. `text` and `runs` read
 * the input's bytes, so do not change those meanwhile.
 */
export function parseColumns(input: string | Uint8Array, options?: ColumnOptions): Columns {
  const { skip, ...given } = parseOptions("parseColumns", optionsSchema, options);
  const parsed: TextOptions = forInput(input, given);
  const unread = new Uint8Array(skip.reduce((most, k) => Math.max(most, k + 1), 0));
  for (const k of skip) unread[k] = 1;
  const { bytes, unterminated } = decode(toBytes(input), parsed.encoding);
  const head = new Head(40);
  head.add(bytes, false);
  const syntax: Syntax = syntaxOf(head, parsed);
  const fields = new Fields(syntax, unread);
  const isSpaced: boolean = syntax.delimiter === " " && syntax.decimal !== ",";
  const view: DataView = viewOf(bytes);
  const starts: number[] = [];
  const lines: number[] = [];
  const widths: number[] = [];
  let columns: Float64Array[] = [];
  let read: number[] = [];
  let capacity: number = Math.ceil((1.1 * bytes.length * head.lineCount) / (head.bytes.length + 1));
  let line = 0;
  for (let at = 0, next = 0; at < bytes.length; at = next) {
    line++;
    const row: number = starts.length;
    if (isSpaced && row > 0 && row < capacity) {
      next = scanSpacedRow(bytes, view, at, columns, row);
      if (next >= 0) {
        starts.push(at);
        lines.push(line);
        widths.push(columns.length);
        continue;
      }
      for (const k of read) columns[k][row] = Number.NaN;
    }
    next = fields.split(bytes, at, "line");
    const { filled, numbers } = fields;
    if (filled === 0 || bytes[fields.starts[0]] === HASH) continue;
    if (row >= capacity || filled > columns.length) {
      if (row >= capacity) capacity = 2 * row + 1;
      const width: number = Math.max(filled, columns.length);
      // Every cell of an even table takes two bytes or more.
      if (width * capacity > 8 * bytes.length + 1e6) {
        throw new KymoError("limit-exceeded", `a row has ${width} cells, far more than the others`);
      }
      columns = Array.from({ length: width }, (_, k) =>
        grown(columns[k], unread[k] ? 0 : capacity),
      );
      read = columns.flatMap((_, k) => (unread[k] ? [] : [k]));
    }
    for (let i = 0; i < read.length && read[i] < filled; i++)
      columns[read[i]][row] = numbers[read[i]];
    starts.push(at);
    lines.push(line);
    widths.push(filled);
  }
  return {
    numbers: columns.map((column) => column.subarray(0, starts.length)),
    lines: new Uint32Array(lines),
    widths: new Uint32Array(widths),
    isUnterminated: unterminated && lines.at(-1) === line,
    text(row, column) {
      if (starts[row] === undefined) return "";
      fields.split(bytes, starts[row], "line");
      return fields.text(column);
    },
    runs: (column) => findRuns(bytes, starts, fields, column),
  };
}

function syntaxOf(head: Head, { delimiter, decimal }: TextOptions): Syntax {
  if (!delimiter && !decimal && isPlainlySpaced(head.bytes)) return { delimiter: " " };
  const first: number = Math.max(0, head.lineCount - 3);
  return findSyntax(head, { delimiter: delimiter ?? tableDelimiter(head), first, decimal });
}

function findRuns(
  bytes: Uint8Array,
  starts: readonly number[],
  fields: Fields,
  column: number,
): number[] {
  const runs: number[] = [];
  let text: string | undefined;
  // The last row that was split, up to its next cell. A row that begins alike is skipped.
  let from = 0;
  let length = 0;
  for (let row = 0; row < starts.length; row++) {
    const start: number = starts[row];
    let same = 0;
    while (same < length && bytes[start + same] === bytes[from + same]) same++;
    if (length > 0 && same === length) continue;
    fields.split(bytes, start, "line");
    const own: string = fields.text(column);
    if (own !== text) runs.push(row);
    text = own;
    from = start;
    length = column + 1 < fields.count ? fields.starts[column + 1] - start : 0;
  }
  return runs;
}

/** The input as whole lines of UTF-8. */
function decode(
  input: Uint8Array,
  encoding?: string,
): { bytes: Uint8Array; unterminated: boolean } {
  const pieces: Uint8Array[] = [];
  const transcoder = new Transcoder(encoding, (bytes) => pieces.push(bytes));
  transcoder.write(input);
  transcoder.end();
  const last: number = pieces.findLast((piece) => piece.length > 0)?.at(-1) ?? LF;
  const unterminated: boolean = last !== LF && last !== CR;
  if (!unterminated && pieces.at(-1)?.buffer === input.buffer) {
    // Nothing was transcoded, so the pieces are the input less any byte-order mark.
    const size: number = pieces.reduce((sum, { length }) => sum + length, 0);
    return { bytes: input.subarray(input.length - size), unterminated };
  }
  if (unterminated) pieces.push(Uint8Array.of(LF));
  return { bytes: concatBytes(pieces), unterminated };
}

function grown(column: Float64Array | undefined, length: number): Float64Array {
  if (column?.length === length) return column;
  const longer: Float64Array = new Float64Array(length).fill(Number.NaN);
  if (column) longer.set(column);
  return longer;
}
