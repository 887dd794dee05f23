import { KymoError } from "@kymo/core";
import { checkArraySize, crc32, say, viewOf } from "@kymo/core/internal";
import { Inflate } from "fflate";

interface Entry {
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** A size or offset with this value is stated in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffff_ffff;
/** Deflate cannot pack tighter than this. */
const DEFLATE_RATIO = 1032;
const PIECE_BYTES: number = 2 ** 14;

/** Where the record that ends a zip archive starts, or -1. */
export function findEnd(bytes: Uint8Array): number {
  const view: DataView = viewOf(bytes);
  let at: number = bytes.length - 22;
  while (at >= 0 && view.getUint32(at, true) !== END_RECORD) at--;
  return Math.max(at, -1);
}

/** The files in a zip archive, unpacked on demand and within a limit. */
export class Zip {
  /** How many bytes follow the archive. */
  readonly bytesAfter: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #entries = new Map<string, Entry>();
  readonly #limit: number;
  #unpacked = 0;

  constructor(bytes: Uint8Array, end: number, maxBytes: number | undefined) {
    const view: DataView = viewOf(bytes);
    this.#bytes = bytes;
    this.#view = view;
    // Real sheets pack 5 to 30 times.
    this.#limit = maxBytes ?? Math.min(2 ** 33, Math.max(2 ** 26, 400 * bytes.length));
    this.bytesAfter = bytes.length - end - 22 - view.getUint16(end + 20, true);
    const isZip64: boolean = end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR;
    let at: number = isZip64
      ? this.#long(this.#long(end - 12) + 48)
      : view.getUint32(end + 16, true);
    while (at < end && view.getUint32(at, true) === DIRECTORY_ENTRY) at = this.#addEntry(at);
    if (at > end || view.getUint16(at, true) !== 0x4b50) throw new Error("its directory is broken");
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  read(path: string): Uint8Array {
    const entry: Entry | undefined = this.#entries.get(path.toLowerCase());
    if (!entry) throw new Error(`it lacks the part ${path}`);
    const { method, size, packedSize, offset } = entry;
    if (entry.isEncrypted || (method !== 0 && method !== 8)) {
      throw new KymoError(
        "unsupported-format",
        "the workbook is encrypted or packed in an unusual way; save it again as plain .xlsx",
      );
    }
    const view: DataView = this.#view;
    const start: number =
      offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed: Uint8Array = this.#bytes.subarray(start, start + packedSize);
    if (size > DEFLATE_RATIO * packed.length) throw new Error(`${path} states an impossible size`);
    this.spend(size);
    checkArraySize(size, path);
    const content: Uint8Array = method === 0 ? packed : inflate(packed, size, path);
    if (crc32(content) >>> 0 !== entry.checksum) throw new Error(`${path} fails its checksum`);
    return content;
  }

  /** Counts bytes against the limit. */
  spend(bytes: number): void {
    this.#unpacked += bytes;
    if (this.#unpacked <= this.#limit) return;
    throw new KymoError(
      "limit-exceeded",
      say`the workbook unpacks to more than ${this.#limit} bytes; set {maxBytes} to allow more`,
    );
  }

  #long(at: number): number {
    return Number(this.#view.getBigUint64(at, true));
  }

  /** Returns where the next entry starts. */
  #addEntry(at: number): number {
    const short = (offset: number): number => this.#view.getUint16(offset, true);
    const nameEnd: number = at + 46 + short(at + 28);
    const extraEnd: number = nameEnd + short(at + 30);
    let extra: number = nameEnd;
    while (extra < extraEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let longs = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value: number = this.#view.getUint32(at + field, true);
      return value === SEE_ZIP64 ? this.#long(extra + 4 + 8 * longs++) : value;
    });
    const name: string = new TextDecoder().decode(this.#bytes.subarray(at + 46, nameEnd));
    this.#entries.set(name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), {
      method: short(at + 10),
      isEncrypted: (short(at + 8) & 1) === 1,
      checksum: this.#view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    });
    return extraEnd + short(at + 32);
  }
}

/** Unpacks in small pieces, so that data which is longer than it says is stopped early. */
function inflate(packed: Uint8Array, size: number, path: string): Uint8Array {
  const content = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    if (filled + piece.length > size) throw new Error(`${path} is longer than it states`);
    content.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
  }
  return content;
}
