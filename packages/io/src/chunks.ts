import { KymoError } from "@kymo/core";
import { chunksOfStream, concatBytes } from "@kymo/core/internal";

/** A file's content: bytes, a `Blob` or `File`, or a stream or iterable of chunks. */
export type LogSource =
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | Iterable<Uint8Array>
  | AsyncIterable<Uint8Array>;

/** Bytes in pieces. A piece is valid only until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

const PIECE: number = 1 << 20;

/** The whole content, if the source holds it in memory. */
export function bytesOf(source: LogSource): Uint8Array | undefined {
  if (ArrayBuffer.isView(source))
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return source instanceof ArrayBuffer ? new Uint8Array(source) : undefined;
}

export async function* chunksOf(source: LogSource): Chunks {
  const bytes: Uint8Array | undefined = bytesOf(source);
  if (bytes) {
    for (let start = 0; start < bytes.length; start += PIECE)
      yield bytes.subarray(start, start + PIECE);
    return;
  }
  if (typeof source !== "object" || source === null) {
    throw new KymoError(
      "invalid-data",
      `received ${typeof source}; expected bytes, a Blob or a stream. For a path, import from @kymo/io/node`,
    );
  }
  const stream = "stream" in source ? source.stream() : source;
  for await (const chunk of "getReader" in stream ? chunksOfStream(stream) : (stream as Chunks)) {
    if (!ArrayBuffer.isView(chunk)) {
      throw new KymoError(
        "invalid-data",
        `the stream gives ${typeof chunk} chunks; expected bytes`,
      );
    }
    yield chunk;
  }
}

/** All the chunks as one array. */
export async function joinChunks(chunks: Chunks | Iterable<Uint8Array>): Promise<Uint8Array> {
  const copies: Uint8Array[] = [];
  for await (const chunk of chunks) copies.push(new Uint8Array(chunk));
  return concatBytes(copies);
}

/** At least the first `size` bytes, if there are that many, and the chunks again from their start. */
export async function peek(chunks: Chunks, size: number): Promise<[head: Uint8Array, all: Chunks]> {
  const iterator: AsyncIterator<Uint8Array> = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let length = 0; length < size; ) {
    const next: IteratorResult<Uint8Array> = await iterator.next();
    if (next.done) break;
    length += next.value.length;
    // The next piece may overwrite this one, so all but the last are copied.
    taken.push(length < size ? new Uint8Array(next.value) : next.value);
  }
  const head: Uint8Array = taken.length === 1 ? taken[0] : await joinChunks(taken);
  async function* all(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}
