import { Series } from "@kymo/core";
import { withoutSimd } from "@kymo/core/internal";
import { expect, test } from "vitest";
import { cumulativeIntegral } from "./cumulative";

const time = Float64Array.from({ length: 13_000 }, (_, i) => i + 0.4 * Math.sin(i * i));

test("a line's integral is its parabola across many blocks", () => {
  const { values } = cumulativeIntegral(new Series(time, time));
  const errors = values.map((area, i) => Math.abs(area - time[i] ** 2 / 2));
  expect(Math.max(...errors)).toBeLessThan(1e-7);
});

test.each([
  [1, {}],
  [1, { maxGap: 1.7, missing: "skip" }],
  [Number.NaN, {}],
  [Number.NaN, { missing: "skip" }],
  [Infinity, { missing: "skip" }],
])("with %d in the second block and %j, SIMD equals the plain loop", (flaw, options) => {
  const series = new Series(time, time.map(Math.cos).fill(flaw, 4097, 4098));
  const integrate = () => cumulativeIntegral(series, options).values;
  expect(integrate()).toEqual(withoutSimd(integrate));
});
