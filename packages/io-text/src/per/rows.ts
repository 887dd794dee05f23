import { checkChannelCount } from "../limits";
import type { Part } from "../part";
import { Problems } from "../problems";
import { COMMA, Fields } from "../scan/fields";
import { CR, LF } from "../scan/lines";
import { scanNumber } from "../scan/number";
import { decodeText, excerpt, isUtf8 } from "../scan/text";
import { type Declaration, type PerTitle, parseDeclaration, parseTitle } from "./header";

/** Rows in file order. `slots` index the part's `ids`. */
export interface PerBlock {
  /** Times are `base + time[i]`. Where that is exact they take 32 bits each. */
  readonly base: number;
  readonly time: Int32Array | Float64Array;
  readonly slots: Uint16Array;
  readonly values: Float64Array;
}

type Located<T> = T & { readonly line: number };

export interface PerPart extends Part {
  readonly blocks: readonly PerBlock[];
  /** The ids that have rows, each with the line of its first. */
  readonly ids: ReadonlyArray<Located<{ readonly id: number }>>;
  readonly declarations: ReadonlyArray<Located<Declaration>>;
  /** Titles below the first, as in logs that were appended to each other. */
  readonly titles: ReadonlyArray<Located<PerTitle>>;
}

const BLOCK_ROWS: number = 2 ** 16;
const SMALL_IDS: number = 2 ** 16;
const ZERO: number = 48;

/** Parses the lines below a PER title: declarations, and rows `time,id,value`. */
export class PerRows {
  readonly #fields: Fields = new Fields(COMMA);
  readonly #problems: Problems = new Problems();
  readonly #blocks: PerBlock[] = [];
  readonly #ids: Array<Located<{ id: number }>> = [];
  readonly #declarations: Array<Located<Declaration>> = [];
  readonly #titles: Array<Located<PerTitle>> = [];
  readonly #skips: number[] = [];
  readonly #slotById: Map<number, number> = new Map();
  readonly #slotBySmallId: Int32Array = new Int32Array(SMALL_IDS).fill(-1);
  readonly #time: Float64Array = new Float64Array(BLOCK_ROWS);
  readonly #id: Float64Array = new Float64Array(1);
  #slots: Uint16Array = new Uint16Array(BLOCK_ROWS);
  #values: Float64Array = new Float64Array(BLOCK_ROWS);
  #used: number = 0;
  #sealed: number = 0;

  /** Takes whole lines, each ending in LF. `unterminated` marks a last line that had none. */
  parse(bytes: Uint8Array, unterminated: boolean): void {
    for (let at = 0; at < bytes.length; ) {
      if (!unterminated) at = this.#parsePlainRows(bytes, at);
      if (at < bytes.length && this.#used < BLOCK_ROWS) {
        const end: number = bytes.indexOf(LF, at);
        if (this.#parseLine(bytes.subarray(at, end + 1), unterminated)) this.#used++;
        else this.#skips.push(this.#sealed + this.#used);
        at = end + 1;
      }
      if (this.#used === BLOCK_ROWS) this.#seal();
    }
  }

  finish(): PerPart {
    if (this.#used > 0) this.#seal();
    return {
      lineCount: this.#sealed + this.#skips.length,
      rowCount: this.#sealed,
      skips: this.#skips,
      tallies: this.#problems.tallies,
      blocks: this.#blocks,
      ids: this.#ids,
      declarations: this.#declarations,
      titles: this.#titles,
    };
  }

  /** The hot loop. It stops at a full block, or before a line that is in any way unusual. */
  #parsePlainRows(bytes: Uint8Array, from: number): number {
    const time: Float64Array = this.#time;
    const slots: Uint16Array = this.#slots;
    const values: Float64Array = this.#values;
    const slotById: Int32Array = this.#slotBySmallId;
    let row: number = this.#used;
    let start: number = from;
    while (start < bytes.length && row < BLOCK_ROWS) {
      let at: number = start;
      let stamp: number = 0;
      let digit: number = bytes[at] - ZERO;
      for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) stamp = stamp * 10 + digit;
      if (digit !== COMMA - ZERO || at === start || stamp > Number.MAX_SAFE_INTEGER) break;
      const idStart: number = ++at;
      let id: number = 0;
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) {
        id = (id * 10 + digit) | 0;
      }
      if (digit !== COMMA - ZERO || at === idStart || at - idStart > 9) break;
      const slot: number = id < SMALL_IDS ? slotById[id] : (this.#slotById.get(id) ?? -1);
      at = scanNumber(bytes, at + 1, values, row);
      if (slot < 0 || at < 0) break;
      if (bytes[at] === CR) at++;
      if (bytes[at] !== LF) break;
      time[row] = stamp;
      slots[row++] = slot;
      start = at + 1;
    }
    this.#used = row;
    return start;
  }

  /** Reads any one line. Returns whether it gave a row. */
  #parseLine(bytes: Uint8Array, unterminated: boolean): boolean {
    const fields: Fields = this.#fields;
    const row: number = this.#used;
    const line: number = this.#sealed + row + this.#skips.length + 1;
    fields.split(bytes, 0, bytes.length - 1);
    if (fields.filled === 0) return false;
    const isRow: boolean =
      fields.count >= 3 &&
      fields.filled <= 3 &&
      !fields.isOpen &&
      fields.readFinite(0, this.#time, row) &&
      fields.readFinite(1, this.#id, 0) &&
      Number.isSafeInteger(this.#id[0]);
    if (!isRow) {
      this.#parseText(bytes, line, unterminated);
      return false;
    }
    if (!fields.readValue(2, this.#values, row)) {
      if (unterminated) this.#problems.add("cut-off-line", line, () => excerpt(decodeText(bytes)));
      if (unterminated || fields.width(2) === 0) return false;
      this.#problems.add("bad-number", line, () => excerpt(fields.text(2)));
    } else if (unterminated && bytes.at(-2) !== CR) {
      this.#problems.add("unterminated-line", line);
    }
    this.#slots[row] = this.#slotOf(this.#id[0], line);
    return true;
  }

  #parseText(bytes: Uint8Array, line: number, unterminated: boolean): void {
    const text: string = decodeText(bytes);
    const declaration: Declaration | undefined = parseDeclaration(text);
    const title: PerTitle | undefined = parseTitle(text);
    if (declaration) {
      this.#declarations.push({ ...declaration, line });
      if (!isUtf8(bytes)) this.#problems.add("assumed-encoding", line);
    } else if (title) this.#titles.push({ ...title, line });
    else this.#problems.add(unterminated ? "cut-off-line" : "bad-row", line, () => excerpt(text));
  }

  #slotOf(id: number, line: number): number {
    let slot: number | undefined = this.#slotById.get(id);
    if (slot === undefined) {
      slot = this.#ids.push({ id, line }) - 1;
      checkChannelCount(this.#ids.length);
      this.#slotById.set(id, slot);
      if (id >= 0 && id < SMALL_IDS) this.#slotBySmallId[id] = slot;
    }
    return slot;
  }

  #seal(): void {
    const count: number = this.#used;
    this.#blocks.push({
      ...packTimes(this.#time.subarray(0, count)),
      slots: this.#slots.subarray(0, count),
      values: this.#values.subarray(0, count),
    });
    this.#slots = new Uint16Array(BLOCK_ROWS);
    this.#values = new Float64Array(BLOCK_ROWS);
    this.#sealed += count;
    this.#used = 0;
  }
}

function packTimes(time: Float64Array): Pick<PerBlock, "base" | "time"> {
  const base: number = time[0];
  const packed: Int32Array = new Int32Array(time.length);
  for (let i = 0; i < time.length; i++) {
    packed[i] = time[i] - base;
    if (base + packed[i] !== time[i]) return { base: 0, time: time.slice() };
  }
  return { base, time: packed };
}
