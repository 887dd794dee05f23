import { KymoError } from "@kymo/core";
import { MAX_LINE_BYTES } from "../limits";

export const LF: number = 10;
export const CR: number = 13;

// Short runs let the engine optimise the row loops early, and bound how far a line can grow unseen.
const RUN_BYTES: number = 2 ** 16;

/** Regroups chunks into runs of whole lines, each ending in LF. A run is valid during the call. */
export class LineBuffer {
  readonly #onLines: (lines: Uint8Array) => void;
  #held: Uint8Array = new Uint8Array(1024);
  #length: number = 0;

  constructor(onLines: (lines: Uint8Array) => void) {
    this.#onLines = onLines;
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += RUN_BYTES) {
      const run: Uint8Array = chunk.subarray(at, at + RUN_BYTES);
      const end: number = run.lastIndexOf(LF) + 1;
      let start: number = 0;
      if (end > 0 && this.#length > 0) {
        start = run.indexOf(LF) + 1;
        this.#hold(run.subarray(0, start));
        this.#onLines(this.#held.subarray(0, this.#length));
        this.#length = 0;
      }
      if (start < end) this.#onLines(run.subarray(start, end));
      this.#hold(run.subarray(end));
    }
  }

  /** The last line with an LF added, if the input ended without one; otherwise no bytes. */
  rest(): Uint8Array {
    if (this.#length > 0) this.#hold(Uint8Array.of(LF));
    return this.#held.subarray(0, this.#length);
  }

  #hold(bytes: Uint8Array): void {
    const length: number = this.#length + bytes.length;
    if (length > MAX_LINE_BYTES) {
      throw new KymoError(
        "limit-exceeded",
        `a line is longer than ${MAX_LINE_BYTES / 2 ** 20} MiB; expected text with LF or CRLF line ends`,
      );
    }
    if (length > this.#held.length) {
      const grown: Uint8Array = new Uint8Array(2 * length);
      grown.set(this.#held);
      this.#held = grown;
    }
    this.#held.set(bytes, this.#length);
    this.#length = length;
  }
}
