import { KymoError, type Timescale } from "@kymo/core";
import { excerpt, findTimeFormat, say, type TimeFormat } from "@kymo/core/internal";
import { splitHeading } from "@kymo/core/reading";
import { type CsvLayout, dataWords } from "../head/csv-layout";
import { type FrameOptions, type FrameProblems, LARGEST_ID, LARGEST_STANDARD_ID } from "./reader";
import { NumberStamps, type Stamps, TextStamps } from "./stamps";

/** The base that a heading such as `ID (hex)` states. */
function statedBase(title: string): number | undefined {
  if (/hex/i.test(title)) return 16;
  return /dec/i.test(title) ? 10 : undefined;
}

/** Whether ids are written in base 16 or 10. If the first rows leave it open, that is a warning. */
export function idBaseOf(
  { titles, columns, rows, headerLines }: CsvLayout,
  { idBase, messageIds }: FrameOptions,
  problems: FrameProblems,
): number {
  if (idBase) return idBase === "hex" ? 16 : 10;
  const ids: string[] = [...new Set(rows.map((row) => row[columns.id]))];
  if (ids.some((id) => /[a-fh]|^0./i.test(id))) return 16;
  const stated: number | undefined = statedBase(titles[columns.id]);
  if (stated) return stated;
  if (ids.some((id) => Number.parseInt(id, 16) > LARGEST_ID)) return 10;

  const known = new Set(Array.from(messageIds?.values() ?? [], (id) => id & LARGEST_ID));
  const [hex, decimal] = [16, 10].map(
    (base) => ids.filter((id) => known.has(Number.parseInt(id, base))).length,
  );
  if (hex > 2 * decimal || decimal > 2 * hex) return hex > decimal ? 16 : 10;
  // Among many hex ids, some would have a letter, and no standard one is above 7FF.
  const isDecimal: boolean =
    ids.length >= 12 ||
    ids.some((id) => id.length <= 4 && Number.parseInt(id, 16) > LARGEST_STANDARD_ID);
  problems.add(
    "assumed-id-base",
    headerLines + 1,
    () => `read as ${isDecimal ? "decimal" : "hex"}`,
  );
  return isDecimal ? 10 : 16;
}

/** Whether bytes are written in base 16 or 10. Hex without any letter has two digits for each byte. */
export function byteBaseOf(layout: CsvLayout): number {
  const words: string[] = layout.rows.flatMap((row) => dataWords(row, layout));
  if (words.some((word) => /[a-fx]|^0\d$|\d{4}/i.test(word))) return 16;
  const isPadded: boolean = words.every((word) => word.length === 2);
  return statedBase(layout.titles[layout.columns.data]) ?? (isPadded ? 16 : 10);
}

/** The reader of the time column, by the rules of tables. */
export function stampsOf(
  { titles, columns, rows, headerLines }: CsvLayout,
  options: FrameOptions,
  problems: FrameProblems,
): Stamps {
  const title: string = titles[columns.time];
  const cells: string[] = rows.slice(0, 200).map((row) => row[columns.time]);
  const isWhole: boolean = cells.every((cell) => /^-?\d+$/.test(cell));
  // SavvyCAN counts microseconds and does not say so.
  const isSavvy: boolean = isWhole && /^Time Stamp,ID,Extended,/i.test(titles.join());
  const timescale: Timescale | undefined = options.timescale ?? (isSavvy ? "us" : undefined);
  const column = { title, ...splitHeading(title), cells: () => cells };
  const format: TimeFormat = findTimeFormat([column], 0, { timescale, timeZone: options.timeZone });
  if (format.kind === "date" || format.kind === "clock") return new TextStamps(format);
  if (format.kind !== "number" && format.kind !== "epoch") {
    throw new KymoError(
      "ambiguous-input",
      say`frames have times such as ${excerpt(cells[0])}; expected numbers or dates. If they are numbers, set {timescale}`,
    );
  }
  // Whole seconds would be far too coarse for a bus.
  if (!(format.isUnitAssumed && isWhole))
    return new NumberStamps(format.unit, format.kind === "epoch");
  problems.add("assumed-timescale", headerLines + 1);
  return new NumberStamps("ms", false);
}
