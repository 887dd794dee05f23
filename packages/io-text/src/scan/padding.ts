import { concatBytes } from "@kymo/core/internal";
import { CR, LF, LineBuffer, type OnLines } from "./lines";

/** Shorter runs occur in cells of a fixed width. */
const LEAST_PADDING = 256;

/** What the unwritten part of a file holds: zeros on a disk, 0xFF on erased flash memory. */
function isFiller(byte: number): boolean {
  return byte === 0 || byte === 0xff;
}

/**
 * Regroups chunks into whole lines, without the padding that a power loss leaves in a file. A line
 * that runs into padding may have lost digits, so it is passed on empty.
 */
export class UnpaddedLines {
  readonly #buffer: LineBuffer;
  readonly #onPadding: () => void;
  /** Filler at the end of the last chunk, as yet too short to be padding. */
  #tail: Uint8Array = new Uint8Array(0);
  #isInPadding = false;
  #isInCutLine = false;

  /** `onPadding` is called once all the lines above the padding have been passed on. */
  constructor(onLines: OnLines, onPadding: () => void) {
    this.#buffer = new LineBuffer(onLines);
    this.#onPadding = onPadding;
  }

  write(chunk: Uint8Array): void {
    let bytes: Uint8Array = this.#tail.length > 0 ? concatBytes([this.#tail, chunk]) : chunk;
    this.#tail = new Uint8Array(0);
    while (bytes.length > 0) {
      bytes = bytes.subarray(this.#skipDamage(bytes));
      const start: number = findFiller(bytes);
      this.#buffer.write(bytes.subarray(0, start));
      bytes = bytes.subarray(start);
      if (bytes.length < LEAST_PADDING) {
        this.#tail = bytes.slice();
        return;
      }
      this.#isInCutLine = this.#buffer.dropUnfinished();
      this.#isInPadding = true;
      this.#onPadding();
    }
  }

  end(): void {
    this.#buffer.write(this.#tail);
    this.#buffer.end();
  }

  /** Returns where the padding, and the rest of a line that it cut, ends. */
  #skipDamage(bytes: Uint8Array): number {
    let at = 0;
    if (this.#isInPadding) while (at < bytes.length && isFiller(bytes[at])) at++;
    if (this.#isInCutLine) while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    if (at < bytes.length) [this.#isInPadding, this.#isInCutLine] = [false, false];
    return at;
  }
}

/** The start of the first padding, or else of any filler at the end. It looks at few of the bytes. */
function findFiller(bytes: Uint8Array): number {
  const startOf = (end: number): number => {
    let start: number = end;
    while (start > 0 && isFiller(bytes[start - 1])) start--;
    return start;
  };
  for (let at = 0; at < bytes.length; at += LEAST_PADDING) {
    if (!isFiller(bytes[at])) continue;
    const start: number = startOf(at);
    const run: Uint8Array = bytes.subarray(start, start + LEAST_PADDING);
    if (run.every(isFiller)) return start;
  }
  return startOf(bytes.length);
}
