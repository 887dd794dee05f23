import { KymoError, type Log, type Timescale } from "@kymo/core";
import {
  type Decompress,
  logFromUnchanged,
  type PartedTable,
  parseOptions,
  readFailure,
} from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  checkTableSize,
  logFromTable,
  type SourceColumn,
  type TableReadOptions,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import type { ColumnMetaData, CompressionCodec, FileMetaData, SchemaTree } from "hyparquet";
import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import { loadDecompressor } from "./codecs";
import { durationUnits } from "./durations";
import { type ChunkReader, readColumn } from "./pages";
import { chunkRange, rowGroups } from "./row-groups";
import { columnType } from "./types";

async function readFooter(source: ByteSource): Promise<FileMetaData> {
  const { size } = source;
  // The file ends with the footer, the footer's length in 4 bytes, and the 4 letters that it starts with.
  const start: Uint8Array = await source.read(0, Math.min(4, size));
  const end: Uint8Array = await source.read(Math.max(size - 8, 0), Math.min(8, size));
  const [head, tail] = [start, end.subarray(4)].map((magic) => String.fromCharCode(...magic));
  if (tail === "PARE") throw new KymoError("unsupported-format", "the Parquet file is encrypted");
  if (head !== "PAR1") throw new KymoError("unknown-format", "the bytes are no Parquet file");
  if (tail !== "PAR1") throw new Error("it is cut off before the end of its footer");
  const length: number = new DataView(end.buffer, end.byteOffset).getUint32(0, true) + 8;
  const bytes: Uint8Array = await source.read(size - length, length, "the Parquet footer");
  const footer: FileMetaData = parquetMetadata(bytes, { geoparquet: false });
  const rows: bigint = footer.row_groups.reduce((sum, { num_rows }) => sum + num_rows, 0n);
  if (rows !== footer.num_rows || footer.row_groups.some(({ num_rows }) => num_rows < 0n)) {
    throw new Error("its row groups do not add up to its rows");
  }
  return footer;
}

function leafCount({ children }: SchemaTree): number {
  return children.length === 0 ? 1 : children.reduce((sum, child) => sum + leafCount(child), 0);
}

/** A flat column's chunk in each row group that has rows. */
function columnChunks(
  footer: FileMetaData,
  { element }: SchemaTree,
  leaf: number,
): ColumnMetaData[] {
  return footer.row_groups.flatMap(({ columns, num_rows }) => {
    if (num_rows === 0n) return [];
    const { meta_data: chunk, file_path, crypto_metadata } = columns[leaf];
    if (file_path || crypto_metadata) {
      const reason: string = file_path ? "kept in another file" : "encrypted";
      throw new KymoError("unsupported-format", `the column "${element.name}" is ${reason}`);
    }
    if (chunk?.num_values !== num_rows || chunk.type !== element.type) {
      throw new Error(`the column "${element.name}" does not fit its row group`);
    }
    return chunk;
  });
}

/** Reads each column chunk when its column is decoded, or all now if the source must be waited for. */
async function chunkReader(
  source: ByteSource,
  all: readonly ColumnMetaData[],
): Promise<ChunkReader> {
  const { readSync, size } = source;
  if (readSync) return (chunk) => readSync(...chunkRange(chunk, size));
  // Chunks may overlap in a damaged file, so a file that fits in one array is held only once.
  if (size < 2 ** 31) return chunkReader(byteSource(await source.read(0, size)), all);
  const loaded = new Map<ColumnMetaData, Uint8Array>();
  let left: number = 2 * size;
  for (const chunk of all) {
    const range: [number, number, string] = chunkRange(chunk, size);
    left -= range[1];
    if (left < 0) throw new Error("its column chunks overlap");
    loaded.set(chunk, await source.read(...range));
  }
  return (chunk) => loaded.get(chunk) as Uint8Array;
}

async function readLog(source: ByteSource, options: TableReadOptions): Promise<Log> {
  const footer: FileMetaData = await readFooter(source);
  const all: ColumnMetaData[] = footer.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data }) => meta_data ?? []),
  );
  if (!options.channels) {
    const declared: number = all.reduce((sum, c) => sum + Number(c.total_uncompressed_size), 0);
    checkTableSize(declared, options);
  }
  const codecs = new Map<CompressionCodec, Decompress>();
  let decompressed = 0;
  for (const codec of new Set(all.map((chunk) => chunk.codec))) {
    const decompress: Decompress = await loadDecompressor(codec);
    codecs.set(codec, (input, size) => {
      decompressed += size;
      checkTableSize(decompressed, options);
      return decompress(input, size);
    });
  }
  const root: SchemaTree = parquetSchema(footer);
  if (root.count !== footer.schema.length) throw new Error("its schema is not one tree");
  const entries = footer.key_value_metadata ?? [];
  const metadata = new Map(entries.map(({ key = "", value = "" }) => [key, value]));
  const arrowSchema: string | undefined = metadata.get("ARROW:schema");
  const units: Array<Timescale | undefined> = arrowSchema ? durationUnits(arrowSchema) : [];
  const described: PartedTable["columns"] = root.children.map((field, k) => ({
    name: field.element.name ?? "",
    type: columnType(field, units.length === root.children.length ? units[k] : undefined),
  }));
  const format = "parquet";
  const isFlat: boolean = described.every(({ type }) => type.kind !== "unreadable");
  if (isFlat && metadata.has("kymo") && described[0]?.type.kind === "text") {
    const parts = rowGroups(
      source,
      root.children.map((field, k) => ({ field, chunks: columnChunks(footer, field, k), codecs })),
    );
    const isAsWritten: boolean = /^(kymo|hyparquet)/.test(footer.created_by ?? "");
    const table: PartedTable = { format, columns: described, metadata, parts, isAsWritten };
    const saved: Log | undefined = await logFromUnchanged(table, options);
    if (saved) return saved;
    decompressed = 0;
  }
  const bytesOf: ChunkReader = await chunkReader(source, all);
  let leaves = 0;
  const columns: SourceColumn[] = root.children.map((field, k) => {
    const leaf: number = leaves;
    leaves += leafCount(field);
    return {
      ...described[k],
      read: () => readColumn(bytesOf, { field, chunks: columnChunks(footer, field, leaf), codecs }),
    };
  });
  const rowCount = Number(footer.num_rows);
  return logFromTable({ format, rowCount, columns, metadata, warnings: [] }, options);
}

/**
 * Reads a Parquet file, plain or compressed with snappy, gzip, LZ4 or zstd. Nulls become NaN. Of a
 * wide table, or a long one that kymo saved, only the chosen channels are read and decoded. `bytes`
 * is neither changed nor kept.
 */
export async function readParquet(
  bytes: Uint8Array | Blob | ByteSource,
  options?: TableReadOptions,
): Promise<Log> {
  const parsed: TableReadOptions = parseOptions("readParquet", tableReadOptionsSchema, options);
  const source: ByteSource = byteSource(bytes);
  try {
    return await readLog(source, parsed);
  } catch (cause) {
    throw readFailure("the Parquet file", cause);
  }
}
