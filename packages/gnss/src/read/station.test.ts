import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { expectSeries, fixture, reference } from "../../test/reference";
import { type GnssSeries, loadSeries, parseGipsy, parseTenv3 } from "../index";

const tenv3 = fixture("simulated.tenv3");
const gipsy = fixture("simulated.series");
const twenty = tenv3.replace(/( +\S+){3}$/gm, "");
const notes = ({ warnings }: GnssSeries) => warnings.map(({ code, lines }) => `${code} ${lines}`);

function withCell(text: string, line: number, column: number, cell: string) {
  const rows = text.split("\n").map((row) => row.split(/ +/));
  rows[line - 1][column] = cell;
  return rows.map((row) => row.join(" ")).join("\n");
}

describe.each([
  ["tenv3", parseTenv3, tenv3, reference.tenv3],
  ["tenv3 of 20 columns", parseTenv3, twenty, reference.tenv3],
  ["tenv3 without a header", parseTenv3, tenv3.replace(/.*\n/, ""), reference.tenv3],
  ["Gipsy", parseGipsy, gipsy, reference.gipsy],
])("%s", (_, parse, text, expected) => {
  test.each([
    ["as written", text],
    ["with a BOM, CRLF and blank lines", `\uFEFF${text}\n \n`.replaceAll("\n", "\r\n")],
    ["with tabs", text.replace(/ +/g, "\t")],
    ["with semicolons and decimal commas", text.replace(/ +/g, ";").replaceAll(".", ",")],
    ["in UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["without its last line end", text.trimEnd()],
  ])("agrees with disstans %s", (_, content) => {
    expectSeries(parse(content, { strict: true }), expected);
  });

  test("a last line cut anywhere is right, or skipped with a warning", () => {
    const whole = parse(text);
    const start = text.trimEnd().lastIndexOf("\n") + 1;
    for (let end = start + 1; end < text.length; end++) {
      const series = parse(text.slice(0, end));
      const isKept = series.length === whole.length;
      expect(series.warnings.map(({ code }) => code)).toEqual(isKept ? [] : ["cut-off-line"]);
      expect(series.time.at(-1)).toBe(whole.time[series.length - 1]);
      expect(series.covarianceAt(-1)).toEqual(whole.covarianceAt(series.length - 1));
    }
  });
});

test("metres and the initial offset agree with disstans", () => {
  expectSeries(parseGipsy(gipsy, { unit: "m" }), reference.gipsyMetres);
  const zeroed = parseTenv3(tenv3, { unit: "m", removeInitialOffset: true });
  expectSeries(zeroed, reference.zeroed);
  expectClose(zeroed.offset ?? [], reference.offset);
});

test("disorder, repeats, stations and meridians are handled as in disstans, with warnings", () => {
  const series = parseTenv3(fixture("messy.tenv3"));
  expectSeries(series, reference.messy);
  expect(notes(series)).toEqual([
    "unsorted-time 3",
    "repeated-time 5",
    "several-stations 6",
    "changed-meridian 6",
  ]);
  expect(series.meridianSteps).toEqual(reference.meridianSteps);
  expect(series.cut({ endIndex: 2 }).meridianSteps).toEqual([]);
  expectError(
    () => parseTenv3(fixture("messy.tenv3"), { strict: true }),
    "strict-warning",
    /line 3/,
  );
  const joined = parseTenv3(tenv3 + tenv3.replaceAll("SIMU", "SIM2"));
  expect(notes(joined)).toEqual(["repeated-time 33,34,35,36,37", "several-stations 33"]);
});

test("Gipsy rows in any order give the same series", () => {
  const rows = fc.shuffledSubarray(gipsy.trimEnd().split("\n"), { minLength: 8 });
  fc.assert(
    fc.property(rows, (all) => {
      expectSeries(parseGipsy(`${[...all, all[0]].join("\n")}\n`), reference.gipsy);
    }),
  );
});

test.each([
  [8, "12abc", ["east"]],
  [9, "?", ["north"]],
  [14, "-0.001", ["east_var", "east_north_cov", "east_up_cov"]],
  [19, "1.5", ["north_up_cov"]],
])("a bad cell in column %i is NaN, with its line", (column, cell, lost) => {
  const series = parseTenv3(withCell(tenv3, 2, column, cell));
  expect(series.warnings[0].message).toContain(`line 2 ("${cell}")`);
  for (const [name, values] of Object.entries<number[]>(reference.tenv3.columns)) {
    expectClose(series.get(name).values, lost.includes(name) ? [null, ...values.slice(1)] : values);
  }
});

test("rows that cannot be trusted are reported", () => {
  expect(notes(parseTenv3(withCell(tenv3, 4, 8, "")))).toEqual(["bad-row 4"]);
  expect(notes(parseTenv3(withCell(tenv3, 4, 3, "x")))).toEqual(["bad-row 4"]);
  expect(notes(parseTenv3(withCell(tenv3, 31, 3, "60000")))).toEqual(["date-mismatch 31"]);
  expect(notes(parseGipsy(withCell(gipsy, 2, 13, "32")))).toEqual(["bad-row 2"]);
  expect(notes(parseGipsy(`My station\n${gipsy}`))).toEqual(["skipped-header 1"]);
  expectError(() => parseTenv3(gipsy), "unknown-format", /20 or 23 cells; line 8 has 17/);
  expectError(() => parseGipsy(""), "unknown-format", /no Gipsy observation/);
  const swapped = tenv3.replace("sig_e(m) sig_n(m)", "sig_n(m) sig_e(m)");
  expectError(() => parseTenv3(swapped), "corrupt-file", /column 15/);
});

test("a description loads the same series again", async () => {
  const series = parseTenv3(tenv3, {
    path: "simulated.tenv3",
    unit: "m",
    removeInitialOffset: true,
  });
  const json = JSON.parse(JSON.stringify(series.describe()));
  expect(json).toEqual({
    version: 1,
    type: "UNRTimeseries",
    kw_args: { path: "simulated.tenv3", data_unit: "m", remove_initial_offset: true },
  });
  expectSeries(await loadSeries(json, fixture), reference.zeroed);
  const theirs = { type: "GipsyTimeseries", kw_args: { path: "simulated.series" } };
  expectSeries(await loadSeries(theirs, async (path) => fixture(path)), reference.gipsy);
  await expect(loadSeries(series.maskOut("up").describe(), fixture)).rejects.toThrow(/no file/);
  await expect(loadSeries({ ...json, version: 2 }, fixture)).rejects.toThrow(/upgrade/);
});

describe("tenv", () => {
  const rows = twenty
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(/ +/));
  const tenv = rows
    .map((cells) => {
      const offsets = [7, 9, 11].map((k) => (+cells[k] - +rows[0][k] + +cells[k + 1]).toFixed(6));
      return `${[...cells.slice(0, 6), ...offsets, ...cells.slice(13)].join(" ")}\n`;
    })
    .join("");

  test("gives the series of the tenv3 file with the same positions", () => {
    const [series, expected] = [parseTenv3(tenv, { strict: true }), parseTenv3(tenv3)];
    expect([series.station, series.origin, series.time]).toEqual([
      expected.station,
      expected.origin,
      expected.time,
    ]);
    for (const { name = "", values } of expected.toFrame().columns) {
      expectClose(series.get(name).values, values, 1e-9);
    }
    expect(notes(parseTenv3(tenv.slice(0, -3)))).toEqual([`cut-off-line ${rows.length}`]);
  });

  test("is not what a tenv3 file cut to 16 columns is taken for", () => {
    const cut = rows.map((cells) => `${cells.slice(0, 16).join(" ")}\n`).join("");
    expectError(() => parseTenv3(cut), "unknown-format", /20 or 23 cells/);
  });
});
