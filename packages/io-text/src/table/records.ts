import { concatBytes, type DayRun, excerpt, wordValue } from "@kymo/core/internal";
import { MAX_COMMENTS, MAX_LABELS } from "../limits";
import type { Part, RowFault } from "../part";
import { LineProblems } from "../problems";
import { Fields, INCOMPLETE, type Reach } from "../scan/fields";
import { Labels } from "../scan/labels";
import { commentText, decodeText, isComment } from "../scan/text";
import { Numbers } from "../scan/values";
import { Stamps } from "../time/stamps";
import type { TableHeader } from "./header";
import { namesOtherTable } from "./names-row";

export interface TablePart extends Part {
  readonly runs: readonly DayRun[];
  /** The text of each code. */
  readonly labels: readonly string[];
  readonly comments: readonly string[];
  /** The least width in bytes of the last named column, on lines that have their line end. */
  readonly leastLastWidth: number;
  /** That column's width on a last line that stops right after it, else Infinity. */
  readonly finalWidth: number;
  /** Whether it ends inside quotes. */
  readonly endsOpen: boolean;
  /** The first row of names that starts a table with other columns. */
  readonly otherTable: { readonly line: number; readonly text: string } | undefined;
}

const HASH = 35;

/** Walks the records below a table's header, and hands those that are rows to a layout. */
export abstract class TableRows {
  protected readonly fields: Fields;
  protected readonly problems: LineProblems = new LineProblems();
  protected readonly labels: Labels;
  protected rowCount: number = 0;
  /** The line, in the part, of the record at hand. */
  protected line: number = 1;
  /** What `readOddCell` has read. */
  protected value: number = 0;
  protected leastLastWidth: number = Infinity;
  readonly #header: TableHeader;
  protected readonly numbers: Numbers;
  readonly #stamps: Stamps;
  readonly #skips: number[] = [];
  readonly #comments: string[] = [];
  readonly #faults: Record<RowFault, number> = { time: 0, width: 0, other: 0 };
  /** The start of a record whose quotes are still open. */
  #pending: Uint8Array | undefined;
  #finalWidth = Infinity;
  #otherTable: TablePart["otherTable"];

  /** `read` lists the columns, apart from time, in which numbers are wanted. */
  constructor(header: TableHeader, read: readonly number[]) {
    const { kind, column } = header.time;
    const unread: Uint8Array = new Uint8Array(header.width).fill(1);
    for (const k of kind === "date" || kind === "clock" ? read : [...read, column]) unread[k] = 0;
    this.#header = header;
    this.fields = new Fields(header.syntax, unread);
    this.labels = new Labels(() => this.problems.add("assumed-encoding", this.line));
    this.numbers = new Numbers(header.syntax, this.problems);
    this.#stamps = new Stamps(header.time, this.numbers);
  }

  /** Takes the record at hand, which has this time. Says whether it is a row, nothing or unreadable. */
  protected abstract store(time: number): "row" | "empty" | "bad";

  /** A layout's short cut: takes and counts any usual rows at `from`, and returns their end. */
  protected takePlainRows(_bytes: Uint8Array, from: number): number {
    return from;
  }

  /** Takes whole lines, as `OnLines` describes. */
  parse(lines: Uint8Array, unterminated: boolean): void {
    const bytes: Uint8Array = this.#pending ? concatBytes([this.#pending, lines]) : lines;
    this.#walk(bytes, unterminated ? "bytes" : "stream", unterminated);
  }

  /** Reports padding on the line after those taken so far. */
  notePadding(): void {
    this.problems.add("padding", this.line);
  }

  /** Whether later parts hold what these rows would have made of their lines. */
  canJoin(later: readonly TablePart[]): boolean {
    const count = (key: "comments" | "labels"): number =>
      later.reduce((sum, part) => sum + part[key].length, 0);
    return (
      !this.#pending &&
      !later.slice(0, -1).some((part) => part.endsOpen) &&
      this.#comments.length + count("comments") < MAX_COMMENTS &&
      this.labels.texts.length + count("labels") < MAX_LABELS &&
      // This warning counts a text once, and a part cannot know which are new.
      !later.some(({ tallies }) => tallies.some(({ code }) => code === "assumed-encoding"))
    );
  }

  protected finishTable(): TablePart {
    const endsOpen: boolean = this.#pending !== undefined;
    if (this.#pending) this.#walk(this.#pending, "bytes", false);
    return {
      lineCount: this.line - 1,
      rowCount: this.rowCount,
      skips: this.#skips,
      faults: this.#faults,
      tallies: this.problems.tallies,
      doubt: this.numbers.doubt,
      runs: this.#stamps.runs,
      labels: this.labels.texts,
      comments: this.#comments,
      leastLastWidth: this.leastLastWidth,
      finalWidth: this.#finalWidth,
      endsOpen,
      otherTable: this.#otherTable,
    };
  }

  /** Reads a cell that is no plain number into `value`. Returns whether that is a label's code. */
  protected readOddCell(column: number): boolean {
    this.value = this.numbers.read(this.fields, column, this.line);
    if (!Number.isNaN(this.value)) return false;
    this.value = this.labels.codeOf(this.fields, column);
    if (this.value >= 0) return true;
    const word: number | undefined = wordValue(this.fields.text(column));
    if (word === undefined) this.problems.add("too-many-labels", this.line);
    this.value = word ?? Number.NaN;
    return false;
  }

  #walk(bytes: Uint8Array, reach: Reach, unterminated: boolean): void {
    const { fields } = this;
    this.#pending = undefined;
    for (let at = 0; at < bytes.length; ) {
      if (!unterminated) at = this.takePlainRows(bytes, at);
      if (at === bytes.length) return;
      let next: number = fields.split(bytes, at, bytes[at] === HASH ? "line" : reach);
      if (next === INCOMPLETE) {
        this.#pending = bytes.slice(at);
        return;
      }
      // Stray quotes must not swallow the rows between them.
      if (fields.lineCount > 1 && (fields.isOpen || fields.count < this.#header.named)) {
        next = fields.split(bytes, at, "line");
      }
      const isRow: boolean = this.#take(at, next, unterminated && next === bytes.length);
      if (isRow) this.rowCount++;
      for (let k = Number(isRow); k < fields.lineCount; k++) this.#skips.push(this.rowCount);
      this.line += fields.lineCount;
      at = next;
    }
  }

  #take(from: number, to: number, mayBeCut: boolean): boolean {
    const { fields } = this;
    const { width, named, time: format } = this.#header;
    const filled: number = fields.filled;
    if (filled === 0) return false;
    const isCut: boolean = mayBeCut && (fields.isOpen || fields.count < named);
    const isShaped: boolean = !isCut && !fields.isOpen && filled <= width;
    const time: number = isShaped
      ? this.#stamps.read(fields, this.rowCount, this.line)
      : Number.NaN;
    const mayBeComment: boolean =
      fields.bytes[fields.starts[0]] === HASH && (format.column < 0 || !Number.isFinite(time));
    if (mayBeComment && this.#takeComment(this.#text(from, to))) return false;
    const result = isShaped ? this.store(time) : "bad";
    if (result === "bad") {
      const lacksTime: boolean = isShaped && !Number.isFinite(time);
      if (!isCut) this.#faults[filled > width ? "width" : lacksTime ? "time" : "other"]++;
      this.#reject(this.#text(from, to), isCut);
    }
    if (result !== "row") return false;
    const last: number = fields.width(named - 1);
    if (fields.count < named) {
      // Columns that have their own times may differ in length.
      if (!this.#header.groups) this.problems.add("short-row", this.line);
    } else if (!mayBeCut) this.leastLastWidth = Math.min(this.leastLastWidth, last);
    else if (fields.count === named && !fields.isQuoted(named - 1)) this.#finalWidth = last;
    return true;
  }

  #text(from: number, to: number): string {
    return decodeText(this.fields.bytes.subarray(from, to));
  }

  #takeComment(text: string): boolean {
    if (!isComment(text)) return false;
    if (this.#comments.length < MAX_COMMENTS) this.#comments.push(commentText(text));
    else this.problems.add("skipped-comment", this.line);
    return true;
  }

  #reject(text: string, isCut: boolean): void {
    if (!isCut && !this.#otherTable) {
      const cells: string[] = this.fields.texts().slice(0, this.fields.filled);
      const { names, time } = this.#header;
      if (namesOtherTable(cells, names, time.column)) {
        this.#otherTable = { line: this.line, text: excerpt(text) };
      }
    }
    this.problems.add(isCut ? "cut-off-line" : "bad-row", this.line, () => excerpt(text));
  }
}
