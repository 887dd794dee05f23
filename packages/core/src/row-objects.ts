import * as z from "zod";
import { parseOptions } from "./options";

/** One sample of a series. The time is in the series' timescale. */
export interface Sample {
  readonly time: number;
  readonly value: number;
}

/** A time, and each column's value under the column's name. */
export interface Row {
  readonly time: number;
  readonly [name: string]: number;
}

interface Column {
  readonly name: string;
  readonly time: Float64Array;
  readonly values: Float64Array;
}

const headSchema = z.object({ count: z.int().min(0).default(5) });

/** The number of rows that `head` was asked for. */
export function headCount(count: number | undefined): number {
  return parseOptions("head", headSchema, { count }).count;
}

/** The key of each column in a row. The key `time` is taken, so a column of that name gains `_`. */
function keysOf(names: readonly string[]): string[] {
  let spare = "time_";
  while (names.includes(spare)) spare += "_";
  return names.map((name) => (name === "time" ? spare : name));
}

/**
 * A row for each time that any column has, or that `axis` has, with NaN for the columns that have
 * no sample then. A repeated time gives a row for each repeat.
 */
export function* mergeRows(
  columns: readonly Column[],
  axis: Float64Array = new Float64Array(),
): Generator<Row> {
  const keys: string[] = keysOf(columns.map(({ name }) => name));
  const next = new Uint32Array(columns.length);
  for (let row = 0; ; row++) {
    let time: number = axis[row] ?? Infinity;
    for (let k = 0; k < columns.length; k++) {
      if (columns[k].time[next[k]] < time) time = columns[k].time[next[k]];
    }
    if (time === Infinity) return;
    const cells = columns.map((column, k): [string, number] => [
      keys[k],
      column.time[next[k]] === time ? column.values[next[k]++] : Number.NaN,
    ]);
    yield Object.fromEntries([["time", time], ...cells]) as Row;
  }
}
