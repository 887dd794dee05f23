import type { ColumnChunk, CompressionCodec, RowGroup, SchemaElement } from "hyparquet";
import type { PageHeader } from "hyparquet/src/types.js";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { EncodedColumn } from "./write-columns";

/** Gives a page's bytes as they are stored, in pieces that may be views of the page. */
export type Compress = (page: Uint8Array, holdsDoubles: boolean) => readonly Uint8Array[];

type PageKind = Omit<PageHeader, "uncompressed_page_size" | "compressed_page_size">;

const MAGIC: readonly number[] = [0x50, 0x41, 0x52, 0x31];

/** A column with nulls gets a page of version 2, whose levels stand apart from the compressed values. */
function dataPageKind(
  rows: number,
  { page, dictionary, levels, statistics }: EncodedColumn,
): PageKind {
  const shared = { num_values: rows, encoding: dictionary ? "RLE_DICTIONARY" : "PLAIN" } as const;
  if (!levels) {
    return {
      type: "DATA_PAGE",
      data_page_header: {
        ...shared,
        definition_level_encoding: "RLE",
        repetition_level_encoding: "RLE",
      },
    };
  }
  return {
    type: "DATA_PAGE_V2",
    data_page_header_v2: {
      ...shared,
      num_rows: rows,
      num_nulls: Number(statistics.null_count),
      definition_levels_byte_length: levels.length,
      repetition_levels_byte_length: 0,
      // Readers disagree on how nothing is compressed.
      is_compressed: page.length > 0,
    },
  };
}

/** A Parquet file of flat columns, given out in pieces, a row group at a time. */
export class FileBuilder {
  readonly #leaves: SchemaElement[];
  readonly #codec: CompressionCodec;
  readonly #compress: Compress;
  readonly #groups: RowGroup[] = [];
  #size = 0;

  constructor(leaves: SchemaElement[], codec: CompressionCodec, compress: Compress) {
    this.#leaves = leaves;
    this.#codec = codec;
    this.#compress = compress;
  }

  start(): Uint8Array {
    return this.#counted(Uint8Array.from(MAGIC));
  }

  /** Each column is given out before the next is asked for, so they may share memory. */
  *group(rows: number, encode: (column: number) => EncodedColumn): Generator<Uint8Array> {
    const start: number = this.#size;
    const columns: ColumnChunk[] = [];
    for (const [k, leaf] of this.#leaves.entries()) {
      columns.push(yield* this.#column(leaf, rows, encode(k)));
    }
    this.#groups.push({
      columns,
      num_rows: BigInt(rows),
      total_byte_size: columns.reduce(
        (sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n),
        0n,
      ),
      total_compressed_size: BigInt(this.#size - start),
    });
  }

  finish(metadata: ReadonlyMap<string, string>): Uint8Array[] {
    const footer = new ByteWriter();
    const contents = {
      version: 2,
      created_by: "kymo",
      schema: [{ name: "root", num_children: this.#leaves.length }, ...this.#leaves],
      num_rows: this.#groups.reduce((sum, { num_rows }) => sum + num_rows, 0n),
      row_groups: this.#groups,
      key_value_metadata: Array.from(metadata, ([key, value]) => ({ key, value })),
      metadata_length: 0,
    };
    // Channel names often differ only at their ends, so their bounds are not shortened.
    writeMetadata(footer, contents, Infinity);
    return [footer.getBytes(), Uint8Array.from(MAGIC)];
  }

  #counted(piece: Uint8Array): Uint8Array {
    this.#size += piece.length;
    return piece;
  }

  /** Returns the size that the page and its header would have without compression. */
  *#page(
    page: Uint8Array,
    kind: PageKind,
    holdsDoubles: boolean,
    levels: Uint8Array = new Uint8Array(),
  ): Generator<Uint8Array, number> {
    const values = page.length > 0 ? this.#compress(page, holdsDoubles) : [];
    const stored = levels.length > 0 ? [levels, ...values] : values;
    const header = new ByteWriter(64);
    writePageHeader(header, {
      ...kind,
      uncompressed_page_size: levels.length + page.length,
      compressed_page_size: stored.reduce((sum, { length }) => sum + length, 0),
    });
    for (const piece of [header.getBytes(), ...stored]) yield this.#counted(piece);
    return header.offset + levels.length + page.length;
  }

  *#column(
    leaf: SchemaElement,
    rows: number,
    column: EncodedColumn,
  ): Generator<Uint8Array, ColumnChunk> {
    const { page, dictionary, levels, statistics } = column;
    const start = BigInt(this.#size);
    let plainSize = 0;
    if (dictionary) {
      plainSize += yield* this.#page(
        dictionary.page,
        {
          type: "DICTIONARY_PAGE",
          dictionary_page_header: { num_values: dictionary.count, encoding: "PLAIN" },
        },
        leaf.type === "DOUBLE",
      );
    }
    const dataStart = BigInt(this.#size);
    const kind: PageKind = dataPageKind(rows, column);
    plainSize += yield* this.#page(page, kind, !dictionary, levels);
    return {
      file_offset: start,
      meta_data: {
        type: leaf.type ?? "DOUBLE",
        encodings: dictionary ? ["PLAIN", "RLE_DICTIONARY"] : ["PLAIN"],
        path_in_schema: [leaf.name],
        codec: this.#codec,
        num_values: BigInt(rows),
        total_uncompressed_size: BigInt(plainSize),
        total_compressed_size: BigInt(this.#size) - start,
        data_page_offset: dataStart,
        ...(dictionary && { dictionary_page_offset: start }),
        statistics,
      },
    };
  }
}
