import { KymoError, type Warning } from "@kymo/core";
import { describeNames, excerpt, say } from "@kymo/core/internal";
import { findSections, type Section } from "./table/sections";
import type { Row } from "./workbook/cell";
import { readRows } from "./workbook/rows";
import type { Sheet, Workbook } from "./workbook/workbook";

/** A sheet, and the part of it that is most like a log. */
export interface SheetTable {
  readonly sheet: Sheet;
  readonly rows: readonly Row[];
  readonly section: Section;
}

/** A table that names its time counts as much as one ten times its size that does not. */
function weight({ size, isTimed }: Section): number {
  return isTimed ? 10 * size : size;
}

function listNames(sheets: readonly Sheet[]): string {
  return describeNames(
    sheets.map(({ name }) => excerpt(name)),
    20,
  );
}

/** A name comes first, so that a sheet called "2" is found wherever it is. */
function findSheet(sheets: readonly Sheet[], wanted: string | number): Sheet {
  const found: Sheet | undefined =
    sheets.find(
      ({ name }) => typeof wanted === "string" && name.toLowerCase() === wanted.toLowerCase(),
    ) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  throw new KymoError(
    "invalid-option",
    say`the workbook has no sheet ${excerpt(String(wanted))}; set {sheet} to one of ${listNames(sheets)}, or to its number from 1`,
  );
}

/** The wanted sheet, or else the first whose table is at least half as large as any. */
export function chooseSheet(
  workbook: Workbook,
  {
    sheet: wanted,
    timeColumn,
  }: { sheet?: string | number | undefined; timeColumn?: string | undefined },
  warnings: Warning[],
): SheetTable {
  const sheets = wanted === undefined ? workbook.sheets : [findSheet(workbook.sheets, wanted)];
  const tables: SheetTable[] = sheets.flatMap((sheet) => {
    const rows: Row[] = sheet.path ? readRows(workbook, sheet) : [];
    const section: Section = findSections(rows, timeColumn).reduce((a, b) =>
      weight(b) > weight(a) ? b : a,
    );
    return section.size > 0 ? { sheet, rows, section } : [];
  });
  const score = ({ sheet, section }: SheetTable): number =>
    weight(section) / (sheet.isHidden ? 10 : 1);
  const most: number = tables.reduce((high, table) => Math.max(high, score(table)), 0);
  const chosen: SheetTable | undefined = tables.find((table) => 2 * score(table) >= most);
  if (!chosen) {
    throw new KymoError(
      "unknown-format",
      `there are no numbers in ${listNames(sheets)}; expected a sheet with a table`,
    );
  }
  const others: Sheet[] = tables
    .filter((table) => table !== chosen && table.section.body.length > 1)
    .map(({ sheet }) => sheet);
  if (others.length > 0) {
    warnings.push({
      code: "assumed-sheet",
      ...say`the sheet ${excerpt(chosen.sheet.name)} was read; there is also data in ${listNames(others)} (to read another, set {sheet})`,
      count: others.length,
    });
  }
  return chosen;
}
