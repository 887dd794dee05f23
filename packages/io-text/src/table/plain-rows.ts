import { viewOf } from "@kymo/core/internal";
import { POINT } from "../scan/number";
import { scanShortNumber } from "../scan/words";
import { Scanner } from "../simd/scanner";
import type { TableHeader } from "./header";

/**
 * A short cut for the usual rows of a wide table: a plain number in each column that is read, a word
 * or nothing in the others, and neither quotes nor padding.
 */
export class PlainRows {
  /** The column of each channel, then that of time. */
  readonly columns: Int32Array;
  /** For each column, where the first row's number is to go; -1 if it is not read. */
  readonly places: Int32Array;
  /** Where the numbers go. It lies in the kernel's memory, if there is one. */
  readonly values: Float64Array;
  /** Where the rows of the last scan end. */
  end: number = 0;
  /** The least width in bytes of the last column so far. */
  leastLastWidth: number = Infinity;
  readonly #delimiter: number;
  readonly #mark: number;
  readonly #timeColumn: number;
  readonly #scanner: Scanner | undefined;

  static suit({ syntax, time, width, named, groups }: TableHeader): boolean {
    return !groups && time.kind === "number" && syntax.delimiter !== " " && named === width;
  }

  constructor(
    { syntax: { delimiter, decimal }, time, width, channels }: TableHeader,
    cells: number,
  ) {
    this.columns = Int32Array.from([...channels, time], ({ column }) => column);
    this.#delimiter = delimiter.charCodeAt(0);
    this.#mark = decimal === undefined || decimal === delimiter ? POINT : decimal.charCodeAt(0);
    this.#timeColumn = time.column;
    const plan = { values: [Float64Array, cells], places: [Int32Array, width] } as const;
    const fast = Scanner.withArrays(this.#delimiter, this.#mark, plan);
    this.#scanner = fast?.scanner;
    this.values = fast?.arrays.values ?? new Float64Array(cells);
    this.places = fast?.arrays.places ?? new Int32Array(width);
    this.places.fill(-1);
  }

  /** Starts on another run of whole lines. */
  load(bytes: Uint8Array): void {
    this.#scanner?.load(bytes);
  }

  /** Reads up to `room` rows of the loaded lines into `values`, and returns their count. */
  scan(bytes: Uint8Array, from: number, room: number): number {
    const scanner: Scanner | undefined = this.#scanner;
    let row = 0;
    for (this.end = from; row < room && this.end < bytes.length; ) {
      if (scanner && this.end >= scanner.resume) row += this.#scanByKernel(scanner, row, room);
      else {
        const to: number = Math.min(scanner?.resume ?? bytes.length, bytes.length);
        row = this.#scanByLoop(bytes, to, row, room);
        if (this.end < to) break;
      }
    }
    return row;
  }

  /** Returns the count of the rows that it adds. */
  #scanByKernel(scanner: Scanner, row: number, room: number): number {
    const layout: number[] = [
      this.places.byteOffset,
      this.places.length,
      this.values.byteOffset + 8 * row,
    ];
    const count: number = scanner.scan("scanWide", this.end, room - row, layout);
    if (count > 0) this.leastLastWidth = Math.min(this.leastLastWidth, scanner.leastLastWidth);
    this.end = scanner.end;
    return count;
  }

  /**
   * Goes on from row `first` with lines that start before `to`, and returns the next row. Bytes are
   * spelt as literals, for the reason given in `words.ts`: 10 is LF, 13 is CR, and 35 is `#`.
   */
  #scanByLoop(bytes: Uint8Array, to: number, first: number, room: number): number {
    const { places, values } = this;
    const view: DataView = viewOf(bytes);
    const delimiter: number = this.#delimiter;
    const mark: number = this.#mark;
    const last: number = places.length - 1;
    const timePlace: number = places[this.#timeColumn];
    let row: number = first;
    for (; row < room && this.end < to; row++) {
      let start: number = this.end;
      let at: number = start;
      for (let column = 0; ; column++) {
        const place: number = places[column];
        if (place >= 0) at = scanShortNumber(bytes, view, start, values, place + row, mark);
        else for (at = start; bytes[at] > 35 && bytes[at] !== delimiter; ) at++;
        if (at < 0) return row;
        if (column === last) break;
        if (bytes[at] !== delimiter) return row;
        start = at + 1;
      }
      if ((bytes[at] !== 10 && bytes[at] !== 13) || !Number.isFinite(values[timePlace + row]))
        break;
      if (at - start < this.leastLastWidth) this.leastLastWidth = at - start;
      this.end =
        bytes[at] === 13 && at + 1 < bytes.length && bytes[at + 1] === 10 ? at + 2 : at + 1;
    }
    return row;
  }
}
