import type { Warning } from "@kymo/core";

const DESCRIPTIONS = {
  "assumed-encoding": "text that is not UTF-8 was read as Windows-1252",
  "assumed-time-column": "no column is named as time, so the first was used; set timeColumn",
  "skipped-header": "lines around the header were skipped",
  "bad-row": "rows that could not be read were skipped",
  "short-row": "rows with too few cells were read as if the last cells were empty",
  "bad-number": "cells that are not numbers were read as NaN",
  "cut-off-line": "the last line is cut off and was skipped",
  "unterminated-line":
    "the last line has no line end; its last value was kept but may be cut short",
  "duplicate-name": "channels that share a name were renamed",
  "duplicate-id": "ids that are declared twice keep their first name",
  "undeclared-id": "ids that are not declared were kept under names made from the id",
  "clock-wrap": "the 32-bit clock wrapped around and was unwrapped",
  "clock-restart": "the clock restarted, so the later rows were moved to follow the earlier ones",
  "stray-time": "times far from those of their neighbours were kept but may be corrupt",
  "unsorted-time": "time goes backward, so samples were sorted by time",
} as const;

export type ProblemCode = keyof typeof DESCRIPTIONS;

/** All occurrences of one problem, as plain data. `detail` describes the first. */
export interface Tally {
  readonly code: ProblemCode;
  count: number;
  readonly lines: number[];
  readonly detail: string | undefined;
}

const MAX_LINES: number = 5;

/** Counts what was skipped, repaired or assumed, in constant memory. */
export class Problems {
  readonly #tallies: Map<ProblemCode, Tally> = new Map();

  get tallies(): Tally[] {
    return [...this.#tallies.values()];
  }

  /** `detail` is called for the first occurrence only. */
  add(code: ProblemCode, line: number, detail?: () => string): void {
    const tally: Tally = this.#open(code, detail);
    tally.count++;
    note(tally, line);
  }

  /** Adds the tallies of a part of the file that has `linesBefore` lines above it. */
  merge(tallies: readonly Tally[], linesBefore: number): void {
    for (const { code, count, lines, detail } of tallies) {
      const tally: Tally = this.#open(code, () => detail);
      tally.count += count;
      for (const line of lines) note(tally, line + linesBefore);
    }
  }

  /** One warning for each code, in the order of their first lines. */
  toWarnings(): Warning[] {
    return this.tallies
      .sort((a, b) => a.lines[0] - b.lines[0] || (a.code < b.code ? -1 : 1))
      .map((tally) => {
        const { code, count, lines } = tally;
        return { code, message: `${DESCRIPTIONS[code]}: ${locate(tally)}`, count, lines };
      });
  }

  #open(code: ProblemCode, detail?: () => string | undefined): Tally {
    let tally: Tally | undefined = this.#tallies.get(code);
    if (!tally) {
      tally = { code, count: 0, lines: [], detail: detail?.() };
      this.#tallies.set(code, tally);
    }
    return tally;
  }
}

function note({ lines }: Tally, line: number): void {
  if (lines.length < MAX_LINES && lines.at(-1) !== line) lines.push(line);
}

/** Where a problem occurred, such as `line 3 ("12abc"), line 9; 7 in all`. */
export function locate({ count, lines, detail }: Tally): string {
  const places: string[] = lines.map((line) => `line ${line}`);
  if (detail) places[0] += ` (${detail})`;
  return places.join(", ") + (count > lines.length ? `; ${count} in all` : "");
}
