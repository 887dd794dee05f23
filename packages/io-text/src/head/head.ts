import { concatBytes } from "@kymo/core/internal";
import { nextLine, RUN_BYTES } from "../scan/lines";
import { decodeText } from "../scan/text";

const MAX_LINES = 5000;
/** Of a file with long lines, this many suffice once they fill `AMPLE_BYTES`. */
const AMPLE_LINES = 200;
const AMPLE_BYTES: number = 2 * 2 ** 20;
const MAX_BYTES: number = 48 * 2 ** 20;

/** A file's first lines, from which its format is recognised. They do not depend on chunking. */
export class Head {
  /** Where each line starts, and where the last ends. */
  readonly starts: number[] = [0];
  /** Whether the last line is the file's, and had no line end. */
  unterminated: boolean = false;
  readonly #maxLines: number;
  #pieces: Uint8Array[] = [];

  constructor(maxLines: number = MAX_LINES) {
    this.#maxLines = maxLines;
  }

  get lineCount(): number {
    return this.starts.length - 1;
  }

  get isFull(): boolean {
    const size: number = this.starts[this.lineCount];
    if (this.lineCount >= this.#maxLines || size >= MAX_BYTES) return true;
    return this.lineCount >= AMPLE_LINES && size >= AMPLE_BYTES;
  }

  get bytes(): Uint8Array {
    if (this.#pieces.length !== 1) this.#pieces = [concatBytes(this.#pieces)];
    return this.#pieces[0];
  }

  /** Copies whole lines until it is full, and returns the rest. */
  add(lines: Uint8Array, unterminated: boolean): Uint8Array {
    const size: number = this.starts[this.lineCount];
    let at = 0;
    while (at < lines.length && !this.isFull) {
      at = nextLine(lines, at);
      this.starts.push(size + at);
    }
    this.#pieces.push(lines.slice(0, at));
    this.unterminated = unterminated;
    return lines.subarray(at);
  }

  /** A head of as many lines, each changed by `change`. */
  map(change: (lines: Uint8Array) => Uint8Array): Head {
    const head = new Head(this.#maxLines);
    const bytes: Uint8Array = change(this.bytes);
    for (let at = 0; at < bytes.length; head.starts.push(at)) at = nextLine(bytes, at);
    head.#pieces = [bytes];
    head.unterminated = this.unterminated;
    return head;
  }

  /** The bytes of a line, counted from 0. */
  raw(index: number): Uint8Array {
    return this.bytes.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** The lines from `first` up to `end`, in runs that are short enough for the kernels. */
  *runs(first: number, end: number): Generator<Uint8Array> {
    for (let next = first + 1, start = first; next <= end; next++) {
      if (next < end && this.starts[next] - this.starts[start] < RUN_BYTES) continue;
      yield this.bytes.subarray(this.starts[start], this.starts[next]);
      start = next;
    }
  }

  /** The trimmed text of a line, or of its first `limit` bytes. */
  text(index: number, limit: number = Infinity): string {
    return index < this.lineCount ? decodeText(this.raw(index).subarray(0, limit)) : "";
  }

  /** The indices of the last `count` lines whose start passes a test, in file order. */
  lastLines(count: number, test: (start: string) => boolean): number[] {
    const lines: number[] = [];
    for (let index = this.lineCount - 1; index >= 0 && lines.length < count; index--) {
      if (test(this.text(index, 200))) lines.unshift(index);
    }
    return lines;
  }
}
