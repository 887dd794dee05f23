import { CR, LF } from "./lines";
import { scanNumber, wordValue } from "./number";
import { decodeText } from "./text";

export const COMMA: number = 44;
const QUOTE: number = 34;
const SPACE: number = 32;
const TAB: number = 9;

/** The tokenizer: finds the fields of one record, without their quotes and outer blanks. */
export class Fields {
  count: number = 0;
  /** Whether the record ended inside quotes. */
  isOpen: boolean = false;
  readonly #delimiter: number;
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(delimiter: number) {
    this.#delimiter = delimiter;
  }

  /** Splits the record from `from` up to the LF at `to`. */
  split(bytes: Uint8Array, from: number, to: number): void {
    const delimiter: number = this.#delimiter;
    let count: number = 0;
    this.#bytes = bytes;
    this.isOpen = false;
    for (let at = from; at <= to; at++) {
      while (at < to && bytes[at] !== delimiter && isBlank(bytes[at])) at++;
      let start: number = at;
      let close: number = -1;
      if (bytes[at] === QUOTE) {
        for (at++; at < to && close < 0; at++) {
          if (bytes[at] !== QUOTE) continue;
          if (bytes[at + 1] === QUOTE) at++;
          else close = at;
        }
        this.isOpen = close < 0;
      }
      while (at < to && bytes[at] !== delimiter) at++;
      let end: number = at;
      while (end > start && isBlank(bytes[end - 1])) end--;
      // With text after its closing quote a field stays whole, and so is no number.
      if (close >= 0 && close === end - 1) {
        start++;
        end--;
        while (start < end && isBlank(bytes[start])) start++;
        while (end > start && isBlank(bytes[end - 1])) end--;
      }
      this.#starts[count] = start;
      this.#ends[count++] = end;
    }
    this.count = count;
  }

  /** The number of fields, not counting empty ones at the end. */
  get filled(): number {
    let count: number = this.count;
    while (count > 0 && this.width(count - 1) === 0) count--;
    return count;
  }

  /** A field's length in bytes. */
  width(field: number): number {
    return this.#ends[field] - this.#starts[field];
  }

  text(field: number): string {
    const bytes: Uint8Array = this.#bytes.subarray(this.#starts[field], this.#ends[field]);
    return decodeText(bytes).replaceAll('""', '"');
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  /** Reads a finite number into `out[index]`. Returns whether the field is one. */
  readFinite(field: number, out: Float64Array, index: number): boolean {
    return field < this.count && this.#scan(field, out, index) && Number.isFinite(out[index]);
  }

  /** Reads a number or a word such as `true`. Anything else gives NaN and returns false. */
  readValue(field: number, out: Float64Array, index: number): boolean {
    if (this.#scan(field, out, index)) return true;
    const value: number | undefined = wordValue(this.text(field));
    out[index] = value ?? Number.NaN;
    return value !== undefined;
  }

  #scan(field: number, out: Float64Array, index: number): boolean {
    return scanNumber(this.#bytes, this.#starts[field], out, index) === this.#ends[field];
  }
}

function isBlank(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === CR || byte === TAB || byte === LF);
}
