import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import { realData } from "#testing/real-data";
import { fixture, secondsOf } from "../../test/reference";
import { fitVelocity, parseGipsy, parseTenv3 } from "../index";

const { files, j175 } = JSON.parse(fixture("real-digests.json"));

const read = (name: string) =>
  (name.startsWith("gipsy") ? parseGipsy : parseTenv3)(readFileSync(realData(name)));

test.each(Object.keys(files))("%s has the times, values and covariances of disstans", (name) => {
  const { rows, reliability, times, sums } = files[name];
  const series = read(name);
  expect([series.length, series.reliability, series.warnings]).toEqual([rows, reliability, []]);
  expect(createHash("sha256").update(secondsOf(series).join()).digest("hex")).toBe(times);
  expect(series.toFrame().names).toEqual(Object.keys(sums));
  for (const { name: column = "", values } of series.toFrame().columns) {
    const size = values.reduce((sum, x) => sum + Math.abs(x), 0);
    expectClose([size, values.reduce((sum, x, i) => sum + x * Math.cos(i), 0)], sums[column]);
  }
});

test("J175 moves 4121 mm east in the earthquake, and its fit agrees with NumPy", () => {
  const series = read("tenv3/J175.OK.tenv3");
  const [before, after] = series.cut({ start: "2011-03-10", end: "2011-03-11" }).get("east").values;
  expect(Math.round(after - before)).toBe(4121);
  const model = {
    annual: true,
    semiannual: true,
    steps: ["2011-03-11"],
    errors: "formal" as const,
  };
  Object.values(fitVelocity(series, model).components).forEach((fit, k) => {
    const { parameters, formal, reducedChiSquare } = j175[k];
    expectClose([fit.velocity.value, fit.steps[0].value], [parameters[1], parameters[6]], 1e-10);
    expectClose([fit.velocity.error, fit.steps[0].error], [formal[1], formal[6]], 1e-10);
    expectClose([fit.reducedChiSquare], [reducedChiSquare], 1e-10);
  });
});
