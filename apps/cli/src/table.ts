import { printable } from "@kymo/core/internal";
import { textWidth, wrapName } from "./text-width";

/** A column of a printed table. Text is aligned left and numbers right. */
export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string | number | null | undefined;
  /** Fixed decimals for numbers. Default: up to 6 significant digits. */
  readonly decimals?: number;
  /** Its text is a figure, such as a date: aligned right and never broken. */
  readonly isFigure?: boolean;
  /** It tells nothing new, so it is left out of a table that is too wide. */
  readonly isSpare?: boolean;
}

function formatCell(
  value: string | number | null | undefined,
  decimals: number | undefined,
): string {
  if (typeof value === "string") return printable(value);
  if (value === null || value === undefined || Number.isNaN(value)) return "-";
  if (decimals !== undefined) return value.toFixed(decimals);
  return String(
    Math.abs(value) >= 1e5 && Math.abs(value) < 1e15
      ? Math.round(value)
      : Number(value.toPrecision(6)),
  );
}

/** The columns of a plain terminal. */
export const WIDTH = 80;

/** Text this narrow is never broken. */
const LEAST_WIDTH = 12;
const GAP = "  ";

/** A column's title and cells as text. */
interface Printed {
  readonly texts: readonly string[];
  readonly width: number;
  readonly isText: boolean;
}

function print<Row>(
  rows: readonly Row[],
  { title, cell, decimals, isFigure }: Column<Row>,
): Printed {
  const texts: string[] = [printable(title), ...rows.map((row) => formatCell(cell(row), decimals))];
  return {
    texts,
    width: texts.reduce((most, text) => Math.max(most, textWidth(text)), 0),
    isText: !isFigure && rows.some((row) => typeof cell(row) === "string"),
  };
}

function totalWidth(columns: readonly Printed[]): number {
  return columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length);
}

function narrowed(column: Printed, room: number): Printed {
  const width: number = Math.min(column.width, Math.max(Math.floor(room), LEAST_WIDTH));
  return column.isText ? { ...column, width } : column;
}

function joinColumns(columns: readonly Printed[]): string {
  const linesOf = (row: number): string[] => {
    const cells: string[][] = columns.map(({ texts, width }) => wrapName(texts[row], width));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      columns
        .map(({ width, isText }, i) => {
          const text: string = cells[i][line] ?? "";
          const padding: string = " ".repeat(Math.max(width - textWidth(text), 0));
          return isText ? text + padding : padding + text;
        })
        .join(GAP)
        .trimEnd(),
    );
  };
  return columns[0].texts.flatMap((_, row) => linesOf(row)).join("\n");
}

/**
 * Columns that do not fit `maxWidth` go on below, beside the first column once more. Names that
 * leave them too little room go on in the next line. No number is broken and no text is cut off.
 */
export function formatTable<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  maxWidth: number = Infinity,
): string {
  const all: Printed[] = columns.map((column) => print(rows, column));
  if (totalWidth(all) <= maxWidth) return joinColumns(all);
  const [names, ...others] = all.filter((_, i) => !columns[i].isSpare);
  // A column without a title, such as a unit, stays with the one before it.
  const groups: Printed[][] = [];
  for (const column of others.map((other) => narrowed(other, maxWidth / 3))) {
    if (column.texts[0] === "" && groups.length > 0) groups[groups.length - 1].push(column);
    else groups.push([column]);
  }
  const beside = (group: readonly Printed[]): number => maxWidth - GAP.length - totalWidth(group);
  // One table with some names on two lines reads better than two tables.
  const left: number = beside(groups.flat());
  const room: number = left >= maxWidth / 3 ? left : maxWidth / 2;
  const first: Printed = narrowed(names, Math.min(room, ...groups.map(beside)));
  const blocks: Printed[][] = [[first]];
  for (const group of groups) {
    const block: Printed[] = blocks[blocks.length - 1];
    if (totalWidth([...block, ...group]) > maxWidth && block.length > 1)
      blocks.push([first, ...group]);
    else block.push(...group);
  }
  return blocks.map(joinColumns).join("\n\n");
}
