import type { Frame, Log, Series } from "@kymo/core";
import { concatBytes, parseOptions, toPlainTable } from "@kymo/core/internal";
import { type StoredTable, toStoredTable } from "@kymo/core/reading";
import type { CompressionCodec, SchemaElement } from "hyparquet";
import * as z from "zod";
import { loadCompressor } from "./codecs";
import { encodeNumbers, encodeTexts, TEXT_TYPE } from "./write-columns";
import { type Compress, FileBuilder } from "./write-file";
import { plainLeaves, plainPieces } from "./write-plain";
import { PAGE_ROWS, snappyDoubles, snappyLiteral } from "./write-snappy";

export interface ParquetWriteOptions {
  /** Default `"snappy"`. */
  readonly compression?: "snappy" | "gzip" | "zstd" | "none" | undefined;
  /** By default wide if the channels share their times. `"long"` has one schema for every log. */
  readonly layout?: "wide" | "long" | undefined;
  /** One wide table for other programs, with timestamps, texts and nulls. It keeps only names and units. */
  readonly plain?: boolean | undefined;
}

const optionsSchema = z.strictObject({
  compression: z.enum(["snappy", "gzip", "zstd", "none"]).default("snappy"),
  layout: z.enum(["wide", "long"]).optional(),
  plain: z.boolean().optional(),
});

const CODECS = { snappy: "SNAPPY", gzip: "GZIP", zstd: "ZSTD", none: "UNCOMPRESSED" } as const;

function leavesOf({ columns }: StoredTable): SchemaElement[] {
  return columns.map(({ name, dictionary }): SchemaElement => {
    const shared = { name, repetition_type: "REQUIRED" } as const;
    return dictionary ? { ...shared, ...TEXT_TYPE } : { ...shared, type: "DOUBLE" };
  });
}

async function compressorFor(codec: CompressionCodec): Promise<Compress> {
  // Packed indices and names would shrink too little to repay the time.
  if (codec === "SNAPPY")
    return (page, holdsDoubles) => (holdsDoubles ? snappyDoubles : snappyLiteral)(page);
  const compress = (await loadCompressor(codec))[codec];
  return (page) => [compress ? compress(page) : page];
}

function* piecesOf(stored: StoredTable, file: FileBuilder): Iterable<Uint8Array> {
  const room = new Float64Array(PAGE_ROWS);
  yield file.start();
  for (const { length, runs, cells } of stored.groups(PAGE_ROWS)) {
    yield* file.group(length, (k) => {
      const { dictionary } = stored.columns[k];
      if (!dictionary) return encodeNumbers(cells(k, room));
      const names: string[] = runs.map(({ channel }) => dictionary[channel]);
      return encodeTexts(
        names,
        runs.map(({ count }) => count),
      );
    });
  }
  yield* file.finish(stored.metadata);
}

async function encode(
  data: Series | Frame | Log,
  { compression, layout, plain }: z.output<typeof optionsSchema>,
): Promise<Iterable<Uint8Array>> {
  const codec: CompressionCodec = CODECS[compression];
  const compress: Compress = await compressorFor(codec);
  if (plain) {
    const table = toPlainTable(data, { layout });
    return plainPieces(table, new FileBuilder(plainLeaves(table), codec, compress));
  }
  const stored: StoredTable = toStoredTable(data, { layout });
  return piecesOf(stored, new FileBuilder(leavesOf(stored), codec, compress));
}

/**
 * The file of `writeParquet` in chunks, which needs little memory and has no limit of size. A chunk is
 * valid only until the next is asked for, and must not be changed.
 */
export async function writeParquetChunks(
  data: Series | Frame | Log,
  options?: ParquetWriteOptions,
): Promise<Iterable<Uint8Array>> {
  return encode(data, parseOptions("writeParquetChunks", optionsSchema, options));
}

/** Data as the bytes of a Parquet file. Unless `plain`, it is in kymo's stored layout, bit for bit, and NaN is not null. */
export async function writeParquet(
  data: Series | Frame | Log,
  options?: ParquetWriteOptions,
): Promise<Uint8Array> {
  const pieces = await encode(data, parseOptions("writeParquet", optionsSchema, options));
  return concatBytes(Array.from(pieces, (piece) => piece.slice()));
}
