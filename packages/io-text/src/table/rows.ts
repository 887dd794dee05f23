import type { Part } from "../part";
import { Problems } from "../problems";
import { Fields } from "../scan/fields";
import { CR, LF } from "../scan/lines";
import { decodeText, excerpt } from "../scan/text";
import type { TableHeader } from "./header";

/** One column's cells in a block of rows, without the empty ones. */
export interface Cells {
  readonly values: Float64Array;
  /** 1 for each row that has a value; undefined if all or none have. */
  readonly present: Uint8Array | undefined;
}

export interface TablePart extends Part {
  /** Each block has the cells of every column. */
  readonly blocks: ReadonlyArray<readonly Cells[]>;
  /** The least width in bytes of the last named column, on lines that have their line end. */
  readonly leastLastWidth: number;
  /** That column's width on a last line that stops right after it, else Infinity. */
  readonly finalWidth: number;
}

const BLOCK_CELLS: number = 2 ** 18;

/** Parses the rows of a wide table into columns. */
export class TableRows {
  readonly #header: TableHeader;
  /** The number of columns up to the last that has a name. */
  readonly #named: number;
  readonly #fields: Fields;
  readonly #problems: Problems = new Problems();
  readonly #blocks: Cells[][] = [];
  readonly #skips: number[] = [];
  readonly #capacity: number;
  /** Column after column, each `capacity` long. */
  readonly #values: Float64Array;
  readonly #present: Uint8Array;
  readonly #counts: Int32Array;
  #used: number = 0;
  #line: number = 0;
  #leastLastWidth: number = Infinity;
  #finalWidth: number = Infinity;

  constructor(header: TableHeader) {
    const width: number = header.columns.length;
    this.#header = header;
    this.#named = header.columns.findLastIndex(({ name }) => name !== "") + 1;
    this.#fields = new Fields(header.delimiter);
    // An odd length keeps the columns from competing for the same cache lines.
    this.#capacity = Math.max(Math.floor(BLOCK_CELLS / width), 256) | 1;
    this.#values = new Float64Array(this.#capacity * width);
    this.#present = new Uint8Array(this.#capacity * width);
    this.#counts = new Int32Array(width);
  }

  /** Takes whole lines, each ending in LF. `unterminated` marks a last line that had none. */
  parse(bytes: Uint8Array, unterminated: boolean): void {
    const fields: Fields = this.#fields;
    for (let at = 0, end = 0; at < bytes.length; at = end + 1) {
      end = bytes.indexOf(LF, at);
      this.#line++;
      fields.split(bytes, at, end);
      const mayBeCut: boolean = unterminated && bytes[end - 1] !== CR;
      const isBlank: boolean = fields.filled === 0;
      if (!isBlank && this.#isRow(mayBeCut)) {
        this.#store(mayBeCut);
        continue;
      }
      this.#skips.push(this.#line - 1 - this.#skips.length);
      if (isBlank) continue;
      const line: Uint8Array = bytes.subarray(at, end);
      const isCut: boolean = mayBeCut && this.#isCut();
      this.#problems.add(isCut ? "cut-off-line" : "bad-row", this.#line, () =>
        excerpt(decodeText(line)),
      );
    }
  }

  finish(): TablePart {
    if (this.#used > 0) this.#seal();
    return {
      lineCount: this.#line,
      rowCount: this.#line - this.#skips.length,
      skips: this.#skips,
      tallies: this.#problems.tallies,
      blocks: this.#blocks,
      leastLastWidth: this.#leastLastWidth,
      finalWidth: this.#finalWidth,
    };
  }

  #isCut(): boolean {
    return this.#fields.isOpen || this.#fields.count < this.#named;
  }

  #isRow(mayBeCut: boolean): boolean {
    const fields: Fields = this.#fields;
    const { columns, timeColumn } = this.#header;
    if (fields.isOpen || fields.filled > columns.length) return false;
    if (mayBeCut && this.#isCut()) return false;
    return fields.readFinite(timeColumn, this.#values, timeColumn * this.#capacity + this.#used);
  }

  #store(mayBeCut: boolean): void {
    const fields: Fields = this.#fields;
    const counts: Int32Array = this.#counts;
    const count: number = Math.min(fields.count, counts.length);
    for (let column = 0; column < count; column++) {
      if (fields.width(column) === 0) continue;
      const start: number = column * this.#capacity;
      this.#present[start + this.#used] = 1;
      if (!fields.readValue(column, this.#values, start + counts[column]++)) this.#badCell(column);
    }
    if (count < this.#named) this.#problems.add("short-row", this.#line);
    else if (!mayBeCut) {
      this.#leastLastWidth = Math.min(this.#leastLastWidth, fields.width(this.#named - 1));
    } else if (fields.count === this.#named) this.#finalWidth = fields.width(this.#named - 1);
    if (++this.#used === this.#capacity) this.#seal();
  }

  #badCell(column: number): void {
    this.#problems.add("bad-number", this.#line, () => {
      const name: string = this.#header.columns[column].name;
      return `${excerpt(this.#fields.text(column))} in column ${excerpt(name)}`;
    });
  }

  #seal(): void {
    const block: Cells[] = Array.from(this.#counts, (count, column) => {
      const start: number = column * this.#capacity;
      const isMixed: boolean = count > 0 && count < this.#used;
      return {
        values: this.#values.slice(start, start + count),
        present: isMixed ? this.#present.slice(start, start + this.#used) : undefined,
      };
    });
    this.#blocks.push(block);
    this.#present.fill(0);
    this.#counts.fill(0);
    this.#used = 0;
  }
}
