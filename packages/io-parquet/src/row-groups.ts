import type { TablePart } from "@kymo/core/internal";
import { type ByteSource, Cells } from "@kymo/core/reading";
import type { ColumnMetaData } from "hyparquet";
import { type ColumnSource, readColumn } from "./pages";

/** Some old writers leave a page's header out of a chunk's size, so a little more is read. */
const CHUNK_SLACK = 100;

/** Where a column chunk lies, as the arguments of a source's `read`. */
export function chunkRange(chunk: ColumnMetaData, fileSize: number): [number, number, string] {
  const offset = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const length: number = Number(chunk.total_compressed_size) + CHUNK_SLACK;
  const what = `the column "${chunk.path_in_schema.join(".")}"`;
  return [offset, Math.min(length, Math.max(fileSize - offset, 0)), what];
}

/** Decodes a column one row group at a time, into memory that it uses again for the next. */
class GroupDecoder {
  readonly #source: ByteSource;
  readonly #column: ColumnSource;
  #bytes = new Uint8Array();
  #values = new Float64Array();
  #last: { readonly group: number; readonly cells: Cells } | undefined;

  constructor(source: ByteSource, column: ColumnSource) {
    this.#source = source;
    this.#column = column;
  }

  async decode(group: number, into: Float64Array): Promise<Cells> {
    const chunk: ColumnMetaData = this.#column.chunks[group];
    const bytes: Uint8Array = await this.#read(chunk);
    return readColumn(() => bytes, { ...this.#column, chunks: [chunk] }, new Cells(into));
  }

  /** A group's cells, which hold until those of another are asked for. */
  async borrow(group: number): Promise<Cells> {
    if (this.#last?.group !== group) {
      const count = Number(this.#column.chunks[group].num_values);
      if (this.#values.length < count) this.#values = new Float64Array(count);
      this.#last = { group, cells: await this.decode(group, this.#values.subarray(0, count)) };
    }
    return this.#last.cells;
  }

  async #read(chunk: ColumnMetaData): Promise<Uint8Array> {
    const source: ByteSource = this.#source;
    const [offset, length, what] = chunkRange(chunk, source.size);
    if (!source.readInto || offset < 0 || length < 2 ** 15) {
      return source.readSync?.(offset, length, what) ?? source.read(offset, length, what);
    }
    if (this.#bytes.length < length) this.#bytes = new Uint8Array(length);
    return this.#bytes.subarray(0, await source.readInto(this.#bytes.subarray(0, length), offset));
  }
}

function holdsOnly(values: Float64Array, code: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== code) return false;
  return true;
}

/** The row groups of some flat columns, which are read only when their rows are asked for. */
export function rowGroups(source: ByteSource, columns: readonly ColumnSource[]): TablePart[] {
  const decoders: GroupDecoder[] = columns.map((column) => new GroupDecoder(source, column));
  return columns[0].chunks.map(({ num_values }, group) => ({
    rowCount: Number(num_values),
    async numbers(column, { start, count }, into) {
      if (count === Number(num_values)) await decoders[column].decode(group, into);
      else into.set((await decoders[column].borrow(group)).values.subarray(start, start + count));
      return into;
    },
    async areNamed(ranges) {
      const { values, codes } = await decoders[0].borrow(group);
      return ranges.every(({ start, count, key }) =>
        holdsOnly(values.subarray(start, start + count), codes.get(key) ?? -1),
      );
    },
  }));
}
