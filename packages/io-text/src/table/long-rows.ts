import { KymoError } from "@kymo/core";
import { findNote } from "../column-note";
import { MAX_LABELS } from "../limits";
import { BLOCK_ROWS, SampleBlocks, type SampleData } from "../samples/blocks";
import type { TableHeader } from "./header";
import type { LongColumns } from "./layout";
import { type TablePart, TableRows } from "./records";

/** A name and a unit as they stand in rows, with the line of the first. */
export interface LongKey {
  readonly name: string;
  readonly unit: string;
  readonly line: number;
  /** The text of its first note. Worker threads do not load the code that checks it. */
  note: string | undefined;
}

export interface LongPart extends TablePart, SampleData {
  /** What each slot stands for. */
  readonly keys: readonly LongKey[];
}

type RawKey = Readonly<Record<"name" | "unit", Uint8Array>>;

/** No label has this code. */
const NO_UNIT: number = MAX_LABELS;

/** Parses the rows of a long table, each of which is one sample of the channel that it names. */
export class LongRows extends TableRows {
  readonly #columns: LongColumns;
  readonly #isWanted: (key: LongKey) => boolean;
  readonly #samples = new SampleBlocks();
  readonly #keys: LongKey[] = [];
  /** By the codes of name and unit. */
  readonly #slots: Array<Map<number, number> | undefined> = [];
  readonly #timeColumn: number;
  readonly #rawKeys: RawKey[] = [];
  /** Rows are often grouped by channel. */
  #lastSlot = 0;

  constructor(header: TableHeader, columns: LongColumns, isWanted: (key: LongKey) => boolean) {
    super(header, [columns.value]);
    this.#columns = columns;
    this.#isWanted = isWanted;
    this.#timeColumn = header.time.column;
  }

  finish(): LongPart {
    return { ...this.finishTable(), ...this.#samples.finish(), keys: this.#keys };
  }

  protected override store(time: number): "row" | "empty" | "bad" {
    const { fields } = this;
    const { name, value, note } = this.#columns;
    const samples: SampleBlocks = this.#samples;
    const isEmpty: boolean = fields.width(value) === 0;
    // A name with neither time nor value declares a channel.
    const hasPlace: boolean =
      Number.isFinite(time) || (isEmpty && fields.width(this.#timeColumn) === 0);
    if (!hasPlace || fields.width(name) === 0 || fields.count <= value) return "bad";
    const slot: number = this.#slot();
    if (fields.width(note) > 0) this.#keys[slot].note ??= findNote(fields.text(note));
    if (isEmpty) return "empty";
    const row: number = samples.used;
    samples.time[row] = time;
    samples.slots[row] = slot;
    samples.values[row] = fields.numbers[value];
    if (Number.isNaN(fields.numbers[value]) && samples.kept[slot]) {
      if (this.readOddCell(value)) samples.texts.push(row);
      samples.values[row] = this.value;
    }
    if (++samples.used === BLOCK_ROWS) samples.seal();
    return "row";
  }

  #slot(): number {
    const { fields } = this;
    const { name, unit } = this.#columns;
    const last: RawKey | undefined = this.#rawKeys[this.#lastSlot];
    if (!last || !fields.equals(name, last.name) || !fields.equals(unit, last.unit)) {
      this.#lastSlot = this.#findSlot();
    }
    return this.#lastSlot;
  }

  #findSlot(): number {
    const { fields, labels } = this;
    const columns: LongColumns = this.#columns;
    const name: number = labels.codeOf(fields, columns.name);
    const unit: number =
      fields.width(columns.unit) > 0 ? labels.codeOf(fields, columns.unit) : NO_UNIT;
    const known: number | undefined = this.#slots[name]?.get(unit);
    if (known !== undefined) return known;
    if (name < 0 || unit < 0) {
      throw new KymoError("limit-exceeded", `the file has more than ${MAX_LABELS} different texts`);
    }
    const key: LongKey = {
      name: labels.texts[name],
      unit: fields.text(columns.unit),
      line: this.line,
      note: findNote(fields.text(columns.note)),
    };
    const slot: number = this.#samples.addSlot(this.#isWanted(key));
    this.#keys.push(key);
    this.#rawKeys.push({
      name: fields.raw(columns.name).slice(),
      unit: fields.raw(columns.unit).slice(),
    });
    this.#slots[name] = (this.#slots[name] ?? new Map()).set(unit, slot);
    return slot;
  }
}
