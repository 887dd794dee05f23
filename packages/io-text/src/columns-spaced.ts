// Bytes are spelt as literals, for the reason given in `scan/words.ts`: 10 is LF, 13 is CR, 32 is a
// space, 35 is `#`, 45 is a minus sign, 46 is a point and 48 is zero.

import { DIVISORS } from "./scan/number";
import { fourDigits, nonDigits, wordAt } from "./scan/words";

/**
 * A short cut for the usual row of a table that is lined up with spaces: as many cells as there are
 * `columns`, each a plain decimal of up to 15 digits, or any word where the column is empty because
 * it is skipped. It stores the numbers at `row` and returns where the next line starts. For any other
 * row it returns -1, and what it stored is to be overwritten. `view` is a view of `bytes`.
 */
export function scanSpacedRow(
  bytes: Uint8Array,
  view: DataView,
  from: number,
  columns: readonly Float64Array[],
  row: number,
): number {
  const lastWord: number = bytes.length - 4;
  let at: number = from;
  let byte: number = bytes[at];
  for (let k = 0; k < columns.length; k++) {
    while (byte === 32) byte = bytes[++at];
    const column: Float64Array = columns[k];
    if (column.length === 0) {
      if (byte <= 35) return -1;
      for (; at <= lastWord; at += 4) {
        const word: number = view.getInt32(at, true);
        // The sum sets the top bit of each ASCII byte that is above `#`.
        if (((~((word + 0x5c5c5c5c) | 0) | word) & 0x80808080) !== 0) break;
      }
      for (byte = bytes[at]; byte > 35; ) byte = bytes[++at];
    } else {
      // Signs are as good as random, so they are taken without a branch.
      const sign: number = +(byte === 45);
      at += sign;
      const first: number = at;
      let whole = 0;
      for (byte = bytes[at]; (byte - 48) >>> 0 < 10; byte = bytes[++at]) {
        whole = (Math.imul(whole, 10) + byte - 48) | 0;
      }
      const digits: number = at - first;
      let fraction = 0;
      let decimals = 0;
      if (byte === 46) {
        const point: number = ++at;
        if (at <= lastWord && nonDigits(wordAt(view, at)) === 0) {
          fraction = fourDigits(wordAt(view, at));
          at += 4;
        }
        for (byte = bytes[at]; (byte - 48) >>> 0 < 10; byte = bytes[++at]) {
          fraction = (Math.imul(fraction, 10) + byte - 48) | 0;
        }
        decimals = at - point;
      }
      if (digits === 0 || digits > 9 || decimals > 9 || digits + decimals > 15) return -1;
      // Both operands of the division are exact, so it rounds as `Number` does.
      column[row] = (whole * DIVISORS[2 * decimals] + fraction) / DIVISORS[2 * decimals + sign];
    }
    if (byte !== 32 && byte !== 10 && byte !== 13) return -1;
  }
  while (byte === 32) byte = bytes[++at];
  if (byte === 10) return at + 1;
  if (byte !== 13) return -1;
  return at + 1 < bytes.length && bytes[at + 1] === 10 ? at + 2 : at + 1;
}

/** Whether lines show by themselves that spaces part their cells and points mark their decimals. */
export function isPlainlySpaced(lines: Uint8Array): boolean {
  const text: string = new TextDecoder().decode(lines);
  return !/[\t,;|"]/.test(text) && /( +-?\d+(\.\d+)?){6} *\r?\n/.test(text.slice(-400));
}
