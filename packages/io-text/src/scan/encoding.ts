import { KymoError } from "@kymo/core";
import { concatBytes } from "@kymo/core/internal";

const MARK_BYTES = 4;
const STEP_BYTES: number = 2 ** 20;

const REFUSED: ReadonlyArray<readonly [start: string, cause: string]> = [
  ["\x1f\x8b", "is gzipped; decompress it first, or open it with @kymo/io"],
  ["PK\x03\x04", "is a zip archive or an Excel workbook; save the table as CSV"],
  ["\xd0\xcf\x11\xe0", "is an Excel workbook or another Office file; save the table as CSV"],
  ["\xff\xfe\0\0", "is UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "is UTF-32; save it as UTF-8"],
];

/** Passes chunks on without a byte-order mark, and as UTF-8 if their encoding is known. */
export class Transcoder {
  readonly #encoding: string | undefined;
  readonly #onBytes: (bytes: Uint8Array) => void;
  /** The first bytes, until there are enough to show a byte-order mark. */
  #start: Uint8Array | undefined = new Uint8Array(0);
  #decoder: TextDecoder | undefined;

  constructor(encoding: string | undefined, onBytes: (bytes: Uint8Array) => void) {
    this.#encoding = encoding;
    this.#onBytes = onBytes;
  }

  /** Whether the bytes that are passed on differ from the file's. */
  get isDecoding(): boolean {
    return this.#decoder !== undefined;
  }

  write(chunk: Uint8Array): void {
    let taken = 0;
    if (this.#start) {
      taken = MARK_BYTES - this.#start.length;
      this.#start = concatBytes([this.#start, chunk.subarray(0, taken)]);
      if (this.#start.length < MARK_BYTES) return;
      this.#begin(this.#start);
    }
    this.#pass(chunk.subarray(taken));
  }

  end(): void {
    if (this.#start) this.#begin(this.#start);
    if (this.#decoder) this.#onBytes(new TextEncoder().encode(this.#decoder.decode()));
  }

  #begin(bytes: Uint8Array): void {
    const start: string = String.fromCharCode(...bytes);
    const cause: string | undefined = REFUSED.find(([magic]) => start.startsWith(magic))?.[1];
    if (cause) throw new KymoError("unsupported-format", `the file ${cause}`);
    const isMarkedUtf8: boolean = start.startsWith("\xef\xbb\xbf");
    let encoding: string | undefined = this.#encoding;
    if (/^\xff\xfe|^[^\0]\0[^\0]\0/.test(start)) encoding = "utf-16le";
    else if (/^\xfe\xff|^\0[^\0]\0[^\0]/.test(start)) encoding = "utf-16be";
    if (encoding !== undefined && !isMarkedUtf8) this.#decoder = new TextDecoder(encoding);
    this.#start = undefined;
    this.#pass(bytes.subarray(isMarkedUtf8 ? 3 : 0));
  }

  #pass(bytes: Uint8Array): void {
    if (!this.#decoder) {
      this.#onBytes(bytes);
      return;
    }
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      const step: Uint8Array = bytes.subarray(at, at + STEP_BYTES);
      this.#onBytes(new TextEncoder().encode(this.#decoder.decode(step, { stream: true })));
    }
  }
}

/** A string as UTF-8, or a view as plain bytes. */
export function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  // A Node Buffer becomes a plain view, so that the byte loops see one kind of array.
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  const kind: string = Object.prototype.toString.call(chunk).slice(8, -1);
  throw new KymoError("invalid-data", `the input is of type ${kind}; expected text or Uint8Array`);
}
