import { convertTime, KymoError } from "@kymo/core";
import { counted, excerpt, say } from "@kymo/core/internal";
import { timeOrder } from "@kymo/core/reading";
import type { Columns } from "@kymo/io-text";
import type { Format, Rows } from "./format";
import type { StationProblems } from "./problems";

/** About four days, in years: conventions for the decimal year differ by less. */
const YEAR_TOLERANCE = 0.01;

/** Whether a row is the format's header, which joined files repeat. Throws if it is reordered. */
function isHeader(table: Columns, row: number, { header, name }: Format): boolean {
  if (!header.includes(table.text(row, 0)) && !header.includes(table.text(row, 1))) return false;
  header.forEach((expected, k) => {
    const found: string = table.text(row, k);
    if (found === expected || !header.includes(found)) return;
    throw new KymoError(
      "corrupt-file",
      say`line ${table.lines[row]} has ${found} in column ${k + 1}, where a ${name} file has ${expected}; restore the columns, or set {timeColumn} to read it as a plain table`,
    );
  });
  return true;
}

function datedRows(table: Columns, format: Format, problems: StationProblems): Rows {
  const { numbers, widths } = table;
  const rows = new Uint32Array(widths.length);
  const time = new Float64Array(widths.length);
  const year: number = convertTime(365.25, "day", format.timescale);
  const years: Float64Array = numbers[format.decimalYear];
  const open: number = table.isUnterminated ? widths.length - 1 : -1;
  let count = 0;
  for (let row = 0; row < widths.length; row++) {
    const fits: boolean = format.widths.includes(widths[row]);
    const at: number = fits ? format.time(numbers, row) : Number.NaN;
    const isDated: boolean = !Number.isNaN(at);
    if (!isDated && isHeader(table, row, format)) continue;
    if (row === open && !(isDated && format.isWhole(table, row))) {
      problems.add("cut-off-line", table.lines[row]);
    } else if (isDated) {
      if (Math.abs(1970 + at / year - years[row]) > YEAR_TOLERANCE)
        problems.add("date-mismatch", table.lines[row]);
      rows[count] = row;
      time[count++] = at;
    } else if (count === 0 && Number.isNaN(years?.[row] ?? Number.NaN)) {
      problems.add("skipped-header", table.lines[row], () => excerpt(table.text(row, 0)));
    } else {
      problems.add("bad-row", table.lines[row], () =>
        fits ? "no valid date" : counted(widths[row], "cell"),
      );
    }
  }
  return { rows: rows.subarray(0, count), time: time.subarray(0, count) };
}

function isIncreasing(time: Float64Array): boolean {
  for (let i = 1; i < time.length; i++) if (time[i] <= time[i - 1]) return false;
  return true;
}

/** The rows that hold observations, in order of time; of those with one date, the file's first. */
export function selectRows(table: Columns, format: Format, problems: StationProblems): Rows {
  const { rows, time } = datedRows(table, format, problems);
  if (rows.length === 0) {
    const { widths, lines } = table;
    const last: string = widths.length > 0 ? `; line ${lines.at(-1)} has ${widths.at(-1)}` : "";
    throw new KymoError(
      "unknown-format",
      `the file holds no ${format.name} observation, which is a dated row of ${format.widths.join(" or ")} cells${last}`,
    );
  }
  if (isIncreasing(time)) return { rows, time };
  const seen = new Set<number>();
  const kept: number[] = [];
  time.forEach((at, i) => {
    if (seen.has(at)) problems.add("repeated-time", table.lines[rows[i]]);
    else kept.push(i);
    seen.add(at);
  });
  const placeOf = (k: number): number => table.lines[rows[kept[k]]];
  const keptTimes = Float64Array.from(kept, (i) => time[i]);
  const order: number[] = timeOrder(keptTimes, { problems, placeOf })?.map((k) => kept[k]) ?? kept;
  return {
    rows: Uint32Array.from(order, (i) => rows[i]),
    time: Float64Array.from(order, (i) => time[i]),
  };
}
