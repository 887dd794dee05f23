import {
  type PlainColumn,
  type PlainDates,
  type PlainTable,
  presenceOf,
  rowRanges,
  unitsMetadata,
} from "@kymo/core/internal";
import type { SchemaElement } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { type EncodedColumn, encodeNumbers, encodeTexts, TEXT_TYPE } from "./write-columns";
import type { FileBuilder } from "./write-file";
import { PAGE_ROWS } from "./write-snappy";

const TIME_UNITS = { 3: "MILLIS", 6: "MICROS", 9: "NANOS" } as const;

export function plainLeaves({ columns }: PlainTable): SchemaElement[] {
  return columns.map((column): SchemaElement => {
    const { name } = column;
    if ("cells" in column)
      return {
        name,
        repetition_type: "OPTIONAL",
        ...(column.texts ? TEXT_TYPE : { type: "DOUBLE" }),
      };
    const unit = TIME_UNITS[column.decimals];
    return {
      name,
      repetition_type: "REQUIRED",
      type: "INT64",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit },
      ...(unit !== "NANOS" && { converted_type: `TIMESTAMP_${unit}` }),
    };
  });
}

function encodeDates({ stamps }: PlainDates, from: number, to: number): EncodedColumn {
  const counts: BigInt64Array = stamps(from, to);
  return {
    page: new Uint8Array(counts.buffer),
    statistics: { null_count: 0n, min_value: counts[0], max_value: counts[counts.length - 1] },
  };
}

/** The definition levels: one run if all rows are alike, and otherwise a bit for each row. */
function levelsOf(bits: Uint8Array, rows: number, nullCount: number): Uint8Array {
  const levels = new ByteWriter(bits.length + 8);
  const isRun: boolean = nullCount === 0 || nullCount === rows;
  levels.appendVarInt(isRun ? 2 * rows : 2 * bits.length + 1);
  levels.appendBytes(isRun ? Uint8Array.of(nullCount === 0 ? 1 : 0) : bits);
  return levels.getBytes();
}

/** The dictionary holds only the texts that these rows use. */
function encodeCodes(codes: Float64Array, texts: readonly string[]): EncodedColumn {
  const used = new Map<number, number>();
  const [indices, counts]: number[][] = [[], []];
  codes.forEach((code, i) => {
    if (!used.has(code)) used.set(code, used.size);
    if (code === codes[i - 1]) counts[counts.length - 1]++;
    else {
      indices.push(used.get(code) as number);
      counts.push(1);
    }
  });
  const entries: string[] = Array.from(used.keys(), (code) => texts[code]);
  return encodeTexts(entries, counts, indices);
}

function withoutNaN(cells: Float64Array, nullCount: number): Float64Array {
  if (nullCount === 0) return cells;
  const present = new Float64Array(cells.length - nullCount);
  for (let i = 0, k = 0; k < present.length; i++)
    if (!Number.isNaN(cells[i])) present[k++] = cells[i];
  return present;
}

function encodeCells({ cells, texts }: PlainColumn, from: number, to: number): EncodedColumn {
  const all: Float64Array = cells(from, to);
  const { bits, nullCount } = presenceOf(all);
  const present: Float64Array = withoutNaN(all, nullCount);
  const encoded: EncodedColumn =
    present.length === 0
      ? { page: new Uint8Array(), statistics: {} }
      : texts
        ? encodeCodes(present, texts)
        : encodeNumbers(present);
  return {
    ...encoded,
    levels: levelsOf(bits, all.length, nullCount),
    statistics: { ...encoded.statistics, null_count: BigInt(nullCount) },
  };
}

export function* plainPieces(table: PlainTable, file: FileBuilder): Iterable<Uint8Array> {
  yield file.start();
  for (const [from, to] of rowRanges(table, PAGE_ROWS)) {
    yield* file.group(to - from, (k) => {
      const column: PlainDates | PlainColumn = table.columns[k];
      return "cells" in column ? encodeCells(column, from, to) : encodeDates(column, from, to);
    });
  }
  yield* file.finish(unitsMetadata(table.columns));
}
