import {
  oneLine,
  type PlainColumn,
  type PlainDates,
  type PlainTable,
  rowRanges,
  zoneOffset,
} from "@kymo/core/internal";
import { mayReadAsLong } from "../table/layout";
import { formatNumber } from "./cells";
import { encodeText } from "./rows";

const BATCH_CELLS: number = 2 ** 18;
/** Each column costs a call for each batch, so very wide tables get larger batches. */
const LEAST_ROWS = 64;
const DAY = 86_400;

/**
 * Text as a cell that no spreadsheet runs as a formula, even one that splits at semicolons. Other text
 * stays as it is, so that a program finds `2D` and not `'2D`.
 */
function textCell(text: string): string {
  const line: string = oneLine(text).replaceAll('{"kymo":', '{ "kymo":');
  const isNumber: boolean = /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(line);
  const safe: string = isNumber ? line : line.replace(/(^|;)(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;|]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function headings({ columns }: PlainTable): string[] {
  const names: string[] = columns.map(({ name }) => name);
  const hasText: boolean = columns.some((column) => "texts" in column && column.texts);
  // Beside a column that seems to name channels, `value` would be read back as a long table's.
  for (let k = mayReadAsLong(names, hasText); k >= 0; k = mayReadAsLong(names, hasText)) {
    do names[k] += "_";
    while (names.indexOf(names[k]) !== names.lastIndexOf(names[k]));
  }
  return columns.map((column, k) => {
    const unit: string | undefined = "unit" in column ? column.unit : undefined;
    // A condition has the unit 1, and `braking (1)` would read back as a name, as `cell(1)` does.
    return textCell(unit && unit !== "1" ? `${names[k]} (${unit})` : names[k]);
  });
}

/**
 * Spells dates as `2024-01-31T10:00:00.250`. LibreOffice takes a date with a space or a zone for text,
 * and pandas wants the same form in every row.
 */
function dateSpeller(
  table: PlainTable,
  { decimals, stamps: inUtc }: PlainDates,
): (from: number, to: number) => string[] {
  const second: bigint = 10n ** BigInt(decimals);
  const { timeZone } = table;
  const stamps: PlainDates["stamps"] = timeZone
    ? (from, to) =>
        inUtc(from, to).map(
          (stamp) => stamp + BigInt(zoneOffset(timeZone, Number(stamp / second))) * second,
        )
    : inUtc;
  const areAllWhole = (unit: bigint): boolean =>
    rowRanges(table, BATCH_CELLS).every(([from, to]) =>
      stamps(from, to).every((stamp) => stamp % unit === 0n),
    );
  const hasFractions: boolean = !areAllWhole(second);
  const hasClock: boolean = hasFractions || !areAllWhole(BigInt(DAY) * second);
  const two = (count: number): string => `${Math.floor(count)}`.padStart(2, "0");
  let [shownDay, date] = [Number.NaN, ""];
  const spell = (stamp: bigint): string => {
    const fraction: bigint = ((stamp % second) + second) % second;
    const seconds = Number((stamp - fraction) / second);
    const day: number = Math.floor(seconds / DAY);
    if (day !== shownDay)
      [shownDay, date] = [day, new Date(day * DAY * 1000).toISOString().slice(0, 10)];
    if (!hasClock) return date;
    const clock: number = seconds - day * DAY;
    const text = `${date}T${two(clock / 3600)}:${two((clock / 60) % 60)}:${two(clock % 60)}`;
    return hasFractions ? `${text}.${`${fraction}`.padStart(decimals, "0")}` : text;
  };
  return (from, to) => Array.from(stamps(from, to), spell);
}

/** A plain table as chunks of CSV. */
export function* plainText(table: PlainTable): Generator<Uint8Array> {
  const [time, ...channels] = table.columns;
  const header: string = headings(table).join();
  const texts = channels.map((column: PlainColumn) => column.texts?.map(textCell));
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  const isAscii: boolean = !/[\u0080-\uffff]/.test(header + texts.join());
  yield encodeText(`${isAscii ? "" : "\ufeff"}${header}\n`);
  const spellTimes: (from: number, to: number) => string[] =
    "stamps" in time
      ? dateSpeller(table, time)
      : (from, to) => Array.from(time.cells(from, to), formatNumber);
  const size: number = Math.max(Math.floor(BATCH_CELLS / table.columns.length), LEAST_ROWS);
  for (const [from, to] of rowRanges(table, size)) {
    const lines: string[] = spellTimes(from, to);
    // Commas are added only before a filled cell and at the end, which keeps sparse tables quick.
    const commas = new Uint32Array(lines.length);
    channels.forEach((column, k) => {
      const cells: Float64Array = column.cells(from, to);
      for (let row = 0; row < cells.length; row++) {
        if (Number.isNaN(cells[row])) continue;
        const cell: string = texts[k]?.[cells[row]] ?? formatNumber(cells[row]);
        lines[row] += ",".repeat(k + 1 - commas[row]) + cell;
        commas[row] = k + 1;
      }
    });
    yield encodeText(
      lines.map((line, row) => `${line}${",".repeat(channels.length - commas[row])}\n`).join(""),
    );
  }
}
