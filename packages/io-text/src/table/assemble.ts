import { Frame, KymoError, Log, reorder, Series, stableOrder } from "@kymo/core";
import { repairClock } from "../clock/repair";
import { claimNames } from "../names";
import { type LineOf, placeParts } from "../part";
import type { Problems } from "../problems";
import type { TableHeader } from "./header";
import type { Cells, TablePart } from "./rows";

export interface TableContext {
  readonly header: TableHeader;
  readonly headerLines: number;
  /** Those of the header; the rows' are added. */
  readonly problems: Problems;
}

type Blocks = ReadonlyArray<readonly Cells[]>;

/** Builds the log from the consecutive parts of a table. */
export function assembleTable(parts: readonly TablePart[], context: TableContext): Log {
  const { header, problems } = context;
  const { format, metadata, timeColumn, timescale = "s" } = header;
  const { rowCount, lineOf } = placeParts(parts, context);
  const leastWidth: number = Math.min(...parts.map((part) => part.leastLastWidth));
  if (rowCount > 1 && parts.some((part) => part.finalWidth < leastWidth)) {
    problems.add("unterminated-line", lineOf(rowCount - 1));
  }
  const blocks: Blocks = parts.flatMap((part) => part.blocks);
  const time: Float64Array = joinValues(blocks, timeColumn);
  checkMagnitude(time, header);
  repairClock(time, { timescale, lineOf, problems });
  const order: number[] | undefined = sortOrder(time, lineOf, problems);

  const columns = header.columns
    .map((heading, column) => ({ ...heading, column }))
    .filter(({ column }) => column !== timeColumn)
    .map((heading) => ({ ...heading, values: joinValues(blocks, heading.column) }))
    .filter(({ name, values }) => name !== "" || values.length > 0);
  const names: string[] = claimNames(
    columns.map(({ name, column }) => ({
      name: name || `column${column + 1}`,
      tag: column + 1,
      line: header.namesLine,
    })),
    problems,
  );
  const clock = { timescale, repeats: "keep" } as const;
  const sparse: Array<Series | undefined> = columns.map(({ column, unit, values }, k) => {
    if (values.length === rowCount) return undefined;
    const own: Float64Array = presentTimes(time, blocks, { column, timeColumn });
    if (order) {
      const ownOrder: number[] = stableOrder(own);
      reorder(own, ownOrder);
      reorder(values, ownOrder);
    }
    return new Series(own, values, { ...clock, name: names[k], unit });
  });
  const dense = columns
    .map(({ unit, values }, k) => ({ name: names[k], unit, values }))
    .filter((_, k) => !sparse[k]);
  if (order) for (const values of [time, ...dense.map((c) => c.values)]) reorder(values, order);
  const shared: Series[] = [...new Frame(time, dense, clock).columns].reverse();
  const channels: Series[] = sparse.map((series) => series ?? (shared.pop() as Series));
  return new Log(channels, { format, metadata, warnings: problems.toWarnings() });
}

function joinValues(blocks: Blocks, column: number): Float64Array {
  const length: number = blocks.reduce((sum, block) => sum + block[column].values.length, 0);
  const values: Float64Array = new Float64Array(length);
  let at: number = 0;
  for (const block of blocks) {
    values.set(block[column].values, at);
    at += block[column].values.length;
  }
  return values;
}

/** The times of the rows in which a column has a value. */
function presentTimes(
  time: Float64Array,
  blocks: Blocks,
  { column, timeColumn }: { column: number; timeColumn: number },
): Float64Array {
  const length: number = blocks.reduce((sum, block) => sum + block[column].values.length, 0);
  const own: Float64Array = new Float64Array(length);
  let row: number = 0;
  let at: number = 0;
  for (const block of blocks) {
    const { values, present } = block[column];
    const count: number = present?.length ?? values.length;
    for (let i = 0; i < count; i++) if (!present || present[i]) own[at++] = time[row + i];
    row += block[timeColumn].values.length;
  }
  return own;
}

/** Refuses a clock whose stamps are too large to be seconds, or to be held exactly. */
function checkMagnitude(time: Float64Array, header: TableHeader): void {
  // The lesser of two stamps, so that one corrupt row does not decide.
  const size: number = Math.min(Math.abs(time[0]), Math.abs(time[time.length - 1]));
  if (size > Number.MAX_SAFE_INTEGER) {
    throw new KymoError(
      "unsupported-format",
      `times such as ${time[0]} do not fit a float64 exactly; subtract the first from them`,
    );
  }
  if (size > 1e11 && header.timescale === undefined) {
    throw new KymoError(
      "ambiguous-input",
      `times such as ${time[0]} have no unit and are too large for seconds; set timescale`,
    );
  }
}

/** The order that sorts the rows, or undefined if they are sorted. */
function sortOrder(time: Float64Array, lineOf: LineOf, problems: Problems): number[] | undefined {
  let isSorted: boolean = true;
  for (let row = 1; row < time.length; row++) {
    if (time[row] >= time[row - 1]) continue;
    isSorted = false;
    problems.add("unsorted-time", lineOf(row));
  }
  return isSorted ? undefined : stableOrder(time);
}
