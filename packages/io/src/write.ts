import { type Frame, KymoError, type Log, type Series } from "@kymo/core";
import { inlinePool, parseOptions, say } from "@kymo/core/internal";
import type { WorkerPool } from "@kymo/core/reading";
import * as z from "zod";
import { type Chunks, joinChunks } from "./chunks";
import type { WriteOptions, Writer } from "./format";
import { listWriters } from "./format-table";
import { gzip } from "./gzip";

const optionsSchema = z.strictObject({
  format: z.enum(listWriters().map(({ name }) => name)),
  compression: z.enum(["snappy", "gzip", "zstd", "none"]).optional(),
  layout: z.enum(["wide", "long"]).optional(),
  plain: z.boolean().optional(),
});

async function piecesOf(
  data: Series | Frame | Log,
  options: WriteOptions,
  pool: WorkerPool,
): Promise<Chunks | Iterable<Uint8Array>> {
  const { format, ...settings } = parseOptions("writeLog", optionsSchema, options);
  const writer = listWriters().find(({ name }) => name === format) as Writer;
  const ofWholeFile = writer.compresses ? undefined : settings.compression;
  if (ofWholeFile === "snappy" || ofWholeFile === "zstd") {
    throw new KymoError(
      "invalid-option",
      say`{compression} ${ofWholeFile} is for Parquet; ${format} takes gzip or none`,
    );
  }
  const chunks = await writer.write(data, settings, pool);
  return ofWholeFile === "gzip" ? gzip(chunks) : chunks;
}

/** The bytes of a file that holds the data, in pieces. */
export async function* encode(
  data: Series | Frame | Log,
  options: WriteOptions,
  pool: WorkerPool,
): Chunks {
  yield* await piecesOf(data, options, pool);
}

/** The bytes of a file from which `readLog` gives the data back or, with `plain`, of one for other programs. */
export async function writeLog(
  data: Series | Frame | Log,
  options: WriteOptions,
): Promise<Uint8Array> {
  return joinChunks(await piecesOf(data, options, inlinePool));
}
