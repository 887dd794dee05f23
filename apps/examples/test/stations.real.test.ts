import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { numbersIn, runExample } from "./run-example";

test("weather masks as many error codes as a real file's column holds", async () => {
  const path = realData("toa5", "campbell_scientific_tao5.dat");
  const rows = readFileSync(path, "utf8")
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const column = rows[1].indexOf('"SR01Up_Tot"');
  const codes = rows.filter((row) => Math.abs(Number(row[column])) === 7999).length;
  const { lines } = await runExample("weather", path, "--channel", "SR01Up_Tot");
  expect(codes).toBeGreaterThan(0);
  expect(numbersIn(lines[2])[0]).toBe(codes);
});

test("gnss-velocity finds J175's earthquake, which moved it 4121 mm east in a day", async () => {
  const path = realData("tenv3", "J175.OK.tenv3");
  const options = ["--step", "2011-03-11", "--end", "2011-03-12"];
  const { lines } = await runExample("gnss-velocity", path, ...options);
  expect(numbersIn(lines[1])[2] / 4121).toBeCloseTo(1, 1);
});
