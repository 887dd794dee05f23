import { excerpt, viewOf } from "@kymo/core/internal";
import { CanFrameBuilder, type CanFrames } from "../frame-table";
import { endsLine, Line } from "./line";
import type { FrameProblems, FrameReader } from "./reader";

const LF = 10;
const CR = 13;
/** No line of frames is this long, so the rest of such a line is not kept. */
const LONGEST_LINE: number = 1 << 16;

/** Splits chunks into lines for a text format. A line ends with LF, CR LF, CR or padding. */
export abstract class TextReader implements FrameReader {
  protected readonly frames = new CanFrameBuilder();
  protected readonly problems: FrameProblems;
  readonly #line = new Line();
  /** The start of a line that goes on in the next chunk. */
  readonly #carried = new Uint8Array(LONGEST_LINE + 1);
  #carriedLength = 0;
  /** The last byte of the last line's end. */
  #lastBreak = LF;

  constructor(problems: FrameProblems) {
    this.problems = problems;
  }

  /** Reads a line that is not blank, from its first word. False means that it is malformed. */
  protected abstract readLine(line: Line): boolean;

  /**
   * A format's fast path. It may read and count any lines from `from` on that end with LF, and returns
   * where it stopped.
   */
  protected readUsual(_line: Line, from: number, _to: number): number {
    return from;
  }

  /** Gives the frames their clock, after the last line. */
  protected abstract complete(): CanFrames;

  push(chunk: Uint8Array): void {
    let start = 0;
    let end: number = chunk.length;
    while (end > 0 && !endsLine(chunk[end - 1])) end--;
    if (end > 0 && this.#carriedLength > 0) {
      while (!endsLine(chunk[start])) start++;
      this.#carry(chunk.subarray(0, start));
      this.#readCarried(chunk[start++]);
    }
    this.#readLines(chunk, start, end);
    this.#carry(chunk.subarray(end));
  }

  finish(): CanFrames {
    if (this.#carriedLength > 0) this.#readCarried(-1);
    return this.complete();
  }

  /**
   * Whether a line that states no length has lost bytes: no line break follows it, and the last
   * frame with its id was longer.
   */
  protected isCutShort(line: Line, id: number, length: number): boolean {
    if (!line.isOpen) return false;
    const { id: ids, offsets } = this.frames.finish();
    const last: number = ids.lastIndexOf(id);
    return last < 0 ? length === 0 : length < offsets[last + 1] - offsets[last];
  }

  #carry(bytes: Uint8Array): void {
    const kept: Uint8Array = bytes.subarray(0, LONGEST_LINE - this.#carriedLength);
    this.#carried.set(kept, this.#carriedLength);
    this.#carriedLength += kept.length;
  }

  /** `lineBreak` is the byte that ends the line, or -1 at the end of the file. */
  #readCarried(lineBreak: number): void {
    this.#carried[this.#carriedLength] = Math.max(lineBreak, 0);
    this.#readLines(this.#carried, 0, this.#carriedLength + 1, lineBreak < 0);
    this.#carriedLength = 0;
  }

  #readLines(bytes: Uint8Array, from: number, to: number, isLast: boolean = false): void {
    const line: Line = this.#line;
    line.bytes = bytes;
    line.view = viewOf(bytes);
    for (let start = from, end = from; start < to; start = ++end) {
      const reached: number = this.readUsual(line, start, to);
      if (reached > start) this.#lastBreak = LF;
      if (reached === to) return;
      start = reached;
      line.begin(start);
      // A byte order mark may start the file.
      if (line.number === 1) line.take("\xef\xbb\xbf");
      if (!endsLine(line.skipBlanks()) && !this.readLine(line)) this.#reject(line);
      end = line.end;
      const lineBreak: number = bytes[end];
      if (lineBreak === 0) {
        const isNew: boolean = end > start || this.#lastBreak !== 0;
        if (isNew && !isLast) this.problems.add("padding", line.number);
      } else if (end > start || lineBreak === CR || this.#lastBreak !== CR) line.number++;
      this.#lastBreak = lineBreak;
    }
  }

  #reject(line: Line): void {
    const code = line.isOpen ? "cut-off-file" : "bad-row";
    this.problems.add(code, line.number, () => excerpt(line.text().trim()));
  }
}
