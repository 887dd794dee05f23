import type { SourceColumn, SourceTable } from "./cells";

/** Some rows of a table or of one of its parts. */
export interface RowRange {
  readonly start: number;
  readonly count: number;
}

/** Rows that should all hold `key` in the first column. */
export interface NamedRows extends RowRange {
  readonly key: string;
}

/** A row group or record batch. Each column is asked for one range at a time. */
export interface TablePart {
  readonly rowCount: number;
  /** A column's numbers: `into` once it is filled, or an array that stays as it is. */
  numbers(column: number, rows: RowRange, into: Float64Array): Promise<Float64Array>;
  /** Whether the first column holds the keys of these ranges, which follow each other. */
  areNamed(ranges: readonly NamedRows[]): Promise<boolean>;
}

/** A table whose rows can be read a range at a time. */
export interface PartedTable extends Pick<SourceTable, "format" | "metadata"> {
  readonly columns: ReadonlyArray<Pick<SourceColumn, "name" | "type">>;
  readonly parts: readonly TablePart[];
  /** Whether the file bears the marks of kymo's own writer, and not those of a program that copied it. */
  readonly isAsWritten: boolean;
}

/** Reads ranges of rows, however they are spread over a table's parts. */
export class PartedRows {
  readonly #parts: readonly TablePart[];
  /** The first row of each part, and last the number of rows. */
  readonly #starts: number[] = [0];

  constructor(parts: readonly TablePart[]) {
    this.#parts = parts.filter(({ rowCount }) => rowCount > 0);
    for (const { rowCount } of this.#parts) this.#starts.push(this.count + rowCount);
  }

  get count(): number {
    return this.#starts[this.#starts.length - 1];
  }

  async numbers(column: number, rows: RowRange, into: Float64Array): Promise<Float64Array> {
    const pieces: Array<[TablePart, RowRange]> = this.#split(rows);
    if (pieces.length === 1) return pieces[0][0].numbers(column, pieces[0][1], into);
    let at = 0;
    for (const [part, range] of pieces) {
      const target: Float64Array = into.subarray(at, at + range.count);
      const numbers: Float64Array = await part.numbers(column, range, target);
      if (numbers !== target) target.set(numbers);
      at += range.count;
    }
    return into;
  }

  /** The ranges must follow each other. */
  async areNamed(ranges: readonly NamedRows[]): Promise<boolean> {
    const byPart = new Map<TablePart, NamedRows[]>();
    for (const rows of ranges) {
      for (const [part, range] of this.#split(rows)) {
        if (!byPart.has(part)) byPart.set(part, []);
        byPart.get(part)?.push({ ...range, key: rows.key });
      }
    }
    for (const [part, own] of byPart) if (!(await part.areNamed(own))) return false;
    return true;
  }

  #split({ start, count }: RowRange): Array<[TablePart, RowRange]> {
    const starts: readonly number[] = this.#starts;
    let k = 0;
    for (let above = this.#parts.length; above - k > 1; ) {
      const middle: number = (k + above) >>> 1;
      if (starts[middle] <= start) k = middle;
      else above = middle;
    }
    const pieces: Array<[TablePart, RowRange]> = [];
    for (let row = start; row < start + count; row = starts[++k]) {
      const end: number = Math.min(starts[k + 1], start + count);
      pieces.push([this.#parts[k], { start: row - starts[k], count: end - row }]);
    }
    return pieces;
  }
}
