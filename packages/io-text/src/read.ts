import type { Log } from "@kymo/core";
import { chunksOfStream, parseOptions } from "@kymo/core/internal";
import { type TextOptions, textOptionsSchema } from "./options";
import { TextReader } from "./reader";
import { toBytes } from "./scan/encoding";

/** A file's content, whole or in chunks. A string is the content itself, never a path. */
export type TextSource =
  | string
  | Uint8Array
  | Blob
  | ReadableStream<Uint8Array>
  | Iterable<Uint8Array>
  | AsyncIterable<Uint8Array>;

/**
 * Reads a logger's text file or a plain table that is already in memory.
 *
 * Numeric times stay in the file's unit, which becomes each channel's `timescale`; calendar times
 * count from an `origin`. An empty cell is no sample, a column of text is a coded channel, and other
 * text is NaN. Whatever is skipped, repaired or assumed is in `warnings`.
 */
export function parseText(input: string | Uint8Array, options?: TextOptions): Log {
  const parsed: TextOptions = parseOptions("parseText", textOptionsSchema, options);
  const reader = new TextReader(forInput(input, parsed));
  reader.write(toBytes(input));
  return reader.end([], { consume: true });
}

/**
 * Like {@link parseText}, for content that arrives in chunks of any size. A chunk is finished with
 * before the next is asked for, so a source may fill one buffer again and again.
 */
export async function readText(source: TextSource, options?: TextOptions): Promise<Log> {
  const parsed: TextOptions = parseOptions("readText", textOptionsSchema, options);
  const reader = new TextReader(forInput(source, parsed));
  for await (const chunk of chunksOf(source)) reader.write(toBytes(chunk));
  return reader.end([], { consume: true });
}

/** A string is decoded already, whatever encoding its file had. */
export function forInput(input: unknown, options: TextOptions): TextOptions {
  return typeof input === "string" ? { ...options, encoding: undefined } : options;
}

export function chunksOf(source: TextSource): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof source !== "object" || source === null || ArrayBuffer.isView(source)) return [source];
  if ("getReader" in source) return chunksOfStream(source);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  return typeof source.stream === "function" ? chunksOfStream(source.stream()) : [source];
}
