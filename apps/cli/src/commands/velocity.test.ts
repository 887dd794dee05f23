import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

const save = (name: string, text: string) => join(scratch({ [name]: text }), name);

/** Every third day of four simulated years, moving 20 mm/yr east and 10 south, with a 1 mm ripple. */
const ROWS = Array.from({ length: 480 }, (_, i) => {
  const [day, ripple] = [3 * i, Math.sin(i * i)];
  return {
    i,
    date: new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10),
    mjd: 57_023 + day,
    year: (2000 + (5479 + day) / 365.25).toFixed(4),
    e: (20 * day) / 365.25 + ripple,
    n: (-10 * day) / 365.25 - ripple,
  };
});
type Row = (typeof ROWS)[number];

const table = (header: string, row: (row: Row) => unknown[], rows = ROWS) =>
  save("station.csv", [header, ...rows.map(row)].join("\n"));

async function velocity(...args: string[]) {
  const { stdout, stderr, code } = await kymo("velocity", ...args, "--json");
  expect(code, stderr).toBe(0);
  const result = JSON.parse(stdout);
  const speeds = (kind: "midas" | "fit") =>
    Object.values<{ velocity: { value: number } }>(result[kind].components).map((own) =>
      Math.round(own.velocity.value),
    );
  const codes = result.warnings.map(({ code }: { code: string }) => code);
  return { ...result, codes, speeds: [speeds("midas"), speeds("fit")] };
}

test.each<[string, (row: Row) => unknown[], string[]]>([
  ["date,east (m),north (m)", (r) => [r.date, r.e / 1000, r.n / 1000], []],
  ["date,North [cm],East [mm],n", (r) => [r.date, r.n / 10, r.e, 9], []],
  ["site,date,dN_mm,dE_mm,Sn,Se", (r) => ["SIM1", r.date, r.n, r.e, 1, 1], []],
  ["time,east_mm,north_mm", (r) => [r.year, r.e, r.n], ["assumed-dates"]],
  ["date,east (cm),north", (r) => [r.date, r.e / 10, r.n / 10], ["assumed-unit"]],
  ["date,east,north (cm)", (r) => [r.date, r.e / 10, r.n / 10], ["assumed-unit"]],
  ["t,E (mm),N (mm)", (r) => [r.mjd, r.e, r.n], ["assumed-dates"]],
  [
    "date,east (mm),north (mm),up (mm)",
    (r) => [r.date, r.i % 7 ? r.e : "", r.n, ""],
    ["empty-component"],
  ],
  ["date,e_mm,n_mm,sig_e,sig_n", (r) => [r.date, r.e, r.n, r.i % 9, 1], ["missing-sigma"]],
])("a table headed %s needs no flag", async (header, row, codes) => {
  expect(await velocity(table(header, row))).toMatchObject({
    unit: "mm/yr",
    start: expect.stringMatching(/^2015-01-01/),
    codes,
    speeds: [
      [20, -10],
      [20, -10],
    ],
  });
});

test("a table's sigmas weight the fit", async () => {
  const isLate = (r: Row) => r.i > 400;
  const file = table("date,east (mm),East Std. Deviation (m)", (r) => [
    r.date,
    r.e + (isLate(r) ? 99 : 0),
    isLate(r) ? 1 : 0.001,
  ]);
  const flags = ["--no-outliers", "--no-detect-steps", "--noise", "white"];
  expect((await velocity(file, ...flags)).speeds[1]).toEqual([20]);
});

test("a repeated date is skipped, and a second station is refused", async () => {
  const twice = [...ROWS, ...ROWS.slice(0, 5).map((r) => ({ ...r, i: -1 }))];
  const repeated = await velocity(table("date,east (mm)", (r) => [r.date, r.e], twice));
  expect([repeated.count, repeated.codes]).toEqual([480, ["unsorted-time", "repeated-time"]]);
  const two = table("station,date,east", (r) => [r.i < 0 ? "SIM2" : "SIM1", r.date, r.e], twice);
  expect((await kymo("velocity", two)).stderr).toMatch(/holds 2 stations \("SIM1", "SIM2"\)/);
});

test("a catalogue's step is fitted, for the station that the table or the flag names", async () => {
  const steps = save("steps.txt", "SIM1 17JAN01 1 Antenna\nSIM2 16JAN01 1 Antenna\n");
  const east = (r: Row) => r.e + (r.date >= "2017" ? 40 : 0);
  const named = table("station,date,east (mm)", (r) => ["SIM1", r.date, east(r)]);
  const { station, fit, codes } = await velocity(named, "--steps", steps);
  expect([station, codes]).toEqual(["SIM1", []]);
  expect(fit.components.east.steps).toMatchObject([
    { date: "2017-01-01", value: expect.closeTo(40, 0) },
  ]);
  const bare = table("date,east (mm)", (r) => [r.date, east(r)]);
  expect((await kymo("velocity", bare, "--steps", steps)).stderr).toMatch(/set --station/);
  expect((await velocity(bare, "--steps", steps, "--station", "sim1")).codes).toEqual([]);
  expect((await velocity(bare, "--step", "2017.0")).detectedSteps).toEqual([]);
});

test("it prints both estimates and the step that it found, and draws them", async () => {
  const file = table("date,east (mm)", (r) => [r.date, r.e + (r.i >= 300 ? 40 : 0)]);
  const svg = join(scratch({}), "station.svg");
  const { stdout } = await kymo("velocity", file, "--from", "2015.5", "--plot", svg);
  expect(stdout).toMatch(/^station.csv: \d+ positions, 2015-07-0/);
  expect(stdout).toMatch(/^east +(19\.[89]|20\.[01])\d ± \S+ +\d+ +(19\.9|20\.0)\d+ ± /m);
  expect(stdout).toMatch(
    new RegExp(`Unlisted steps that are fitted:\\n.*\\n${ROWS[300].date} +(39|40)`),
  );
  expect(readFileSync(svg, "utf8")).toMatch(/fit: \S+ ± \S+ mm\/yr.*MIDAS: .*Residuals/s);
});

test.each<[string, (row: Row) => unknown[], string[], RegExp]>([
  ["date,X,Y", (r) => [r.date, r.e, r.n], [], /set --components to those of "X", "Y"/],
  ["date,east", () => [], [], /there are no positions/],
  ["time,east", (r) => [r.i, r.e], [], /not dates.*set --time-column, or --epoch/],
  ["date,east", (r) => [r.date, r.e], ["--steps", "2017-01-01"], /for one date, use --step/],
  ["date,east", (r) => [r.date, r.e], ["--step", "yesterday"], /a decimal year such as/],
])("the error for %s says what to do", async (header, row, flags, message) => {
  const { code, stderr } = await kymo("velocity", table(header, row), ...flags);
  expect([code > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});
