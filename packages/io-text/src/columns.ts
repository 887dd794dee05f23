import { KymoError, parseOptions } from "@kymo/core";
import { Head } from "./head/head";
import { findSyntax, tableDelimiter } from "./head/syntax";
import { type TextOptions, textOptionsSchema } from "./options";
import { forInput } from "./read";
import { Transcoder, toBytes } from "./scan/encoding";
import { Fields } from "./scan/fields";
import { CR, LF } from "./scan/lines";
import { concatBytes } from "./scan/text";

export type ColumnOptions = Pick<TextOptions, "delimiter" | "decimal" | "encoding">;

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
}

const optionsSchema = textOptionsSchema.pick({ delimiter: true, decimal: true, encoding: true });
const HASH: number = 35;

/**
 * Splits a table into columns and interprets nothing: no header, no time, no sorting. It is for
 * readers of formats that have rules of their own. Each row is one line.
 */
export function parseColumns(input: string | Uint8Array, options?: ColumnOptions): Columns {
  const parsed: TextOptions = forInput(input, parseOptions("parseColumns", optionsSchema, options));
  const { bytes, unterminated } = decode(toBytes(input), parsed.encoding);
  const head: Head = new Head(40);
  head.add(bytes, false);
  const delimiter: string = parsed.delimiter ?? tableDelimiter(head);
  const first: number = Math.max(0, head.lineCount - 3);
  const fields: Fields = new Fields(
    findSyntax(head, { delimiter, first, decimal: parsed.decimal }),
  );
  const starts: number[] = [];
  const lines: number[] = [];
  const widths: number[] = [];
  let columns: Float64Array[] = [];
  let capacity: number = Math.ceil((1.1 * bytes.length * head.lineCount) / (head.bytes.length + 1));
  let line: number = 0;
  for (let at = 0, next = 0; at < bytes.length; at = next) {
    next = fields.split(bytes, at, "line");
    line++;
    const { filled, numbers } = fields;
    if (filled === 0 || bytes[fields.starts[0]] === HASH) continue;
    const row: number = starts.length;
    if (row >= capacity || filled > columns.length) {
      if (row >= capacity) capacity = 2 * row + 1;
      const width: number = Math.max(filled, columns.length);
      // Every cell of an even table takes two bytes or more.
      if (width * capacity > 8 * bytes.length + 1e6) {
        throw new KymoError("limit-exceeded", `a row has ${width} cells, far more than the others`);
      }
      columns = Array.from({ length: width }, (_, k) => grown(columns[k], capacity));
    }
    for (let k = 0; k < filled; k++) columns[k][row] = numbers[k];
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
  };
}

/** The input as whole lines of UTF-8. */
function decode(
  input: Uint8Array,
  encoding?: string,
): { bytes: Uint8Array; unterminated: boolean } {
  const pieces: Uint8Array[] = [];
  const transcoder: Transcoder = new Transcoder(encoding, (bytes) => pieces.push(bytes));
  transcoder.write(input);
  transcoder.end();
  const last: number = pieces.findLast((piece) => piece.length > 0)?.at(-1) ?? LF;
  const unterminated: boolean = last !== LF && last !== CR;
  if (unterminated) pieces.push(Uint8Array.of(LF));
  return { bytes: concatBytes(pieces), unterminated };
}

function grown(column: Float64Array | undefined, length: number): Float64Array {
  if (column?.length === length) return column;
  const longer: Float64Array = new Float64Array(length).fill(Number.NaN);
  if (column) longer.set(column);
  return longer;
}
