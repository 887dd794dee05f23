import { KymoError, type Log } from "@kymo/core";
import { logFromUnchanged, type PartedTable, parseOptions, readFailure } from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  type ColumnType,
  logFromTable,
  readWhole,
  type SourceColumn,
  type TableReadOptions,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import { DataType, type Table } from "apache-arrow";
import { type Batches, loadBatches } from "./batches";
import { columnType, decodeColumn } from "./columns";
import { type FileIndex, findMessages, indexFile, loadMessages, type Messages } from "./messages";
import { partedTable } from "./parts";

const LOST: ColumnType = { kind: "unreadable", description: "categories whose names were cut off" };

function toLog(
  { schema, batches, warnings, lostDictionaries }: Batches,
  options: TableReadOptions,
): Log {
  const columns: SourceColumn[] = schema.fields.map(({ name, type }, k) => ({
    name: name ?? "",
    type:
      DataType.isDictionary(type) && lostDictionaries?.includes(type.id) ? LOST : columnType(type),
    read: () => decodeColumn(batches.map(({ children }) => children[k])),
  }));
  const rowCount: number = batches.reduce((sum, { length }) => sum + length, 0);
  const metadata = new Map([...schema.metadata].map(([key, value]) => [key, value ?? ""]));
  return logFromTable({ format: "arrow", rowCount, columns, metadata, warnings }, options);
}

function asKymoError(cause: unknown): KymoError {
  const reason: string = cause instanceof Error ? cause.message : String(cause);
  const type: string | undefined = /^Unrecognized type: "(?!undefined)(\w+)"/.exec(reason)?.[1];
  return type
    ? new KymoError("unsupported-format", `Arrow columns of type ${type} cannot be read; cast them`)
    : readFailure("the Arrow data", cause);
}

/**
 * The log that an Arrow table holds. Nulls become NaN. A sorted float64 column in one batch and
 * without nulls is taken without a copy; the table is never changed.
 */
export function fromArrowTable(table: Table, options?: TableReadOptions): Log {
  const parsed: TableReadOptions = parseOptions("fromArrowTable", tableReadOptionsSchema, options);
  if (!Array.isArray(table?.batches) || !Array.isArray(table.schema?.fields)) {
    throw new KymoError(
      "invalid-data",
      "expected a Table of apache-arrow; for bytes use readArrow",
    );
  }
  const batches = table.batches.map(({ data }) => data);
  try {
    return toLog({ schema: table.schema, batches, warnings: [] }, parsed);
  } catch (cause) {
    throw asKymoError(cause);
  }
}

/**
 * Reads an Arrow IPC file (Feather 2) or stream, plain or compressed with LZ4 or zstd. Nulls become
 * NaN. Channels may be views on `bytes`, so do not change those afterwards.
 */
export async function readArrow(
  bytes: Uint8Array | Blob | ByteSource,
  options?: TableReadOptions,
): Promise<Log> {
  const parsed: TableReadOptions = parseOptions("readArrow", tableReadOptionsSchema, options);
  const source: ByteSource = byteSource(bytes);
  try {
    const index: FileIndex | undefined = await indexFile(source);
    const table: PartedTable | undefined = index && (await partedTable(source, index, parsed));
    const saved: Log | undefined = table && (await logFromUnchanged(table, parsed));
    if (saved) return saved;
    const found: Messages = index
      ? await loadMessages(source, index)
      : findMessages(await readWhole(source));
    return toLog(await loadBatches(found, parsed), parsed);
  } catch (cause) {
    throw asKymoError(cause);
  }
}
