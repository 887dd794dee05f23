import { KymoError } from "@kymo/core";
import { concatBytes, readEither, say } from "@kymo/core/internal";
import { Fields } from "../scan/fields";
import type { TableHeader } from "../table/header";
import { numbersOf, segmentStart, X_VALUE } from "./lvm";

const HEADER_KEY = /^(?!(nan|inf)$)[a-z*][\w* /]*$/i;
const encoder = new TextEncoder();

/**
 * Makes the segments of a LabVIEW file one table, line for line. Their headers become empty lines,
 * rows without a time get theirs, and times that start again are moved to their segment's start.
 */
export class LvmSegments {
  readonly #header: TableHeader;
  readonly #fields: Fields;
  readonly #timeColumns: number[];
  readonly #keys = new Map<string, readonly string[]>();
  #line = 0;
  #isSpecial = false;
  /** The rows so far in this segment, and its first time and step. */
  #row = 0;
  #start = 0;
  #step = 0;
  /** What is added to this segment's times. */
  #offset = 0;
  #last = -Infinity;

  /** `above` holds the lines above the first row. */
  constructor(header: TableHeader, above: Uint8Array) {
    this.#header = header;
    this.#fields = new Fields(header.syntax);
    this.#timeColumns = [...header.names.keys()].filter((k) => header.names[k] === X_VALUE);
    this.rewrite(above);
  }

  /** Takes the next whole lines. */
  rewrite(lines: Uint8Array): Uint8Array {
    const fields: Fields = this.#fields;
    const pieces: Uint8Array[] = [];
    let kept = 0;
    const replace = (from: number, to: number, text: string): void => {
      pieces.push(lines.subarray(kept, from), encoder.encode(text));
      kept = to;
    };
    for (let at = 0, next = 0; at < lines.length; at = next) {
      next = fields.split(lines, at, "line");
      this.#line++;
      if (fields.filled === 0) continue;
      if (this.#takeHeader()) replace(at, next, " \n");
      else if (this.#line > this.#header.headerLines) this.#takeRow(replace);
    }
    return kept === 0 && pieces.length === 0
      ? lines
      : concatBytes([...pieces, lines.subarray(kept)]);
  }

  /** Returns whether the line at hand belongs to a header. */
  #takeHeader(): boolean {
    const fields: Fields = this.#fields;
    const key: string = Number.isNaN(fields.numbers[0]) ? fields.text(0) : "";
    if (!this.#isSpecial && !HEADER_KEY.test(key)) return false;
    if (key.endsWith("_Special***")) this.#isSpecial = key.includes("Start");
    const cells: string[] = fields.texts().slice(0, fields.filled);
    if (key === X_VALUE && cells.join() !== this.#header.names.join()) {
      throw new KymoError(
        "ambiguous-input",
        `line ${this.#line}: a segment with other channels follows the first; split the file there`,
      );
    }
    if (this.#isSpecial) return true;
    this.#keys.set(key, cells);
    if (key === "Delta_X" || key === X_VALUE) this.#row = 0;
    return true;
  }

  #takeRow(replace: (from: number, to: number, text: string) => void): void {
    const fields: Fields = this.#fields;
    const isTimeless: boolean = this.#keys.get("X_Columns")?.[1] === "No" && fields.width(0) === 0;
    if (this.#row === 0) this.#startSegment(isTimeless);
    for (const column of this.#timeColumns) {
      const own: number = isTimeless
        ? this.#start + this.#row * this.#step
        : this.#numberAt(column);
      if (Number.isNaN(own)) continue;
      if (column === 0) this.#last = own + this.#offset;
      if (!isTimeless && this.#offset === 0) continue;
      replace(fields.starts[column], fields.ends[column], this.#spell(own + this.#offset));
    }
    this.#row++;
  }

  #startSegment(isTimeless: boolean): void {
    const [starts, steps] = ["X0", "Delta_X"].map((key) => numbersOf(this.#keys, key));
    const isShared: boolean = starts.length <= 1 && steps.length === 1 && steps[0] > 0;
    if (isTimeless && !isShared && this.#header.time.column === 0) {
      throw new KymoError(
        "ambiguous-input",
        say`line ${this.#line}: the rows have no time, and the channels above do not share one X0 and Delta_X; save the file with X columns, or set {rowNumbers}`,
      );
    }
    this.#start = isTimeless ? (starts[0] ?? 0) : this.#numberAt(0);
    this.#step = steps[0] ?? 0;
    const start: bigint | undefined = segmentStart(this.#keys);
    const origin: bigint | undefined = this.#header.time.origin;
    if (!(this.#start + this.#offset <= this.#last)) return;
    const dated: number =
      start === undefined || origin === undefined ? Number.NaN : Number(start - origin) / 1e9;
    // A segment whose date is no later than the rows above carries straight on from them.
    this.#offset = (dated > this.#last ? dated : this.#last + this.#step) - this.#start;
  }

  #numberAt(column: number): number {
    const fields: Fields = this.#fields;
    if (column >= fields.count) return Number.NaN;
    const plain: number = fields.numbers[column];
    return Number.isNaN(plain) ? readEither(fields.text(column)) : plain;
  }

  /** Spells a time without a decimal mark, so that it reads the same under either. */
  #spell(time: number): string {
    const [digits, exponent] = time.toExponential(14).split("e");
    return `${digits.replace(".", "")}e${Number(exponent) - 14}`;
  }
}
