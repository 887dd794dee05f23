import { KymoError, Log, type Series } from "@kymo/core";
import { chooseChannels, readWhole } from "@kymo/core/reading";
import { type Columns, parseColumns, type TextOptions } from "@kymo/io-text";
import type { FormatInput } from "./format";

type StationFormat = "tenv3" | "tenv" | "gipsy";

/** Setting one of these asks for a plain table, so the file is not read as a station's. */
const PLAIN_TABLE_OPTIONS = ["timeColumn", "rowNumbers", "timescale", "epoch", "layout"] as const;

function formatOfRow(table: Columns, row: number): StationFormat | undefined {
  const width: number = table.widths[row];
  const cell = (column: number): number => table.numbers[column][row];
  if (width === 16 || width === 20 || width === 23) {
    // The modified Julian day has to agree with the GPS week, or follow a date such as 11MAR11.
    const isDated: boolean =
      cell(3) === 44_244 + 7 * cell(4) + cell(5) ||
      (/^\d\d[A-Z]{3}\d\d$/.test(table.text(row, 1)) && cell(3) > 40_000 && cell(2) > 1970);
    if (width === 16) return isDated && /[.,]\d{3}/.test(table.text(row, 6)) ? "tenv" : undefined;
    if (isDated || table.text(row, 17) === "__corr_en") return "tenv3";
  }
  if (width !== 17) return undefined;
  // The decimal year has to agree with the seconds past J2000 and with the calendar year.
  const isDated: boolean =
    Math.abs(2000 + cell(10) / (365.25 * 86_400) - cell(0)) < 0.01 &&
    Math.abs(cell(0) - cell(11) - 0.5) < 0.51 &&
    cell(12) >= 1 &&
    cell(12) <= 12;
  return isDated ? "gipsy" : undefined;
}

/** Whether a line has enough delimiters for a station's 16 cells. It saves parsing most other files. */
function hasWideLine(head: Uint8Array): boolean {
  const lines: string[] = new TextDecoder().decode(head).split("\n");
  return lines.some((line) => line.split(/[\s,;|]/, 16).length === 16);
}

/** The format of GNSS station files that a text's first bytes show, if any. */
export function sniffStation(head: Uint8Array, options: TextOptions): StationFormat | undefined {
  if (PLAIN_TABLE_OPTIONS.some((key) => options[key])) return undefined;
  const { delimiter, decimal, encoding } = options;
  if (!delimiter && !encoding && !hasWideLine(head)) return undefined;
  try {
    const table: Columns = parseColumns(head, { delimiter, decimal, encoding });
    for (let row = 0; row < table.widths.length; row++) {
      const format: StationFormat | undefined = formatOfRow(table, row);
      if (format) return format;
    }
  } catch (error) {
    // If the text is not a table, the text reader will say why.
    if (!(error instanceof KymoError)) throw error;
  }
  return undefined;
}

export async function readStation(input: FormatInput, options: TextOptions): Promise<Log> {
  const { channels, strict, delimiter, decimal, encoding } = options;
  const format: StationFormat | undefined = sniffStation(input.head, options);
  const bytes: Uint8Array = await readWhole(await input.bytes());
  const { parseGipsy, parseTenv3 } = await import("@kymo/gnss");
  const parse = format === "gipsy" ? parseGipsy : parseTenv3;
  const series = parse(bytes, { strict, delimiter, decimal, encoding });
  const { columns, metadata } = series.toFrame();
  const chosen = new Set<Series>(chooseChannels(columns, channels));
  return new Log(
    columns.filter((column) => chosen.has(column)),
    { format, metadata, warnings: series.warnings },
  );
}
