import type { JsonObject, Timescale } from "@kymo/core";
import type { Columns } from "@kymo/io-text";
import type { Description } from "../description";
import type { StationProblems } from "./problems";

/** What tells one format of station files from another. Columns count from 0. */
export interface Format {
  readonly name: string;
  readonly source: string;
  readonly type: Description["type"];
  readonly timescale: Timescale;
  /** The numbers of cells that a row may have. */
  readonly widths: readonly number[];
  /** The names in the format's header, if it has one. */
  readonly header: readonly string[];
  /** The columns whose numbers are not needed. */
  readonly skip: readonly number[];
  readonly decimalYear: number;
  /** The first of three columns each, in metres and as pure numbers. */
  readonly sigmas: number;
  readonly correlations: number;
  /** For east, north and up, the column of metres and any column of whole metres to add. */
  readonly positions: ReadonlyArray<{ readonly metres: number; readonly whole?: number }>;
  /** A row's time since 1970 in `timescale`; NaN if it has none. */
  time(numbers: readonly Float64Array[], row: number): number;
  /** Whether the last cell of a row that has no line end is whole. */
  isWhole(table: Columns, row: number): boolean;
  /** What the file says about the station. `rows` are those kept, in order of time. */
  inspect?(table: Columns, rows: Rows, problems: StationProblems): JsonObject;
  /** Another format of the same family, if the table is in it. It must skip the same columns. */
  variant?(table: Columns): Format | undefined;
}

/** Rows of a table, and their times since 1970. */
export interface Rows {
  readonly rows: Uint32Array;
  readonly time: Float64Array;
}
