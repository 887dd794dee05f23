import { Log, type Series, type Warning } from "@kymo/core";
import { counted, parseOptions, readFailure } from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  chooseChannels,
  claimNames,
  enforceStrict,
  logFromTable,
  readWhole,
  type TableReadOptions,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import * as z from "zod";
import { chooseSheet } from "./choose-sheet";
import { SheetProblems } from "./problems";
import { type Group, readSection } from "./table/tables";
import { openWorkbook, type Workbook } from "./workbook/workbook";

export interface XlsxOptions extends TableReadOptions {
  /** The sheet's name, or its number from 1. By default the sheet that holds the log. */
  readonly sheet?: string | number | undefined;
}

const optionsSchema = tableReadOptionsSchema.extend({
  sheet: z.union([z.string(), z.int().positive()]).optional(),
});

function logOf({ columns, rows }: Group, options: TableReadOptions): Log {
  const lineOf = (row: number): number => rows[row].line;
  return logFromTable(
    { format: "xlsx", rowCount: rows.length, columns, lineOf, metadata: new Map(), warnings: [] },
    { ...options, strict: false },
  );
}

/** The channels of tables that stand side by side, each with its own time. */
function joinGroups(
  groups: readonly Group[],
  options: TableReadOptions,
  problems: SheetProblems,
): Log {
  const logs: Log[] = groups.map((group) =>
    logOf(group, { ...options, channels: undefined, timeColumn: undefined, layout: "wide" }),
  );
  const all: Series[] = logs.flatMap(({ channels }) => channels);
  const claims = logs.flatMap(({ channels }, k) =>
    channels.map(({ name = "" }) => ({ name, tag: k + 1 })),
  );
  const named: Series[] = claimNames(claims, problems).map((name, k) => all[k].withInfo({ name }));
  const chosen = new Set<Series>(chooseChannels(named, options.channels));
  const warnings: Warning[] = logs.flatMap((log) => log.warnings);
  return new Log(
    named.filter((channel) => chosen.has(channel)),
    { format: "xlsx", warnings },
  );
}

function readWorkbook(bytes: Uint8Array, options: XlsxOptions): Log {
  const workbook: Workbook = openWorkbook(bytes, options.maxBytes);
  const warnings: Warning[] = [];
  const { bytesAfter } = workbook.zip;
  if (bytesAfter > 0) {
    const message = `${counted(bytesAfter, "byte")} after the end of the workbook ${bytesAfter === 1 ? "was" : "were"} skipped`;
    warnings.push({ code: "trailing-bytes", message });
  }
  const { sheet, rows, section } = chooseSheet(workbook, options, warnings);
  const problems = new SheetProblems();
  const { groups, metadata } = readSection(rows, section, options, problems);
  const log: Log =
    groups.length > 1 ? joinGroups(groups, options, problems) : logOf(groups[0], options);
  warnings.push(...problems.toWarnings(), ...log.warnings);
  enforceStrict(warnings, options);
  return log.with({ metadata: { sheet: sheet.name, ...Object.fromEntries(metadata) }, warnings });
}

/**
 * Reads the table in an Excel workbook (.xlsx or .xlsm), wherever in its sheet it stands. An empty cell
 * is no sample, an error is NaN, and formulas give their saved values. `bytes` is neither changed nor kept.
 */
export async function readXlsx(
  bytes: Uint8Array | Blob | ByteSource,
  options?: XlsxOptions,
): Promise<Log> {
  const parsed: XlsxOptions = parseOptions("readXlsx", optionsSchema, options);
  const content: Uint8Array = await readWhole(byteSource(bytes));
  try {
    return readWorkbook(content, parsed);
  } catch (cause) {
    throw readFailure("the Excel workbook", cause);
  }
}
