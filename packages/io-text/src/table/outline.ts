import { KymoError } from "@kymo/core";
import { counted, isValue, parseTimescale, shapeOf } from "@kymo/core/internal";
import type { Head } from "../head/head";
import { type HeadRecord, recordsOf, sampleRows } from "../head/records";
import { declaredDelimiter, hasContent } from "../head/syntax";
import { MAX_HEADER_CELLS } from "../limits";
import type { TextOptions } from "../options";
import { commentText, isComment } from "../scan/text";
import { type LongColumns, namedLongColumns } from "./layout";
import { guessNames, isDash, isTimeUnit, namesInComments, timeColumnOf } from "./names-row";
import { widerTableLine } from "./wider-table";

/** What stands above a table's rows. */
export interface Outline {
  readonly above: readonly HeadRecord[];
  readonly names: HeadRecord | undefined;
  /** Between the names and the first row. */
  readonly below: readonly HeadRecord[];
  readonly comments: readonly string[];
  /** The first few. */
  readonly rows: readonly HeadRecord[];
  readonly headerLines: number;
}

/** `titleLine` (from 1) is set where the format puts the names right below that line. */
type OutlineOptions = TextOptions & { readonly titleLine?: number | undefined };

/** Finds a table's first row and its row of names. */
export function findOutline(head: Head, delimiter: string, options: OutlineOptions): Outline {
  const { records, named, firstRow } = walkHeader(head, delimiter, options);
  let headerLines: number = firstRow ? firstRow.line - 1 : head.lineCount;
  let at: number = named;
  if (at < 0 && options.header !== false) at = guessNames(records, firstRow, delimiter);
  if (at < 0 && options.header && firstRow) {
    at = records.push(firstRow) - 1;
    headerLines = firstRow.lastLine;
  }
  // Below the names, a record with values is a damaged row, unless it has a unit such as `s` too.
  const early: number = records.findIndex(
    ({ cells }, k) =>
      at >= 0 && k > at && (k > at + 4 || (cells.some(isValue) && !cells.some(parseTimescale))),
  );
  if (early >= 0) headerLines = records.splice(early)[0].line - 1;
  const rows: HeadRecord[] = sampleRows(head, delimiter, headerLines);
  const comments: HeadRecord[] = [];
  for (let index = 0; index < headerLines; index++) {
    if (!isComment(head.text(index, 40))) continue;
    const line: number = index + 1;
    const cells: string[] = [commentText(head.text(index))];
    comments.push({ cells, count: 1, line, lastLine: line, isOpen: false });
  }
  let names: HeadRecord | undefined = records[at];
  if (!names && options.header !== false && rows.length > 0) {
    names = namesInComments(comments, rows[0], delimiter, head);
  }
  return {
    above: at < 0 ? records : records.slice(0, at),
    names,
    below: at < 0 ? [] : records.slice(at + 1),
    comments: comments.filter(({ line }) => line !== names?.line).map(({ cells }) => cells[0]),
    rows,
    headerLines,
  };
}

/** Reads up to the first row. `named` is the last record before it that names a time column. */
function walkHeader(
  head: Head,
  delimiter: string,
  options: OutlineOptions,
): { records: HeadRecord[]; named: number; firstRow?: HeadRecord } {
  const records: HeadRecord[] = [];
  const valueColumns: boolean[] = findValueColumns(head, delimiter);
  const start: number = declaredDelimiter(head) ? 1 : 0;
  const mayBeBelow: boolean = options.header !== false && options.titleLine === undefined;
  const tableLine: number = mayBeBelow ? widerTableLine(head, delimiter, start) : 0;
  let cellCount = 0;
  let named = -1;
  let column = -1;
  for (const record of recordsOf(head, delimiter, start)) {
    const { cells } = record;
    if (record.line < tableLine) {
      records.push(record);
      continue;
    }
    const isNamedRow: boolean =
      named >= 0 &&
      (shapeOf(cells[column] ?? "") !== undefined || declaresChannel(record, records[named]));
    // Between spaces a name may be several words, so its place does not show its column.
    const isRow: boolean =
      isNamedRow ||
      ((named < 0 || delimiter === " ") &&
        fitsColumns(record, valueColumns) &&
        !headerFollows(head, delimiter, record));
    if (isRow) return { records, named, firstRow: record };
    const isBelowNames: boolean = named >= 0 && named === records.length - 1;
    const unit: string = cells[column] ?? "";
    const hasUnit: boolean = isBelowNames && isTimeUnit(unit);
    const found: number = options.header === false ? -1 : timeColumnOf(cells, options.timeColumn);
    // Metadata such as `Time,4:25 AM` or `Date,2024-01-31` is no row of names.
    const isEntry: boolean = /date|clock/.test(shapeOf(cells[found + 1] ?? "") ?? "");
    if (options.titleLine !== undefined) {
      const isNames: boolean = named < 0 && record.line > options.titleLine;
      if (isNames) [named, column] = [records.length, Math.max(found, 0)];
    } else if (found >= 0 && !hasUnit && !isEntry) [named, column] = [records.length, found];
    else if (named >= 0 && !hasUnit && outranks(record, records[named])) named = -1;
    records.push(record);
    cellCount += cells.length;
    if (cellCount > MAX_HEADER_CELLS) break;
  }
  if (cellCount > MAX_HEADER_CELLS || (head.isFull && named < 0)) {
    throw new KymoError(
      "unknown-format",
      `no row of numbers in the first ${counted(records.at(-1)?.lastLine ?? head.lineCount, "line")}; expected a logger's file or a table`,
    );
  }
  return { records, named };
}

/** Whether a record of a long table has a name but no time and no value. */
function declaresChannel({ cells }: HeadRecord, names: HeadRecord): boolean {
  const long: LongColumns | undefined = cells[0] ? undefined : namedLongColumns(names.cells);
  return long !== undefined && Boolean(cells[long.name]) && !cells[long.value];
}

/** Whether a later record makes one that has the word `time` in it look like metadata. */
function outranks({ cells }: HeadRecord, earlier: HeadRecord): boolean {
  const least: number = earlier.cells.some(isValue) ? earlier.cells.length : earlier.count + 1;
  return cells.length >= least && !cells.some(isValue);
}

/** For each column, whether the head's last lines mostly have values in it. */
function findValueColumns(head: Head, delimiter: string): boolean[] {
  const balance: number[] = [];
  for (const index of head.lastLines(9, hasContent).reverse()) {
    const [record] = recordsOf(head, delimiter, index);
    const hasValues: boolean = record?.cells.some(isValue) ?? false;
    // Text above the rows is the header, and what is above that is not part of the table.
    if (!hasValues && balance.length > 0) break;
    if (!hasValues) continue;
    record.cells.slice(0, 100).forEach((cell, k) => {
      balance[k] = (balance[k] ?? 0) + (cell === "" || isDash(cell) ? 0 : isValue(cell) ? 1 : -1);
    });
  }
  return balance.map((sum) => sum >= 0);
}

function fitsColumns({ cells, count }: HeadRecord, valueColumns: readonly boolean[]): boolean {
  if (count < Math.min(2, valueColumns.length)) return false;
  const own: string[] = cells.filter((cell, k) => valueColumns[k] && !isDash(cell));
  const values: number = own.filter(isValue).length;
  return isValue(own[0] ?? "") && 2 * values >= own.filter(Boolean).length;
}

/** Whether a record that looks like a row is a title after all, such as a date alone. */
function headerFollows(head: Head, delimiter: string, record: HeadRecord): boolean {
  const [first, second] = recordsOf(head, delimiter, record.lastLine);
  if (!first || !second || first.cells.some(isValue) || first.cells.length < 2) return false;
  return first.cells.length >= second.cells.length && first.cells.length >= record.cells.length;
}
