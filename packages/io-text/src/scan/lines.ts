import { KymoError } from "@kymo/core";
import { MAX_LINE_BYTES } from "../limits";

export const LF: number = 10;
export const CR: number = 13;

// Short runs let the engine optimise the row loops early, and bound how far a line can grow unseen.
export const RUN_BYTES: number = 2 ** 16;

/** Where the line after the one at `from` starts. A line ends in LF, CRLF or CR. */
export function nextLine(bytes: Uint8Array, from: number): number {
  let at: number = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}

/** Where the last whole line ends. A final CR does not count, since an LF may follow it. */
function wholeLines(bytes: Uint8Array): number {
  let end: number = bytes.at(-1) === CR ? bytes.length - 1 : bytes.length;
  while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  return end;
}

/**
 * Takes whole lines, which are valid during the call. `unterminated` marks the file's last line if
 * it had no line end; it then comes alone, with an LF added.
 */
export type OnLines = (lines: Uint8Array, unterminated: boolean) => void;

/** Regroups chunks into runs of whole lines. */
export class LineBuffer {
  readonly #onLines: OnLines;
  #held: Uint8Array = new Uint8Array(1024);
  #length = 0;

  constructor(onLines: OnLines) {
    this.#onLines = onLines;
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += RUN_BYTES) {
      const run: Uint8Array = chunk.subarray(at, at + RUN_BYTES);
      if (this.#held[this.#length - 1] === CR && run[0] !== LF) this.#release(false);
      const end: number = wholeLines(run);
      let start = 0;
      if (end > 0 && this.#length > 0) {
        start = nextLine(run, 0);
        this.#hold(run.subarray(0, start));
        this.#release(false);
      }
      if (start < end) this.#onLines(run.subarray(start, end), false);
      this.#hold(run.subarray(end));
    }
  }

  end(): void {
    if (this.#length === 0) return;
    const unterminated: boolean = this.#held[this.#length - 1] !== CR;
    this.#hold(Uint8Array.of(LF));
    this.#release(unterminated);
  }

  /** Forgets a line that has no end yet, and returns whether there was one. */
  dropUnfinished(): boolean {
    if (this.#held[this.#length - 1] === CR) this.#release(false);
    const hasLine: boolean = this.#length > 0;
    this.#length = 0;
    return hasLine;
  }

  #release(unterminated: boolean): void {
    this.#onLines(this.#held.subarray(0, this.#length), unterminated);
    this.#length = 0;
  }

  #hold(bytes: Uint8Array): void {
    const length: number = this.#length + bytes.length;
    if (length > MAX_LINE_BYTES) {
      throw new KymoError(
        "limit-exceeded",
        `a line is longer than ${MAX_LINE_BYTES / 2 ** 20} MiB; expected text with line ends`,
      );
    }
    if (length > this.#held.length) {
      const grown = new Uint8Array(2 * length);
      grown.set(this.#held);
      this.#held = grown;
    }
    this.#held.set(bytes, this.#length);
    this.#length = length;
  }
}
