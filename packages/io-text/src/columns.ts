import { KymoError, parseOptions } from "@kymo/core";
import { Head } from "./head/head";
import { findSyntax, tableDelimiter } from "./head/syntax";
import { type TextOptions, textOptionsSchema } from "./options";
import { forInput } from "./read";
import { Transcoder, toBytes } from "./scan/encoding";
import { Fields } from "./scan/fields";
import { LineBuffer } from "./scan/lines";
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
  const head: Head = new Head(100);
  head.add(bytes, false);
  const delimiter: string = parsed.delimiter ?? tableDelimiter(head);
  const first: number = Math.max(0, head.lineCount - 10);
  const fields: Fields = new Fields(
    findSyntax(head, { delimiter, first, decimal: parsed.decimal }),
  );
  const starts: number[] = [];
  const lines: number[] = [];
  const widths: number[] = [];
  // The cells, row after row. Each takes at least one byte of the file.
  let cells: Float64Array = new Float64Array(bytes.length >> 3);
  let used: number = 0;
  let line: number = 0;
  for (let at = 0, next = 0; at < bytes.length; at = next) {
    next = fields.split(bytes, at, "line");
    line++;
    const { filled, numbers } = fields;
    if (filled === 0 || bytes[fields.starts[0]] === HASH) continue;
    if (used + filled > cells.length) {
      const grown: Float64Array = new Float64Array(2 * (used + filled));
      grown.set(cells);
      cells = grown;
    }
    for (let k = 0; k < filled; k++) cells[used++] = numbers[k];
    starts.push(at);
    lines.push(line);
    widths.push(filled);
  }
  return {
    numbers: transpose(cells.subarray(0, used), widths),
    lines: Uint32Array.from(lines),
    widths: Uint32Array.from(widths),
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
  const runs: Uint8Array[] = [];
  let unterminated: boolean = false;
  const buffer: LineBuffer = new LineBuffer((lines, isCut) => {
    runs.push(lines.slice());
    unterminated = isCut;
  });
  const transcoder: Transcoder = new Transcoder(encoding, (bytes) => buffer.write(bytes));
  transcoder.write(input);
  transcoder.end();
  buffer.end();
  return { bytes: concatBytes(runs), unterminated };
}

function transpose(cells: Float64Array, widths: readonly number[]): Float64Array[] {
  const width: number = widths.reduce((most, count) => Math.max(most, count), 0);
  if (width * widths.length > 16 * cells.length + 1e6) {
    throw new KymoError("limit-exceeded", `one row has ${width} cells, far more than the others`);
  }
  const columns: Float64Array[] = Array.from({ length: width }, () =>
    new Float64Array(widths.length).fill(Number.NaN),
  );
  for (let row = 0, at = 0; row < widths.length; row++) {
    for (let k = 0; k < widths[row]; k++) columns[k][row] = cells[at++];
  }
  return columns;
}
