import { KymoError } from "../errors";
import { counted } from "../wording";

/**
 * A file's content, read a range at a time. A range that is not inside the file throws
 * `corrupt-file` before anything is allocated, so offsets may come straight from the file. `what`
 * names the range for that message, as in "the footer". The result may be a view on the caller's
 * bytes, so a reader must not change it.
 */
export interface ByteSource {
  readonly size: number;
  read(offset: number, length: number, what?: string): Promise<Uint8Array>;
  /** The same without waiting. A `Blob` has it only in a browser's worker. */
  readonly readSync?: ((offset: number, length: number, what?: string) => Uint8Array) | undefined;
  /** A file on disk can fill the reader's own buffer. It gives the bytes read: fewer at the file's end. */
  readonly readInto?: ((target: Uint8Array, offset: number) => Promise<number>) | undefined;
}

/** Unchecked access to stored bytes, from which `checkedSource` makes a `ByteSource`. */
interface ByteStore {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  readonly readSync?: ((offset: number, length: number) => Uint8Array) | undefined;
}

declare const FileReaderSync:
  | (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer })
  | undefined;

/** Throws if one array cannot hold this many bytes on every platform. */
export function checkArraySize(length: number, what: string): void {
  if (length < 2 ** 32) return;
  throw new KymoError(
    "limit-exceeded",
    `${what} has ${counted(length, "byte")}; it must be under 4 GiB`,
  );
}

function checkRange(size: number, offset: number, length: number, what: string): void {
  if (!(Number.isInteger(offset) && Number.isInteger(length) && offset >= 0 && length >= 0)) {
    throw new KymoError(
      "corrupt-file",
      `the file is corrupt: it gives ${what} ${counted(length, "byte")} from byte ${offset}`,
    );
  }
  if (offset + length > size) {
    throw new KymoError(
      "corrupt-file",
      `the file is cut off or corrupt: ${what} needs bytes ${offset} to ${offset + length}, but the file has ${size}`,
    );
  }
  checkArraySize(length, what);
}

/** Adds the checks of a `ByteSource` to a store. */
export function checkedSource({ size, read, readSync }: ByteStore): ByteSource {
  const whole = (bytes: Uint8Array, length: number): Uint8Array => {
    if (bytes.length === length) return bytes;
    throw new KymoError("corrupt-file", "the file was cut off while it was being read");
  };
  return {
    size,
    async read(offset: number, length: number, what: string = "a block"): Promise<Uint8Array> {
      checkRange(size, offset, length, what);
      return whole(await read(offset, length), length);
    },
    readSync:
      readSync &&
      ((offset, length, what = "a block") => {
        checkRange(size, offset, length, what);
        return whole(readSync(offset, length), length);
      }),
  };
}

function storeOfBytes({ buffer, byteOffset, length: size }: Uint8Array): ByteStore {
  // The views are plain arrays even for Node's Buffer, whose slice does not copy.
  const readSync = (offset: number, length: number): Uint8Array =>
    new Uint8Array(buffer, byteOffset + offset, length);
  return { size, readSync, read: async (offset, length) => readSync(offset, length) };
}

function storeOfBlob(blob: Blob): ByteStore {
  const part = (offset: number, length: number): Blob => blob.slice(offset, offset + length);
  return {
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await part(offset, length).arrayBuffer()),
    readSync:
      typeof FileReaderSync === "undefined"
        ? undefined
        : (offset, length) =>
            new Uint8Array(new FileReaderSync().readAsArrayBuffer(part(offset, length))),
  };
}

/** A source over bytes, which are not copied, or over a `Blob`. A source is returned as it is. */
export function byteSource(content: Uint8Array | Blob | ByteSource): ByteSource {
  if (content instanceof Uint8Array) return checkedSource(storeOfBytes(content));
  if (content instanceof Blob) return checkedSource(storeOfBlob(content));
  if (typeof content?.read === "function" && typeof content.size === "number") return content;
  throw new KymoError(
    "invalid-data",
    "expected the bytes of a file as a Uint8Array, a Blob or a ByteSource",
  );
}

/** All the bytes at once, for a reader that needs them in memory. */
export function readWhole(source: ByteSource): Promise<Uint8Array> {
  return source.read(0, source.size, "the file");
}
