import type { PartedTable, TablePart } from "@kymo/core/internal";
import type { ByteSource, TableReadOptions } from "@kymo/core/reading";
import { DataType, MessageHeader, Precision, type Vector } from "apache-arrow";
import { RecordBatch as FlatBatch } from "apache-arrow/fb/record-batch";
import { RecordBatch } from "apache-arrow/ipc/metadata/message";
import { loadBatches } from "./batches";
import { columnType, decodeColumn } from "./columns";
import { type FileIndex, loadMessages, type Placed } from "./messages";

/** Below this many bytes, handing a read to another thread costs more than the read. */
const SMALL_READ: number = 2 ** 14;
/** The bytes of a cell in each column of kymo's long layout. */
const WIDTHS: readonly number[] = [4, 8, 8, 8];

function hasLongTypes({ schema: { fields } }: FileIndex): boolean {
  return (
    fields.length === WIDTHS.length &&
    fields.every(({ type }, k) =>
      k === 0
        ? DataType.isDictionary(type) && type.indices.bitWidth === 32
        : DataType.isFloat(type) && type.precision === Precision.DOUBLE,
    )
  );
}

/** A batch's rows and where each column starts. Undefined unless all are plain arrays without nulls. */
function findColumns({ message, start, end }: Placed): [number, number[]] | undefined {
  if (message.headerType() !== MessageHeader.RecordBatch) return undefined;
  const { length, nodes, buffers, compression } = RecordBatch.decode(
    message.header(new FlatBatch()),
  );
  const isPlain: boolean = WIDTHS.every((width, k) => {
    const { offset = -1, length: size = 0 } = buffers[2 * k + 1] ?? {};
    const fits: boolean = offset >= 0 && size >= width * length && start + offset + size <= end;
    return fits && nodes[k]?.length === length && nodes[k].nullCount === 0;
  });
  if (compression || length < 0 || !isPlain) return undefined;
  return [length, WIDTHS.map((_, k) => start + buffers[2 * k + 1].offset)];
}

/** The bytes from `offset` on, aligned for any typed array. A file on disk puts them in `room`. */
async function readBytes(
  source: ByteSource,
  [offset, length]: readonly [number, number],
  room: () => ArrayBufferView,
): Promise<Uint8Array> {
  if (source.readInto && length > SMALL_READ) {
    const { buffer, byteOffset } = room();
    const bytes = new Uint8Array(buffer, byteOffset, length);
    if ((await source.readInto(bytes, offset)) < length) throw new Error("it is cut off");
    return bytes;
  }
  const bytes: Uint8Array =
    source.readSync?.(offset, length) ?? (await source.read(offset, length));
  return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
}

function holdsOnly(indices: Int32Array, index: number): boolean {
  for (let i = 0; i < indices.length; i++) if (indices[i] !== index) return false;
  return true;
}

/** A file that has the types of kymo's long layout and no compression, to be read by ranges of rows. */
export async function partedTable(
  source: ByteSource,
  index: FileIndex,
  options: TableReadOptions,
): Promise<PartedTable | undefined> {
  if (!hasLongTypes(index)) return undefined;
  const { schema } = index;
  const batches = index.batches.map(findColumns);
  if (!batches.every((batch) => batch !== undefined)) return undefined;
  const found = await loadMessages(source, { ...index, batches: [] });
  const [names]: Iterable<Vector> = (await loadBatches(found, options)).dictionaries.values();
  if (!names) return undefined;
  const { codes, values: entries } = decodeColumn(names.data);
  // Only if no text is null or repeated is each one's code also its index.
  if (codes.size !== entries.length) return undefined;
  let spare = new Int32Array();
  const parts: TablePart[] = batches.map(([rowCount, offsets]) => ({
    rowCount,
    async numbers(column, { start, count }, into) {
      const { buffer, byteOffset } = await readBytes(
        source,
        [offsets[column] + 8 * start, 8 * count],
        () => into,
      );
      return buffer === into.buffer ? into : new Float64Array(buffer, byteOffset, count);
    },
    async areNamed(ranges) {
      const first: number = ranges[0].start;
      const length: number = ranges.reduce((sum, { count }) => sum + count, 0);
      const range = [offsets[0] + 4 * first, 4 * length] as const;
      const { buffer, byteOffset } = await readBytes(source, range, () => {
        if (spare.length < length) spare = new Int32Array(length);
        return spare;
      });
      return ranges.every(({ start, count, key }) => {
        const indices = new Int32Array(buffer, byteOffset + 4 * (start - first), count);
        return codes.has(key) && holdsOnly(indices, codes.get(key) as number);
      });
    },
  }));
  return {
    format: "arrow",
    columns: schema.fields.map(({ name, type }) => ({ name, type: columnType(type) })),
    metadata: new Map([...schema.metadata].map(([key, value]) => [key, value ?? ""])),
    parts,
    // Other programs make a column that they have changed nullable.
    isAsWritten: !schema.fields[0].nullable,
  };
}
