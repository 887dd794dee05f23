import { Series } from "@kymo/core";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { TensorSeries } from "./index";

const real = (unit) => new TensorSeries([0], [2], { unit });
const complex = (unit) => new TensorSeries([0], { re: [2], im: [1] }, { unit });

test.each(["M", "m", "1"])("a constant only scales complex data in %s", (unit) => {
  for (const scaled of [complex(unit).multiply(100), complex(unit).divide(0.01)]) {
    expect([scaled.unit, scaled.re[0][0]]).toEqual([unit, 200]);
  }
});

test("in real data M is metres, as loggers write it", () => {
  expect(real("M").multiply(100).unit).toBe("cm");
  expect(real("M").add(real("km")).re[0][0]).toBe(2002);
});

test.each([
  ["add", complex("M"), complex("km")],
  ["subtract", complex("m/s"), complex("M/s")],
  ["add", real("m"), complex("M")],
  ["divide", complex("M"), new Series([0], [1], { unit: "km" })],
])("in complex data M is not a length: %s", (operator, left, right) => {
  expectError(() => left[operator](right), "unit-mismatch", /M is a mass/);
});

test("M combines with itself, and other units of complex data still convert", () => {
  const h = complex("M");
  const results = [h.add(h), h.multiply(h), h.divide(h), h.multiply(real("1/M")), h.add(complex())];
  expect(results.map(({ unit }) => unit)).toEqual(["M", "M²", "1", "1", undefined]);
  expect(complex("kW").add(complex("MW")).re[0][0]).toBe(2002);
});
