import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { fixture } from "../test/reference";
import { fitVelocity, GnssSeries, parseSteps, parseTenv3, type Steps } from "./index";

const CATALOGUE = `SIMU  11MAR11  2  5623.413    91.112  9.1 event1\r
SIMU  11MAR11  1  Antenna_Code_Changed
ELSE  10JUN01  1  Receiver_Make_and_Model_Changed
SIMU  99AUG20  1  Elevation_Cutoff_Changed
`;

/** Simulated: 10 mm a year from 2010, a step of 40 mm on 11 March 2011, and no data in 2012. */
const days = Array.from({ length: 1500 }, (_, i) => i).filter((day) => day < 730 || day >= 1096);
const east = days.map((day) => (10 * day) / 365.25 + (day >= 434 ? 40 : 0));
const options = {
  components: ["east"],
  unit: "mm",
  origin: "2010-01-01",
  timescale: "day",
} as const;
const series = GnssSeries.fromArrays(days, [east], options);

function fit(steps: Steps, data = series) {
  const { components, warnings } = fitVelocity(data, { steps });
  const dates = components.east.steps.map(({ date }) => date);
  return { ...components.east, dates, warnings, codes: warnings.map(({ code }) => code) };
}

test("both kinds of row are read, and other rows are skipped with a warning", () => {
  const { entries, warnings } = parseSteps(
    new TextEncoder().encode(`${CATALOGUE}SIMU 11FEB30 1 x\nSIMU 11FEB03 2 x`),
  );
  const day = { station: "SIMU", date: "2011-03-11" };
  expect(entries.slice(0, 2)).toEqual([
    {
      ...day,
      kind: "earthquake",
      radius: 5623.413,
      distance: 91.112,
      magnitude: 9.1,
      event: "event1",
    },
    { ...day, kind: "equipment", change: "Antenna_Code_Changed" },
  ]);
  expect(entries[3].date).toBe("1999-08-20");
  expect(warnings).toMatchObject([{ code: "bad-row", count: 2, lines: [5, 6] }]);
  expectError(() => parseSteps("time,east\n1,2"), "unsupported-format", /not a step catalogue/);
});

test("a catalogue gives one step for each of the station's days within the data", () => {
  const { dates, codes, velocity, steps } = fit(parseSteps(CATALOGUE, { station: "simu" }));
  expect([dates, codes]).toEqual([["2011-03-11"], ["step-outside"]]);
  expectClose([velocity.value, steps[0].value], [10, 40], 1e-9);
});

test("the series' own station is used, and one that is unknown or not listed is pointed out", () => {
  const named = parseTenv3(fixture("simulated.tenv3"));
  const own = parseSteps(`${CATALOGUE}SIMU 00SEP14 1 Antenna_Code_Changed`);
  expect(fit([own, "2001-06-01"], named).dates).toEqual(["1999-08-20", "2000-09-14", "2001-06-01"]);
  expect(fit(parseSteps("ELSE 00SEP14 1 x"), named).codes).toEqual(["station-not-listed"]);
  expectError(() => fit(own), "ambiguous-input", /does not name its station.*set station/);
});

test("steps without an observation between them become the earliest", () => {
  const { dates, warnings } = fit(["2012-08-01", "2011-03-11", "2012-02-01", "2030-01-01"]);
  expect(dates).toEqual(["2012-02-01", "2011-03-11"]);
  expect(warnings[0].message).toMatch(/1 step without data on both sides \(2030-01-01\)/);
  expect(warnings[1].message).toMatch(/2012-08-01 into 2012-02-01/);
});

test("a component's NaN rows do not cost another component its step", () => {
  const up = east.map((x, i) => (i < 500 ? Number.NaN : x));
  const both = GnssSeries.fromArrays(days, [east, up], { ...options, components: ["east", "up"] });
  const { components } = fitVelocity(both, { steps: ["2011-03-11"] });
  expect([components.east.steps.length, components.up.steps.length]).toEqual([1, 0]);
});

test("a decimal year means the row that a station file gives that year", () => {
  // UNR's files date 11 March 2011 as 2011.1896.
  expect(fit([{ year: 2011.1896 }])).toMatchObject({ dates: ["2011-03-11"], codes: [] });
  const bounds = { start: { year: 2011.1896 }, end: { year: 2011.1923 } };
  expect([...series.cut(bounds).time]).toEqual([434, 435]);
  const atNoon = GnssSeries.fromArrays(
    days.map((day) => 24 * day + 12),
    [east],
    { ...options, timescale: "h" },
  );
  expect([...atNoon.cut(bounds).time]).toEqual([434 * 24 + 12, 435 * 24 + 12]);
});

test("a bare number that looks like a year keeps its meaning, with a warning", () => {
  expect(fit([2011.125]).warnings[0].message).toMatch(/2015-07-05.*write \{ year: 2011.125 \}/);
  expect(series.cut({ end: 2012 }).warnings).toMatchObject([{ code: "number-like-year" }]);
  expect([series.cut({ end: 1990 }).warnings, fit([434]).codes]).toEqual([[], []]);
});
