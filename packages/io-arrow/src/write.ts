import type { Frame, Log, Series } from "@kymo/core";
import { checkArraySize, parseOptions, toPlainTable } from "@kymo/core/internal";
import { type StoredTable, toStoredTable } from "@kymo/core/reading";
import {
  AsyncByteQueue,
  type Data,
  Dictionary,
  Field,
  Float64,
  Int32,
  Message,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  RecordBatchStreamWriter,
  type RecordBatchWriter,
  Schema,
  Struct,
  Table,
  Utf8,
  type Vector,
} from "apache-arrow";
import * as z from "zod";
import { type Batches, plainBatches, textVector } from "./write-plain";

export interface ArrowTableOptions {
  /** By default wide if the channels share their times. `"long"` has one schema for every log. */
  readonly layout?: "wide" | "long" | undefined;
  /** One wide table for other programs, with timestamps, texts and nulls. It keeps only names and units. */
  readonly plain?: boolean | undefined;
}

export interface ArrowWriteOptions extends ArrowTableOptions {
  /** An IPC file (Feather), the default, or an IPC stream. */
  readonly format?: "file" | "stream" | undefined;
}

const tableSchema = z.strictObject({
  layout: z.enum(["wide", "long"]).optional(),
  plain: z.boolean().optional(),
});
const writeSchema = tableSchema.extend({ format: z.enum(["file", "stream"]).default("file") });

/** A batch stays under 2 GiB, past which apache-arrow's offsets overflow. */
const BATCH_CELLS: number = 2 ** 27;

type Columns = ReadonlyArray<Float64Array | Int32Array>;

interface Batcher {
  readonly schema: Schema;
  readonly maxRows: number;
  readonly toBatch: (arrays: Columns) => RecordBatch;
}

function batcherFor(stored: StoredTable): Batcher {
  const coded = new Dictionary<Utf8, Int32>(new Utf8(), new Int32(), 0);
  const fields: Field[] = stored.columns.map(
    ({ name, dictionary }) => new Field(name, dictionary ? coded : new Float64(), false),
  );
  const dictionary: Vector<Utf8> = textVector(stored.columns[0].dictionary ?? []);
  const schema = new Schema(fields, stored.metadata);
  const toBatch = (arrays: Columns): RecordBatch => {
    const { length } = arrays[0];
    const children: Data[] = arrays.map((array) =>
      array instanceof Int32Array
        ? makeData({ type: coded, length, nullCount: 0, data: array, dictionary })
        : makeData({ type: new Float64(), length, nullCount: 0, data: array }),
    );
    return new RecordBatch(schema, makeData({ type: new Struct(fields), length, children }));
  };
  return { schema, maxRows: Math.floor(BATCH_CELLS / fields.length), toBatch };
}

/**
 * Data as an Arrow table in kymo's stored layout. A wide one shares its arrays; NaN is not null.
 * With `plain`, the table is for other programs instead.
 */
export function toArrowTable(data: Series | Frame | Log, options?: ArrowTableOptions): Table {
  const { layout, plain } = parseOptions("toArrowTable", tableSchema, options);
  if (plain) {
    const { schema, batches } = plainBatches(toPlainTable(data, { layout }));
    return new Table(schema, [...batches(true)]);
  }
  const stored: StoredTable = toStoredTable(data, { layout });
  const { schema, maxRows, toBatch } = batcherFor(stored);
  return new Table(schema, Array.from(stored.batches(maxRows), toBatch));
}

/** The format wants a whole stream inside a file, but apache-arrow leaves out its schema. */
class FileWriter extends RecordBatchFileWriter {
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }
}

/** The columns of each batch, in arrays that the next batch reuses. Unfilled ones only have the size. */
function* reusedColumns(stored: StoredTable, maxRows: number, fill: boolean): Iterable<Columns> {
  if (stored.layout === "wide") return yield* stored.batches(maxRows);
  const groups = stored.groups(maxRows);
  const most: number = groups.reduce((rows, { length }) => Math.max(rows, length), 0);
  const codes = new Int32Array(most);
  const rooms: Float64Array[] = stored.columns.slice(1).map(() => new Float64Array(most));
  for (const { length, runs, cells } of groups) {
    let row = 0;
    for (const { channel, count } of fill ? runs : []) {
      codes.fill(channel, row, row + count);
      row += count;
    }
    const numbers = rooms.map((room, k) => (fill ? cells(k + 1, room) : room.subarray(0, length)));
    yield [codes.subarray(0, length), ...numbers];
  }
}

function batchesOf(data: Series | Frame | Log, { layout, plain }: ArrowTableOptions): Batches {
  if (plain) return plainBatches(toPlainTable(data, { layout }));
  const stored: StoredTable = toStoredTable(data, { layout });
  const { schema, maxRows, toBatch } = batcherFor(stored);
  return {
    schema,
    *batches(fill) {
      for (const arrays of reusedColumns(stored, maxRows, fill)) yield toBatch(arrays);
    },
  };
}

/** The pieces of a file, a batch at a time. Those that are not filled serve only to measure it. */
function* piecesOf(
  { schema, batches }: Batches,
  format: "file" | "stream",
  fill: boolean,
): Iterable<Uint8Array> {
  const writer: RecordBatchWriter =
    format === "file" ? new FileWriter() : new RecordBatchStreamWriter();
  const pieces: Uint8Array[] = [];
  const sink = new AsyncByteQueue();
  sink.write = (piece: Uint8Array): void => void pieces.push(piece);
  writer.reset(sink, schema);
  let isEmpty = true;
  for (const batch of batches(fill)) {
    isEmpty = false;
    writer.write(batch);
    yield* pieces.splice(0);
  }
  // A table without rows still gets a batch, as apache-arrow gives it.
  if (isEmpty) {
    for (const batch of new Table(schema, []).batches) writer.write(batch);
  }
  writer.finish();
  yield* pieces;
}

/**
 * The file of `writeArrow` in chunks, which needs little memory and has no limit of size. A chunk is
 * valid only until the next is asked for, and must not be changed.
 */
export function writeArrowChunks(
  data: Series | Frame | Log,
  options?: ArrowWriteOptions,
): Iterable<Uint8Array> {
  const { format, ...shape } = parseOptions("writeArrowChunks", writeSchema, options);
  return piecesOf(batchesOf(data, shape), format, true);
}

/** Data as the bytes of an uncompressed Arrow IPC file or stream, with every sample bit for bit unless `plain`. */
export function writeArrow(data: Series | Frame | Log, options?: ArrowWriteOptions): Uint8Array {
  const { format, ...shape } = parseOptions("writeArrow", writeSchema, options);
  const table: Batches = batchesOf(data, shape);
  let size = 0;
  for (const { length } of piecesOf(table, format, false)) size += length;
  checkArraySize(size, "the file");
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const piece of piecesOf(table, format, true)) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
