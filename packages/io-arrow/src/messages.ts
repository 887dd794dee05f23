import { KymoError, type Warning } from "@kymo/core";
import { counted, viewOf } from "@kymo/core/internal";
import type { ByteSource } from "@kymo/core/reading";
import { MessageHeader, MetadataVersion, Schema } from "apache-arrow";
import type { Block } from "apache-arrow/fb/block";
import { Endianness } from "apache-arrow/fb/endianness";
import { Footer } from "apache-arrow/fb/footer";
import { Message } from "apache-arrow/fb/message";
import { Schema as FlatSchema } from "apache-arrow/fb/schema";
import { CheckedBuffer } from "./checked-buffer";

/** An IPC message and the bytes of its buffers. */
export interface Framed {
  readonly message: Message;
  readonly body: Uint8Array;
}

export interface Messages {
  readonly schema: Schema;
  /** Dictionaries and record batches, in the order in which they apply. */
  readonly messages: readonly Framed[];
  readonly warnings: readonly Warning[];
}

/** A message of a file, and where its buffers start and end. */
export interface Placed {
  readonly message: Message;
  readonly start: number;
  readonly end: number;
}

/** What a file's footer lists. */
export interface FileIndex {
  readonly schema: Schema;
  readonly dictionaries: readonly Placed[];
  readonly batches: readonly Placed[];
}

interface Found {
  readonly framed?: Framed;
  readonly end: number;
}

const MAGIC = "ARROW1";

function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  return [...text].every((character, i) => bytes[at + i] === character.charCodeAt(0));
}

function int32(bytes: Uint8Array, at: number): number {
  return viewOf(bytes).getInt32(at, true);
}

/** The message at `start` and where it ends; no message at an end marker; undefined if cut off. */
function readMessage(bytes: Uint8Array, start: number): Found | undefined {
  // Before Arrow 0.15 the length had no marker in front of it.
  const from: number = start + (start + 4 <= bytes.length && int32(bytes, start) === -1 ? 8 : 4);
  if (from > bytes.length) return undefined;
  const length: number = int32(bytes, from - 4);
  if (length === 0) return { end: from };
  if (length < 0 || from + length > bytes.length) return undefined;
  const header = new CheckedBuffer(bytes.subarray(from, from + length));
  const message: Message = Message.getRootAsMessage(header);
  const end: number = from + length + Number(message.bodyLength());
  if (end < from + length || end > bytes.length) return undefined;
  return { framed: { message, body: bytes.subarray(from + length, end) }, end };
}

function decodeSchema(schema: FlatSchema | null, version: number): Schema {
  if (!schema) throw new Error("it has no schema");
  if (schema.endianness() !== Endianness.Little) {
    throw new KymoError(
      "unsupported-format",
      "the Arrow data is big-endian; load and save it with pyarrow to make it little-endian",
    );
  }
  if (version < MetadataVersion.V4 || version > MetadataVersion.V5) {
    throw new KymoError(
      "unsupported-format",
      `the Arrow data has metadata version V${version + 1}; V4 and V5 can be read`,
    );
  }
  return Schema.decode(schema, new Map(), version);
}

/** The messages of a file, without their buffers. Undefined for a stream or a file that is cut off. */
export async function indexFile(source: ByteSource): Promise<FileIndex | undefined> {
  const { size } = source;
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    source.readSync?.(offset, length) ?? source.read(offset, length);
  if (size <= 18 || !hasText(await read(0, MAGIC.length), 0, MAGIC)) return undefined;
  const footerEnd: number = size - MAGIC.length - 4;
  const tail: Uint8Array = await read(footerEnd, size - footerEnd);
  if (!hasText(tail, 4, MAGIC)) return undefined;
  const footerSize: number = int32(tail, 0);
  if (footerSize <= 0 || footerEnd - footerSize < 8) {
    throw new Error("the length of its footer is wrong");
  }
  const footer: Footer = Footer.getRootAsFooter(
    new CheckedBuffer(await read(footerEnd - footerSize, footerSize)),
  );
  const schema: Schema = decodeSchema(footer.schema(), footer.version());
  const missing = (): Error => new Error("its footer points to no batch");
  let left: number = size;
  const place = async (block: Block | null): Promise<Placed> => {
    const offset: number = Number(block?.offset());
    if (!(offset >= 0 && offset + 8 <= size)) throw missing();
    const prefix: Uint8Array = await read(offset, 8);
    const skip: number = int32(prefix, 0) === -1 ? 8 : 4;
    const length: number = int32(prefix, skip - 4);
    const start: number = offset + skip + length;
    if (length <= 0 || start > size) throw missing();
    const message = Message.getRootAsMessage(new CheckedBuffer(await read(offset + skip, length)));
    const end: number = start + Number(message.bodyLength());
    left -= end - offset;
    if (end < start || end > size || left < 0) throw missing();
    return { message, start, end };
  };
  const [dictionaries, batches]: Placed[][] = [[], []];
  for (let k = 0, count = footer.dictionariesLength(); k < count; k++) {
    dictionaries.push(await place(footer.dictionaries(k)));
  }
  for (let k = 0, count = footer.recordBatchesLength(); k < count; k++) {
    batches.push(await place(footer.recordBatches(k)));
  }
  return { schema, dictionaries, batches };
}

/** Reads the buffers of a file's messages, each into an array of its own. */
export async function loadMessages(source: ByteSource, index: FileIndex): Promise<Messages> {
  const messages: Framed[] = [];
  for (const { message, start, end } of [...index.dictionaries, ...index.batches]) {
    messages.push({ message, body: await source.read(start, end - start, "a batch") });
  }
  return { schema: index.schema, messages, warnings: [] };
}

/** polars writes a file's schema with no length in front, so it ends where the next message starts. */
function readBareSchema(bytes: Uint8Array, start: number): Found | undefined {
  for (let end = start; end + 4 <= bytes.length; end += 4) {
    if (int32(bytes, end) !== -1) continue;
    const message = Message.getRootAsMessage(new CheckedBuffer(bytes.subarray(start, end)));
    return { framed: { message, body: new Uint8Array() }, end };
  }
  return undefined;
}

/**
 * As `readMessage`, for data that has only zeros from `zerosFrom` on. Those may be padding that
 * stands where a cut took the rest of a message, so a message that ends in them must end the data.
 */
function readUnpadded(bytes: Uint8Array, start: number, zerosFrom: number): Found | undefined {
  const whole: Found | undefined = readMessage(bytes.subarray(0, zerosFrom), start);
  if (whole) return whole;
  try {
    const found: Found | undefined = readMessage(bytes, start);
    // An old stream's end marker is 4 zeros.
    return found?.framed && found.end + 4 < bytes.length ? undefined : found;
  } catch {
    return undefined;
  }
}

function isDictionary({ message }: Framed): boolean {
  return message.headerType() === MessageHeader.DictionaryBatch;
}

function readStream(bytes: Uint8Array, start: number): Messages {
  let zerosFrom: number = bytes.length;
  while (bytes[zerosFrom - 1] === 0) zerosFrom--;
  const readAt = (at: number): Found | undefined => readUnpadded(bytes, at, zerosFrom);
  // No message is only 4 bytes long, so a 4 is the offset that a schema itself starts with.
  const isBare: boolean = start > 0 && hasText(bytes, start, "\x04\0\0\0");
  let next: Found | undefined = isBare ? readBareSchema(bytes, start) : readAt(start);
  const first: Message | undefined = next?.framed?.message;
  if (!next || first?.headerType() !== MessageHeader.Schema) {
    if (start > 0 || hasText(bytes, 0, "\xff\xff\xff\xff")) throw new Error("it is cut off");
    throw new KymoError("unknown-format", "the bytes are no Arrow IPC file or stream");
  }
  const schema: Schema = decodeSchema(first.header(new FlatSchema()), first.version());
  const messages: Framed[] = [];
  for (next = readAt(next.end); next?.framed; next = readAt(next.end)) {
    messages.push(next.framed);
  }
  // A file's dictionaries apply to all of its batches, and polars writes them last.
  if (start > 0) messages.sort((a, b) => Number(isDictionary(b)) - Number(isDictionary(a)));
  const warnings: Warning[] = [];
  if (!next || start > 0) {
    if (messages.every(isDictionary) && !next) {
      throw new Error("it is cut off before the end of its first batch, so no row is whole");
    }
    const message = "the Arrow data is cut off; the whole batches before the cut were read";
    warnings.push({ code: "cut-off-file", message });
  } else if (next.end < bytes.length) {
    const message = `${counted(bytes.length - next.end, "byte")} after the end of the Arrow stream ${bytes.length - next.end === 1 ? "was" : "were"} skipped`;
    warnings.push({ code: "trailing-bytes", message });
  }
  return { schema, messages, warnings };
}

/** The schema and messages of an IPC stream, or of a file that has lost its footer. */
export function findMessages(bytes: Uint8Array): Messages {
  if (hasText(bytes, 0, "FEA1")) {
    throw new KymoError("unsupported-format", "the file is Feather 1; save it as Feather 2");
  }
  return readStream(bytes, hasText(bytes, 0, MAGIC) ? 8 : 0);
}
