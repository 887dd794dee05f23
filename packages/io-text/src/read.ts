import { KymoError, type Log, parseOptions } from "@kymo/core";
import { optionsSchema, type TextOptions } from "./options";
import { TextReader } from "./reader";

/** A file's content, whole or in chunks. A string is the content itself, never a path. */
export type TextSource =
  | string
  | Uint8Array
  | Blob
  | ReadableStream<Uint8Array>
  | Iterable<Uint8Array>
  | AsyncIterable<Uint8Array>;

/**
 * Reads a PER log, an AiM or MoTeC export, or a plain CSV table that is already in memory.
 *
 * Times stay in the file's unit, which becomes each channel's `timescale`. An empty cell is no
 * sample; a cell that is not a number is NaN. Whatever is skipped or repaired is in `warnings`.
 */
export function parseText(input: string | Uint8Array, options?: TextOptions): Log {
  const reader: TextReader = new TextReader(parseOptions("parseText", optionsSchema, options));
  reader.write(toBytes(input));
  return reader.end();
}

/**
 * Like {@link parseText}, for content that arrives in chunks of any size. A chunk is finished with
 * before the next is asked for, so a source may fill one buffer again and again.
 */
export async function readText(source: TextSource, options?: TextOptions): Promise<Log> {
  const reader: TextReader = new TextReader(parseOptions("readText", optionsSchema, options));
  for await (const chunk of chunksOf(source)) reader.write(toBytes(chunk));
  return reader.end();
}

function chunksOf(source: TextSource): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof source !== "object" || source === null || ArrayBuffer.isView(source)) return [source];
  if ("getReader" in source) return streamChunks(source);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  return typeof source.stream === "function" ? streamChunks(source.stream()) : [source];
}

// Not every browser can iterate a ReadableStream.
async function* streamChunks(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader: ReadableStreamDefaultReader<Uint8Array> = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling rejects only if the stream has failed, and that error is already on its way.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  // A Node Buffer becomes a plain view, so that the byte loops see one kind of array.
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  const kind: string = Object.prototype.toString.call(chunk).slice(8, -1);
  throw new KymoError("invalid-data", `the input is of type ${kind}; expected text or Uint8Array`);
}
