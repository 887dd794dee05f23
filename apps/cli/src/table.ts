import { printable } from "./terminal";

/** A column of a printed table. Text is aligned left and numbers right. */
export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string | number | null | undefined;
  /** Fixed decimals for numbers. Default: up to 6 significant digits. */
  readonly decimals?: number;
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

export function formatTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const padded: string[][] = columns.map(({ title, cell, decimals }) => {
    const texts: string[] = [
      printable(title),
      ...rows.map((row) => formatCell(cell(row), decimals)),
    ];
    const width: number = texts.reduce((most, text) => Math.max(most, text.length), 0);
    const isText: boolean = rows.some((row) => typeof cell(row) === "string");
    return texts.map((text) => (isText ? text.padEnd(width) : text.padStart(width)));
  });
  return padded[0]
    .map((_, line) =>
      padded
        .map((column) => column[line])
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
