import type { JsonObject } from "@kymo/core";
import { excerpt } from "@kymo/core/internal";
import type { Columns } from "@kymo/io-text";
import { MJD_OF_1970 } from "../decimal-year";
import { dateText } from "../rows";
import type { Format, Rows } from "./format";
import type { StationProblems } from "./problems";

const MJD = 3;
const MERIDIAN = 6;

/** Rows that repeat a date count too: a second station on the same dates loses all of its rows. */
function stationsOf(table: Columns, format: Format, problems: StationProblems): JsonObject {
  const isData = (row: number): boolean =>
    format.widths.includes(table.widths[row]) && !Number.isNaN(format.time(table.numbers, row));
  const names = new Set<string>();
  table.runs(0).forEach((start, k, starts) => {
    const end: number = starts[k + 1] ?? table.lines.length;
    let row: number = start;
    while (row < end && !isData(row)) row++;
    if (row === end) return;
    const name: string = table.text(row, 0);
    if (names.size > 0 && !names.has(name)) {
      problems.add(
        "several-stations",
        table.lines[row],
        () => `${excerpt(name)} after ${excerpt([...names][0])}`,
      );
    }
    names.add(name);
  });
  const [station = "", ...others] = names;
  return { station, ...(others.length > 0 && { otherStations: others }) };
}

function meridianSteps(table: Columns, { rows, time }: Rows, problems: StationProblems): string[] {
  const meridians: Float64Array = table.numbers[MERIDIAN];
  const dates: string[] = [];
  let previous = Number.NaN;
  for (let i = 0; i < rows.length; i++) {
    const meridian: number = meridians[rows[i]];
    if (meridian !== previous) {
      if (Number.isNaN(meridian)) {
        problems.add("bad-number", table.lines[rows[i]], () =>
          excerpt(table.text(rows[i], MERIDIAN)),
        );
        continue;
      }
      if (!Number.isNaN(previous)) {
        const date: string = dateText({ time, timescale: "day", origin: 0n }, time[i]);
        problems.add(
          "changed-meridian",
          table.lines[rows[i]],
          () => `${previous}° to ${meridian}° on ${date}`,
        );
        dates.push(date);
      }
      previous = meridian;
    }
  }
  return dates;
}

/** The Nevada Geodetic Laboratory's daily positions. */
export const TENV3: Format = {
  name: "tenv3",
  source: ".tenv3",
  type: "UNRTimeseries",
  timescale: "day",
  widths: [20, 23],
  header: `site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m)
    ____up(m) _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu`.split(/\s+/),
  skip: [0, 1, 4, 5, 20, 21, 22],
  decimalYear: 2,
  sigmas: 14,
  correlations: 17,
  positions: [7, 9, 11].map((whole) => ({ whole, metres: whole + 1 })),
  time(numbers, row) {
    const mjd: number = numbers[MJD][row];
    return mjd > 0 && mjd < 1e5 ? mjd - MJD_OF_1970 : Number.NaN;
  },
  // The last of 23 cells is not read. The last of 20 is written with six decimals.
  isWhole: (table, row) => table.widths[row] === 23 || /[.,]\d{6}/.test(table.text(row, 19)),
  inspect(table, rows, problems): JsonObject {
    const stations: JsonObject = stationsOf(table, TENV3, problems);
    const steps: string[] = meridianSteps(table, rows, problems);
    return { ...stations, ...(steps.length > 0 && { meridianSteps: steps }) };
  },
  variant: (table) => (isTenv(table) ? TENV : undefined),
};

/** The laboratory's shorter format, whose positions are offsets without whole metres. */
const TENV: Format = {
  ...TENV3,
  name: "tenv",
  source: ".tenv",
  widths: [16],
  sigmas: 10,
  correlations: 13,
  positions: [6, 7, 8].map((metres) => ({ metres })),
  isWhole: (table, row) => /[.,]\d{6}/.test(table.text(row, 15)),
  inspect: (table, _, problems) => stationsOf(table, TENV, problems),
};

/** A tenv3 row that is cut to 16 cells has a meridian, with one decimal, where tenv has east. */
function isTenv(table: Columns): boolean {
  const { widths } = table;
  return (
    !widths.some((width) => TENV3.widths.includes(width)) &&
    widths.some((width, row) => width === 16 && /[.,]\d{3}/.test(table.text(row, MERIDIAN)))
  );
}
