import { KymoError, type Log, type Timescale } from "@kymo/core";
import { parseOptions, say, timeZoneSchema } from "@kymo/core/internal";
import { type ByteSource, byteSource, readOptionsSchema } from "@kymo/core/reading";
import * as z from "zod";
import type { Dbc } from "./dbc/model";
import { parseDbcs } from "./dbc/parse";
import { isDbc } from "./dbc/text";
import { readFrames } from "./frames";
import { EXTENDED_FLAG } from "./frames/reader";
import { type CanDecodeOptions, logFromFrames, requireDecoded } from "./log-from-frames";

/** A log's content, whole or in chunks. A string is the content itself, never a path. */
export type CanSource =
  string | Uint8Array | Blob | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface CanOptions extends CanDecodeOptions {
  /** The most that a BLF file may unpack to. */
  readonly maxBytes?: number | undefined;
  /** The unit of a CSV file's numeric times, in place of what the file suggests. */
  readonly timescale?: Timescale | undefined;
  /** The zone of dates that state none, such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
  /** How a CSV file writes its ids, in place of what they suggest. */
  readonly idBase?: "hex" | "decimal" | undefined;
}

const optionsSchema = readOptionsSchema
  .pick({ channels: true, strict: true, timescale: true })
  .extend({
    // Each file is checked when it is parsed.
    dbc: z.custom<CanDecodeOptions["dbc"]>().optional(),
    bus: z.string().optional(),
    timeZone: timeZoneSchema.optional(),
    maxBytes: z.number().positive().optional(),
    idBase: z.enum(["hex", "decimal"]).optional(),
  });

const CHUNK_BYTES: number = 1 << 20;

async function* chunksOf(source: CanSource): AsyncGenerator<Uint8Array> {
  const content = typeof source === "string" ? new TextEncoder().encode(source) : source;
  const isIterable = Symbol.asyncIterator in Object(content) || Symbol.iterator in Object(content);
  // A series, frame or log is iterable too, but is no stream of bytes.
  if (isIterable && !(content instanceof Uint8Array) && !("kind" in content)) {
    return yield* content as AsyncIterable<Uint8Array>;
  }
  const whole: ByteSource = byteSource(content as Uint8Array | Blob);
  for (let at = 0; at < whole.size; at += CHUNK_BYTES) {
    yield await whole.read(at, Math.min(CHUNK_BYTES, whole.size - at));
  }
}

async function* refusingDbc(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst && isDbc(chunk)) {
      throw new KymoError(
        "unsupported-format",
        say`the file is a DBC, which describes CAN frames but holds none; open the log of frames, and give this file as {dbc}`,
      );
    }
    isFirst = false;
    yield chunk;
  }
}

/**
 * Reads a log of CAN frames (candump, ASC, BLF, TRC or CSV) and decodes it with DBC files, into a
 * channel `Message.Signal` for each signal that has a sample. Without a DBC that fits, it throws an
 * error whose `cause` is a log that lists the ids in `metadata.can`.
 */
export async function readCan(source: CanSource, options?: CanOptions): Promise<Log> {
  const { maxBytes, timescale, timeZone, idBase, ...own } = parseOptions(
    "readCan",
    optionsSchema,
    options,
  );
  const dbc: Dbc[] = parseDbcs(own.dbc);
  const messageIds = new Map(
    dbc
      .flatMap(({ messages }) => messages)
      .map(({ name, id, isExtended }) => [name, isExtended ? id + EXTENDED_FLAG : id]),
  );
  const { frames, format, warnings } = await readFrames(refusingDbc(chunksOf(source)), {
    maxBytes,
    timescale,
    timeZone,
    idBase,
    messageIds,
  });
  const name: string = format === "csv" ? "can-csv" : format;
  return requireDecoded(logFromFrames(frames, { ...own, dbc, format: name, warnings }));
}
