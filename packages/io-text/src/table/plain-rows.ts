import { POINT } from "../scan/number";
import { scanShortNumber, viewOf } from "../scan/words";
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
  /** Where the rows of the last scan end. */
  end: number = 0;
  /** The least width in bytes of the last column so far. */
  leastLastWidth: number = Infinity;
  readonly #delimiter: number;
  readonly #mark: number;
  readonly #timeColumn: number;

  static suit({ syntax, time, width, named }: TableHeader): boolean {
    return time.kind === "number" && syntax.delimiter !== " " && named === width;
  }

  constructor({ syntax: { delimiter, decimal }, time, width, channels }: TableHeader) {
    this.columns = Int32Array.from([...channels, time], ({ column }) => column);
    this.places = new Int32Array(width).fill(-1);
    this.#delimiter = delimiter.charCodeAt(0);
    this.#mark = decimal === undefined || decimal === delimiter ? POINT : decimal.charCodeAt(0);
    this.#timeColumn = time.column;
  }

  /**
   * Reads up to `room` rows of whole lines into `values`, and returns their count. Bytes are spelt as
   * literals, for the reason given in `words.ts`: 10 is LF, 13 is CR, and 35 is `#`.
   */
  scan(bytes: Uint8Array, from: number, values: Float64Array, room: number): number {
    const { places } = this;
    const view: DataView = viewOf(bytes);
    const delimiter: number = this.#delimiter;
    const mark: number = this.#mark;
    const last: number = places.length - 1;
    const timePlace: number = places[this.#timeColumn];
    let row: number = 0;
    for (this.end = from; row < room && this.end < bytes.length; row++) {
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
