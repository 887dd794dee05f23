import { KymoError, type Phrase } from "@kymo/core";
import { counted, countUpTo, say } from "@kymo/core/internal";
import type { LineProblems, LineTally } from "./problems";
import type { Doubt } from "./scan/values";

/**
 * What parsing a run of whole lines gives. It is plain data, counts lines and rows from its own
 * start and depends on no other part, so parts may be parsed in any order or thread.
 */
export interface Part {
  readonly lineCount: number;
  readonly rowCount: number;
  /** For each line that gave no row, how many rows came before it. */
  readonly skips: readonly number[];
  readonly tallies: readonly LineTally[];
  readonly doubt: Doubt;
  /** How many of a table's rows were skipped for each cause. */
  readonly faults?: Readonly<Record<RowFault, number>> | undefined;
}

/** A row has no readable time, too many cells, or another fault. */
export type RowFault = "time" | "width" | "other";

/** Where consecutive parts lie in their file. */
export interface Placement {
  readonly rowCount: number;
  /** For each part, the number of lines above it. */
  readonly linesBefore: readonly number[];
  /** The line of the file, counted from 1, that a row came from. */
  readonly placeOf: (row: number) => number;
}

/** Places parts below a header and adds their problems. Throws if most rows were unreadable. */
export function placeParts(
  parts: readonly Part[],
  { headerLines, problems }: { headerLines: number; problems: LineProblems },
): Placement {
  const linesBefore: number[] = [];
  const skipped: number[] = [];
  let lineCount: number = headerLines;
  let rowCount = 0;
  for (const part of parts) {
    linesBefore.push(lineCount);
    problems.merge(part.tallies, lineCount);
    for (const row of part.skips) skipped.push(rowCount + row);
    lineCount += part.lineCount;
    rowCount += part.rowCount;
  }
  const doubtful: number = parts.findIndex(({ doubt }) => doubt.first);
  const first: Doubt["first"] = parts[doubtful]?.doubt.first;
  if (first && !parts.some(({ doubt }) => doubt.isSettled)) {
    throw new KymoError(
      "ambiguous-input",
      say`line ${first.line + linesBefore[doubtful]}: the comma in "${first.text}" may be a decimal mark or group thousands; set {decimal}`,
    );
  }
  const bad: LineTally | undefined = problems.tallies.find(({ code }) => code === "bad-row");
  if (bad && bad.count > rowCount) {
    const share: string = rowCount
      ? `only ${rowCount} of ${counted(rowCount + bad.count, "row")}`
      : "no row";
    throw new KymoError(
      "unsupported-format",
      say`${share} could be read: ${problems.locate(bad)}. ${adviceFor(parts)}`,
    );
  }
  const skips: Float64Array = Float64Array.from(skipped);
  return { rowCount, linesBefore, placeOf: (row) => headerLines + 1 + row + countUpTo(skips, row) };
}

/** The cause of most skipped rows, and what mends it. */
function adviceFor(parts: readonly Part[]): Phrase {
  const count = (fault: RowFault): number =>
    parts.reduce((sum, { faults }) => sum + (faults?.[fault] ?? 0), 0);
  if (count("width") > count("time") + count("other")) {
    return say`They have more cells than the header; add the missing names to it, or remove those lines`;
  }
  if (count("time") > count("width") + count("other")) {
    return say`Their time is missing or in an unknown form; to number the rows in its place, set {rowNumbers}, without {timeColumn}`;
  }
  return say`Expected a time, a value, closed quotes and in a long table a name; mend or remove those lines`;
}
