import { excerpt, type MayBeChosen, viewOf, wordValue } from "@kymo/core/internal";
import type { Part } from "../part";
import { LineProblems } from "../problems";
import { BLOCK_ROWS, SampleBlocks, type SampleData } from "../samples/blocks";
import { Fields, type Syntax } from "../scan/fields";
import { POINT } from "../scan/number";
import { decodeText, isUtf8 } from "../scan/text";
import { Numbers } from "../scan/values";
import { fourDigits, nonDigits, scanShortNumber, wordAt } from "../scan/words";
import { PerKernel } from "../simd/per";
import { type Declaration, parseDeclaration } from "./header";
import { type PerTitle, parseTitle } from "./title";

type Located<T> = T & { readonly line: number };

export interface PerPart extends Part, SampleData {
  /** The id of each slot, with the line of its first row. */
  readonly ids: ReadonlyArray<Located<{ readonly id: number }>>;
  readonly declarations: ReadonlyArray<Located<Declaration>>;
  /** Titles below the first, as in logs that were appended to each other. */
  readonly titles: ReadonlyArray<Located<PerTitle>>;
}

/** What rows further down need to know of the lines above them. */
export interface PerPlan {
  readonly syntax: Syntax;
  /** By id, whether values are kept. Those of other ids are. */
  readonly isWanted: ReadonlyMap<number, boolean>;
}

const SMALL_IDS: number = 2 ** 16;

/** Parses the lines below a PER title: declarations, and rows `time,id,value`. */
export class PerRows {
  readonly #delimiter: number;
  readonly #mark: number;
  readonly #mayBeChosen: MayBeChosen;
  readonly #fields: Fields;
  readonly #problems = new LineProblems();
  readonly #numbers: Numbers;
  readonly #samples: SampleBlocks;
  readonly #ids: Array<Located<{ id: number }>> = [];
  readonly #declarations: Array<Located<Declaration>> = [];
  readonly #titles: Array<Located<PerTitle>> = [];
  readonly #skips: number[] = [];
  readonly #names = new Set<string>();
  readonly #isWanted: Map<number, boolean>;
  readonly #syntax: Syntax;
  readonly #slotById = new Map<number, number>();
  readonly #slotBySmallId: Int32Array = new Int32Array(SMALL_IDS).fill(-1);
  readonly #kernel: PerKernel | undefined;

  /** The declarations that `plan` knew. */
  #planned = 0;

  constructor(syntax: Syntax, mayBeChosen: MayBeChosen, isWanted?: PerPlan["isWanted"]) {
    this.#syntax = syntax;
    this.#isWanted = new Map(isWanted);
    this.#delimiter = syntax.delimiter.charCodeAt(0);
    this.#mark = syntax.delimiter === "," ? POINT : (syntax.decimal ?? ".").charCodeAt(0);
    this.#mayBeChosen = mayBeChosen;
    this.#fields = new Fields(syntax);
    this.#numbers = new Numbers(syntax, this.#problems);
    this.#kernel = PerKernel.open(this.#delimiter, this.#mark);
    this.#samples = this.#kernel?.samples ?? new SampleBlocks();
  }

  /** Takes whole lines, as `OnLines` describes. */
  parse(bytes: Uint8Array, unterminated: boolean): void {
    const samples: SampleBlocks = this.#samples;
    const view: DataView = viewOf(bytes);
    this.#kernel?.scanner.load(bytes);
    for (let at = 0; at < bytes.length; ) {
      if (!unterminated) at = this.#takePlainRows(bytes, view, at);
      if (at < bytes.length && samples.used < BLOCK_ROWS) {
        const next: number = this.#fields.split(bytes, at, "line");
        if (this.#parseLine(at, next, unterminated)) samples.used++;
        else this.#skips.push(samples.rowCount);
        at = next;
      }
      if (samples.used === BLOCK_ROWS) samples.seal();
    }
  }

  /** Reports padding on the line after those taken so far. */
  notePadding(): void {
    this.#problems.add("padding", this.#samples.rowCount + this.#skips.length + 1);
  }

  plan(): PerPlan {
    this.#planned = this.#declarations.length;
    return { syntax: this.#syntax, isWanted: new Map(this.#isWanted) };
  }

  /** Whether parts that followed the plan kept the ids that these rows would have kept. */
  canJoin(later: readonly PerPart[]): boolean {
    const known = new Set<number>(this.#declarations.slice(0, this.#planned).map(({ id }) => id));
    return [this.#declarations, ...later.map((part) => part.declarations)].every((declarations) =>
      declarations.every(({ id }) => known.has(id)),
    );
  }

  finish(): PerPart {
    const { rowCount } = this.#samples;
    return {
      ...this.#samples.finish(),
      lineCount: rowCount + this.#skips.length,
      rowCount,
      skips: this.#skips,
      tallies: this.#problems.tallies,
      doubt: this.#numbers.doubt,
      ids: this.#ids,
      declarations: this.#declarations,
      titles: this.#titles,
    };
  }

  /** Takes plain rows, by the kernel where it can and else by the hot loop. Returns their end. */
  #takePlainRows(bytes: Uint8Array, view: DataView, from: number): number {
    const kernel: PerKernel | undefined = this.#kernel;
    let at: number = from;
    while (at < bytes.length && this.#samples.used < BLOCK_ROWS) {
      if (kernel && at >= kernel.scanner.resume) at = kernel.take(at);
      else {
        const to: number = Math.min(kernel?.scanner.resume ?? bytes.length, bytes.length);
        at = this.#parsePlainRows(bytes, view, at, to);
        if (at < to) break;
      }
    }
    return at;
  }

  /**
   * The hot loop, for lines that start before `to`. It stops at a full block, or before a line that is
   * in any way unusual. It spells bytes as literals, for the reason given in `words.ts`: 10 is LF, 13
   * is CR and 48 is zero.
   */
  #parsePlainRows(bytes: Uint8Array, view: DataView, from: number, to: number): number {
    const { time, slots, values, kept } = this.#samples;
    const slotById: Int32Array = this.#slotBySmallId;
    const delimiter: number = this.#delimiter;
    const mark: number = this.#mark;
    const lastWord: number = bytes.length - 4;
    let row: number = this.#samples.used;
    let start: number = from;
    while (start < to && row < slots.length) {
      let at: number = start;
      let stamp = 0;
      for (; at <= lastWord; at += 4) {
        const word: number = wordAt(view, at);
        if (nonDigits(word) !== 0) break;
        stamp = stamp * 10_000 + fourDigits(word);
      }
      let byte: number = bytes[at];
      for (; (byte ^ 48) < 10; byte = bytes[++at]) stamp = stamp * 10 + (byte ^ 48);
      if (byte !== delimiter || at === start || stamp >= 2 ** 53) break;
      const idStart: number = ++at;
      let id = 0;
      if (at <= lastWord && nonDigits(wordAt(view, at)) === 0) {
        id = fourDigits(wordAt(view, at));
        at += 4;
      }
      for (byte = bytes[at]; (byte ^ 48) < 10; byte = bytes[++at]) {
        id = (Math.imul(id, 10) + (byte ^ 48)) | 0;
      }
      if (byte !== delimiter || at === idStart || at - idStart > 9) break;
      const slot: number = id < slotById.length ? slotById[id] : (this.#slotById.get(id) ?? -1);
      if (slot < 0) break;
      if (kept[slot] === 1) at = scanShortNumber(bytes, view, at + 1, values, row, mark);
      else at = skipNumber(bytes, at + 1, mark);
      if (at < 0) break;
      if (bytes[at] !== 10) {
        while (bytes[at] === delimiter) at++;
        if (bytes[at] !== 13 && bytes[at] !== 10) break;
        if (bytes[at] === 13 && at + 1 < bytes.length && bytes[at + 1] === 10) at++;
      }
      time[row] = stamp;
      slots[row++] = slot;
      start = at + 1;
    }
    this.#samples.used = row;
    return start;
  }

  /** Reads any one line, which has just been split. Returns whether it gave a row. */
  #parseLine(from: number, to: number, unterminated: boolean): boolean {
    const fields: Fields = this.#fields;
    const samples: SampleBlocks = this.#samples;
    const line: number = samples.rowCount + this.#skips.length + 1;
    if (fields.filled === 0) return false;
    const isShaped: boolean = fields.count >= 3 && fields.filled <= 3 && !fields.isOpen;
    const time: number = isShaped ? this.#numbers.read(fields, 0, line) : Number.NaN;
    const id: number = isShaped ? this.#numbers.read(fields, 1, line) : Number.NaN;
    const raw = (): Uint8Array => fields.bytes.subarray(from, to);
    if (!Number.isFinite(time) || !Number.isSafeInteger(id)) {
      this.#parseText(raw(), line, unterminated);
      return false;
    }
    // As in the hot loop, a value that is not kept is not read, and so gives no warning.
    const isUnread: boolean =
      this.#isWanted.get(id) === false && !unterminated && fields.width(2) > 0;
    const number: number = isUnread ? 0 : this.#numbers.read(fields, 2, line);
    const value: number | undefined = Number.isNaN(number) ? wordValue(fields.text(2)) : number;
    if (value === undefined) {
      if (unterminated) this.#problems.add("cut-off-line", line, () => excerpt(decodeText(raw())));
      if (unterminated || fields.width(2) === 0) return false;
    } else if (unterminated) this.#problems.add("unterminated-line", line);
    const slot: number = this.#slotOf(id, line);
    if (value === undefined && samples.kept[slot]) {
      this.#problems.add("bad-number", line, () => excerpt(fields.text(2)));
    }
    samples.time[samples.used] = time;
    samples.slots[samples.used] = slot;
    samples.values[samples.used] = value ?? Number.NaN;
    return true;
  }

  #parseText(bytes: Uint8Array, line: number, unterminated: boolean): void {
    const text: string = decodeText(bytes);
    // A spreadsheet splits a label at its commas, and may quote each piece.
    const declaration: Declaration | undefined =
      parseDeclaration(text) ?? parseDeclaration(this.#fields.texts().filter(Boolean).join(", "));
    const title: PerTitle | undefined = parseTitle(text);
    if (declaration) {
      const { id, name } = declaration;
      this.#declarations.push({ ...declaration, line });
      // A name that is taken will be changed, so it does not yet show whether the id is chosen.
      const isWanted: boolean = this.#names.has(name) || this.#mayBeChosen(declaration);
      if (!this.#isWanted.has(id)) this.#isWanted.set(id, isWanted);
      this.#names.add(name);
      if (!isUtf8(bytes)) this.#problems.add("assumed-encoding", line);
      if (unterminated) this.#problems.add("unterminated-line", line);
    } else if (title) this.#titles.push({ ...title, line });
    else this.#problems.add(unterminated ? "cut-off-line" : "bad-row", line, () => excerpt(text));
  }

  #slotOf(id: number, line: number): number {
    let slot: number | undefined = this.#slotById.get(id);
    if (slot === undefined) {
      slot = this.#samples.addSlot(this.#isWanted.get(id) ?? true);
      this.#isWanted.set(id, this.#samples.kept[slot] === 1);
      this.#ids.push({ id, line });
      this.#slotById.set(id, slot);
      if (id >= 0 && id < SMALL_IDS) this.#slotBySmallId[id] = slot;
      this.#kernel?.addSlot(id, slot, this.#samples.kept[slot] === 1);
    }
    return slot;
  }
}

/** The position after the digits, signs and marks at `from`, or -1 if there are none. */
function skipNumber(bytes: Uint8Array, from: number, mark: number): number {
  let at: number = from;
  for (let b = bytes[at]; (b - 45) >>> 0 < 13 || b === mark; ) b = bytes[++at];
  return at > from ? at : -1;
}
