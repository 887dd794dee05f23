import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readLog, saveLog } from "@kymo/io/node";
import { afterAll, expect, test } from "vitest";
import { simulateStation } from "../src/simulator/gnss-station";
import { numbersIn, runExample } from "./run-example";

const folder = await mkdtemp(join(tmpdir(), "kymo-examples-"));
afterAll(() => rm(folder, { recursive: true }));

test("weather restores the true temperature, except in the long outage", async () => {
  const path = join(folder, "clean.arrow");
  const { lines } = await runExample("weather", "--out", path);
  expect(lines.slice(1)).toEqual([
    "read: 269 rows, 1 without a value, 2 gaps in time",
    "masked: 3 error codes, 2 jumps over 10",
    "clean: 289 rows, 18 still missing, 4.00 to 20.00 Deg C",
  ]);
  const { values } = (await readLog(path)).get("AirTC_Avg");
  expect(values).toHaveLength(289);
  values.forEach((value, row) => {
    if (row >= 230 && row < 248) expect(value).toBeNaN();
    else expect(value).toBeCloseTo(12 - 8 * Math.cos((2 * Math.PI * row) / 144), 1);
  });
});

test.each([
  [[7999, 5, 6, -7999], "clean: 4 rows, 2 still missing"],
  [[7999, 7999, 7999, 7999], "clean: 4 rows, 4 still missing"],
])("weather keeps the masked rows at the ends of %j", async (values, summary) => {
  const path = join(folder, "ends.csv");
  const rows = values.map((value, i) => `2024-06-01 00:${i}0:00,${value}\n`);
  await writeFile(path, `TIMESTAMP,T\n${rows.join("")}`);
  expect((await runExample("weather", path, "--channel", "T")).lines[3]).toContain(summary);
});

test("gnss-velocity recovers the simulated velocities and steps within their errors", async () => {
  const { lines } = await runExample("gnss-velocity");
  const truth = [
    [21, 120],
    [-8, -45],
    [2, -15],
  ];
  truth.forEach(([trueVelocity, trueStep], i) => {
    const [velocity, error, step, stepError, misfit] = numbersIn(lines[i + 1]);
    expect(Math.abs(velocity - trueVelocity)).toBeLessThan(3 * error);
    expect(Math.abs(step - trueStep)).toBeLessThan(3 * stepError);
    expect(Math.abs(misfit - 1)).toBeLessThan(0.15);
  });
});

test("gnss-velocity reads a file, and fits the part before the step", async () => {
  const path = join(folder, "station.arrow");
  await saveLog(simulateStation().toFrame(), path);
  const { lines } = await runExample("gnss-velocity", path, "--end", "2018-06-30");
  expect(Math.abs(numbersIn(lines[1])[0] - 21)).toBeLessThan(0.15);
});
