import { crc32, type Decompress } from "@kymo/core/internal";
import { Cells } from "@kymo/core/reading";
import type { ColumnMetaData, CompressionCodec, Encoding, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { type Cursor, cursorOn, takeBytes, takePrefixed } from "./cursor";
import { readValues } from "./encodings";
import { readEntries, readRuns, soleRun } from "./runs";
import { cellSetter, type Physical } from "./types";

type PageHeader = ReturnType<typeof parquetHeader>;

/** Gives the bytes of a column chunk, from its first page on. */
export type ChunkReader = (chunk: ColumnMetaData) => Uint8Array;

export interface ColumnSource {
  readonly field: SchemaTree;
  readonly chunks: readonly ColumnMetaData[];
  readonly codecs: ReadonlyMap<CompressionCodec, Decompress>;
}

interface DataPage {
  readonly rowCount: number;
  readonly encoding: Encoding;
  /** The runs that say which rows are not null, if some may be. */
  readonly levels: Cursor | undefined;
  readonly values: Cursor;
}

function openPage(
  header: PageHeader,
  body: Uint8Array,
  { decompress, isOptional }: { decompress: Decompress; isOptional: boolean },
): DataPage {
  const { data_page_header: first, data_page_header_v2: second } = header;
  if (header.type === "DATA_PAGE" && first) {
    if (isOptional && first.definition_level_encoding !== "RLE") {
      throw new Error(`its nulls are encoded as ${first.definition_level_encoding}, not RLE`);
    }
    const values: Cursor = cursorOn(decompress(body, header.uncompressed_page_size));
    const levels: Cursor | undefined = isOptional ? takePrefixed(values) : undefined;
    return { rowCount: first.num_values, encoding: first.encoding, levels, values };
  }
  if (header.type !== "DATA_PAGE_V2" || !second) throw new Error("a page is of no known type");
  const cursor: Cursor = cursorOn(body);
  takeBytes(cursor, second.repetition_levels_byte_length);
  const levels: Cursor = cursorOn(takeBytes(cursor, second.definition_levels_byte_length));
  const rest: Uint8Array = body.subarray(cursor.offset);
  const size: number = header.uncompressed_page_size - cursor.offset;
  return {
    rowCount: second.num_values,
    encoding: second.encoding,
    levels: isOptional ? levels : undefined,
    values: cursorOn(second.is_compressed === false ? rest : decompress(rest, size)),
  };
}

interface Target {
  readonly field: SchemaTree;
  readonly cells: Cells;
  readonly start: number;
  readonly dictionary?: Cells | undefined;
}

function fillRows(page: DataPage, { field, cells, start, dictionary }: Target): void {
  const { rowCount, encoding, values: cursor } = page;
  const { levels } = page;
  const present: Int32Array | undefined =
    levels && soleRun(levels, 1, rowCount) !== 1 ? readRuns(levels, 1, rowCount) : undefined;
  let count: number = rowCount;
  for (let i = 0; present && i < rowCount; i++) {
    if (present[i] === 1) continue;
    if (present[i] !== 0) throw new Error("a row is neither null nor present");
    cells.values[start + i] = Number.NaN;
    count--;
  }
  if (count === 0) return;
  if (encoding === "RLE_DICTIONARY" || encoding === "PLAIN_DICTIONARY") {
    if (!dictionary) throw new Error("a column has lost its dictionary");
    const [width] = takeBytes(cursor, 1);
    if (count === rowCount && !dictionary.remainders) {
      readEntries(cursor, width, dictionary.values, cells.values.subarray(start, start + count));
      return;
    }
    const indices: Int32Array = readRuns(cursor, width, count);
    for (let i = 0, k = 0; i < rowCount; i++) {
      if (!present || present[i]) cells.setEntry(start + i, dictionary, indices[k++]);
    }
    return;
  }
  const { element } = field;
  if (encoding === "PLAIN" && element.type === "DOUBLE" && count === rowCount) {
    const { buffer, byteOffset } = cells.values;
    new Uint8Array(buffer, byteOffset + 8 * start, 8 * count).set(takeBytes(cursor, 8 * count));
    return;
  }
  const values: ArrayLike<Physical> = readValues(cursor, { encoding, count, element });
  if (values instanceof Float64Array && count === rowCount) cells.values.set(values, start);
  else {
    const set = cellSetter(field, cells);
    for (let i = 0, k = 0; i < rowCount; i++) {
      if (!present || present[i]) set(start + i, values[k++]);
    }
  }
}

function readDictionary(bytes: Uint8Array, count: number, { field, cells }: Target): Cells {
  if (!(count >= 0 && count <= 8 * bytes.length)) throw new Error("a dictionary is too short");
  const dictionary = new Cells(new Float64Array(count), cells.codes);
  fillRows(
    { rowCount: count, encoding: "PLAIN", levels: undefined, values: cursorOn(bytes) },
    { field, cells: dictionary, start: 0 },
  );
  return dictionary;
}

/** Decodes a flat column, one page at a time, straight into one array. */
export function readColumn(
  bytesOf: ChunkReader,
  { field, chunks, codecs }: ColumnSource,
  into?: Cells,
): Cells {
  const rowCount: number = chunks.reduce((sum, chunk) => sum + Number(chunk.num_values), 0);
  const cells: Cells = into ?? new Cells(new Float64Array(rowCount));
  const isOptional: boolean = field.element.repetition_type !== "REQUIRED";
  let start = 0;
  for (const chunk of chunks) {
    const decompress: Decompress = codecs.get(chunk.codec) as Decompress;
    const cursor: Cursor = cursorOn(bytesOf(chunk));
    let dictionary: Cells | undefined;
    for (const end = start + Number(chunk.num_values); start < end; ) {
      const header: PageHeader = parquetHeader(cursor);
      const body: Uint8Array = takeBytes(cursor, header.compressed_page_size);
      if (header.crc !== undefined && header.crc >>> 0 !== crc32(body)) {
        throw new Error(`a page of the column "${field.element.name}" fails its checksum`);
      }
      if (header.type === "DICTIONARY_PAGE") {
        const bytes: Uint8Array = decompress(body, header.uncompressed_page_size);
        const count: number = header.dictionary_page_header?.num_values ?? -1;
        dictionary = readDictionary(bytes, count, { field, cells, start });
      } else if (header.type !== "INDEX_PAGE") {
        const page: DataPage = openPage(header, body, { decompress, isOptional });
        if (!(page.rowCount >= 0 && page.rowCount <= end - start)) {
          throw new Error("a page has more rows than its row group");
        }
        fillRows(page, { field, cells, start, dictionary });
        start += page.rowCount;
      }
    }
  }
  return cells;
}
