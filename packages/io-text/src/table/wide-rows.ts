import { ColumnStore, mergePieces } from "./column-store";
import { type GroupPart, GroupStamps } from "./group-stamps";
import type { TableHeader } from "./header";
import { PlainRows } from "./plain-rows";
import { type TablePart, TableRows } from "./records";

/** Consecutive cells of one column, without the empty ones. */
export interface Cells {
  readonly values: Float64Array;
  /** The row of each value, or of the first if they follow each other. */
  readonly rows: Uint32Array | number;
  /** The places of the values that are the codes of labels. */
  readonly texts: Uint32Array | undefined;
}

export interface WidePart extends TablePart {
  readonly time: readonly Cells[];
  /** The cells of each of the header's channels. */
  readonly columns: ReadonlyArray<readonly Cells[]>;
  /** In place of `time`, for a table with several time columns. */
  readonly groups: readonly GroupPart[] | undefined;
}

const BUFFER_CELLS: number = 2 ** 17;
/** Later rows may be a little shorter than the first, and so more than expected. */
const RESERVE_MARGIN = 1.05;

/** Parses the rows of a wide table into columns. */
export class WideRows extends TableRows {
  /** The column of each lane. Time takes one more lane, the last. */
  readonly #columns: Int32Array;
  readonly #capacity: number;
  /** Lane after lane, each `capacity` long. */
  readonly #values: Float64Array;
  readonly #rows: Uint32Array;
  readonly #counts: Int32Array;
  readonly #texts: number[][];
  readonly #cells: Cells[][];
  readonly #stores: ColumnStore[];
  readonly #plain: PlainRows | undefined;
  readonly #groups: GroupStamps | undefined;
  /** The rows to read in the general way before the short cut is tried again. */
  #rest = 0;
  /** The latest rows, all from the short cut, that are not yet in `#rows`. Most never need to be. */
  #unnumbered = 0;

  constructor(header: TableHeader) {
    const columns: number[] = header.channels.map(({ column }) => column);
    super(header, [...columns, ...(header.groups ?? []).map(({ time }) => time.column)]);
    this.#groups = header.groups && new GroupStamps(header.groups, this.numbers, this.problems);
    const lanes: number = columns.length + 1;
    this.#columns = Int32Array.from(columns);
    // An odd length keeps the lanes from competing for the same cache lines.
    this.#capacity = Math.max(Math.floor(BUFFER_CELLS / lanes), lanes > 4096 ? 64 : 512) | 1;
    const cells: number = this.#capacity * lanes;
    this.#plain = PlainRows.suit(header) ? new PlainRows(header, cells) : undefined;
    this.#values = this.#plain?.values ?? new Float64Array(cells);
    this.#rows = new Uint32Array(cells);
    this.#counts = new Int32Array(lanes);
    this.#texts = Array.from({ length: lanes }, () => []);
    this.#cells = Array.from({ length: lanes }, () => []);
    this.#stores = Array.from({ length: lanes }, () => new ColumnStore());
  }

  /** Makes room for columns `growth` times as long as they are now, which saves copying them later. */
  reserve(growth: number): void {
    this.#stores.forEach((store, lane) => {
      const cells: Cells[] = this.#cells[lane];
      const count: number = cells.reduce(
        (sum, { values }) => sum + values.length,
        this.#counts[lane],
      );
      store.reserve(Math.ceil(RESERVE_MARGIN * growth * count));
      this.#cells[lane] = cells.map((own) => ({ ...own, values: store.keep(own.values) }));
    });
  }

  finish(): WidePart {
    const part: TablePart = this.finishTable();
    this.#counts.forEach((count, lane) => {
      if (count > 0) this.#flush(lane);
    });
    return {
      ...part,
      time: this.#cells[this.#columns.length],
      columns: this.#cells.slice(0, -1),
      groups: this.#groups?.finish(),
    };
  }

  protected override takePlainRows(bytes: Uint8Array, from: number): number {
    const plain: PlainRows | undefined = this.#plain;
    if (from === 0) plain?.load(bytes);
    if (!plain || this.#rest-- > 0) return from;
    let at: number = from;
    while (this.#fillLanes(plain, bytes, at) && plain.end < bytes.length) at = plain.end;
    return plain.end;
  }

  /** Takes plain rows at `from`. Returns whether it stopped because a lane was full. */
  #fillLanes(plain: PlainRows, bytes: Uint8Array, from: number): boolean {
    const counts: Int32Array = this.#counts;
    const capacity: number = this.#capacity;
    let room: number = capacity;
    for (let lane = 0; lane < counts.length; lane++) {
      plain.places[plain.columns[lane]] = lane * capacity + counts[lane];
      room = Math.min(room, capacity - counts[lane]);
    }
    const count: number = plain.scan(bytes, from, room);
    // Where many rows are unusual, the attempts would cost more than they save.
    this.#rest = count < room && count < 4 && plain.end < bytes.length ? 32 : 0;
    this.rowCount += count;
    this.#unnumbered += count;
    for (let lane = 0; lane < counts.length; lane++) {
      counts[lane] += count;
      if (counts[lane] === capacity) this.#flush(lane);
    }
    this.line += count;
    this.leastLastWidth = Math.min(this.leastLastWidth, plain.leastLastWidth);
    return count === room;
  }

  protected override store(time: number): "row" | "bad" {
    const hasTime: boolean =
      this.#groups?.take(this.fields, this.rowCount, this.line) ?? Number.isFinite(time);
    if (!hasTime) return "bad";
    if (this.#unnumbered > 0) {
      for (let lane = 0; lane < this.#counts.length; lane++) this.#number(lane);
      this.#unnumbered = 0;
    }
    const { numbers, starts, ends, count } = this.fields;
    const columns: Int32Array = this.#columns;
    const values: Float64Array = this.#values;
    const rows: Uint32Array = this.#rows;
    const counts: Int32Array = this.#counts;
    const capacity: number = this.#capacity;
    const row: number = this.rowCount;
    for (let lane = 0; lane < columns.length; lane++) {
      const column: number = columns[lane];
      if (column >= count) break;
      const at: number = lane * capacity + counts[lane];
      values[at] = numbers[column];
      if (Number.isNaN(numbers[column])) {
        if (starts[column] === ends[column]) continue;
        if (this.readOddCell(column)) this.#texts[lane].push(counts[lane]);
        values[at] = this.value;
      }
      rows[at] = row;
      if (++counts[lane] === capacity) this.#flush(lane);
    }
    const lane: number = columns.length;
    values[lane * capacity + counts[lane]] = time;
    rows[lane * capacity + counts[lane]] = row;
    if (++counts[lane] === capacity) this.#flush(lane);
    return "row";
  }

  /** Writes the rows of a lane's cells that came by the short cut. */
  #number(lane: number): void {
    const count: number = Math.min(this.#unnumbered, this.#counts[lane]);
    const end: number = lane * this.#capacity + this.#counts[lane];
    countUp(this.#rows, end - count, count, this.rowCount - count);
  }

  #rowsOf(lane: number): Cells["rows"] {
    const count: number = this.#counts[lane];
    if (count <= this.#unnumbered) return this.rowCount - count;
    this.#number(lane);
    const start: number = lane * this.#capacity;
    const rows: Uint32Array = this.#rows.subarray(start, start + count);
    return rows[count - 1] - rows[0] === count - 1 ? rows[0] : rows.slice();
  }

  #flush(lane: number): void {
    const start: number = lane * this.#capacity;
    const end: number = start + this.#counts[lane];
    const texts: number[] = this.#texts[lane];
    append(this.#cells[lane], {
      values: this.#stores[lane].keep(this.#values.subarray(start, end)),
      rows: this.#rowsOf(lane),
      texts: texts.length > 0 ? Uint32Array.from(texts) : undefined,
    });
    texts.length = 0;
    this.#counts[lane] = 0;
  }
}

/** Adds a column's next cells, as part of the last if both are plain numbers of consecutive rows. */
function append(column: Cells[], next: Cells): void {
  const last: Cells | undefined = column.at(-1);
  if (typeof last?.rows === "number" && next.rows === last.rows + last.values.length) {
    const values = last.texts || next.texts ? undefined : mergePieces(last.values, next.values);
    if (values) {
      column[column.length - 1] = { ...last, values };
      return;
    }
  }
  column.push(next);
}

function countUp(rows: Uint32Array, at: number, count: number, first: number): void {
  for (let i = 0; i < count; i++) rows[at + i] = first + i;
}
