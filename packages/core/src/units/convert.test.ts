import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { convertUnit, multiplyUnits, Series, unitFactor } from "../index";

test.each([
  ["Km/h", "m/s", 1 / 3.6],
  ["KPH", "km/hr", 1],
  ["mph", "m/s", 0.44704],
  ["meters/second", "kph", 3.6],
  ["mi", "ft", 5280],
  ["lb-ft", "N·m", 1.3558179483314],
  ["N m", "Nm", 1],
  ["hp", "W", 745.69987158227],
  ["MW", "mW", 1e9],
  ["kWh", "MJ", 3.6],
  ["V*A", "kW", 1e-3],
  ["km/h·s", "m", 1 / 3.6],
  ["m/s^2", "g", 1 / 9.80665],
  ["Nm·rpm", "W", Math.PI / 30],
])("%s to %s", (from, to, factor) => {
  expect(unitFactor(from, to) / factor).toBeCloseTo(1, 12);
});

test("refuses what it cannot be sure of", () => {
  expectError(() => unitFactor("Nm", "J"), "unit-mismatch", /different quantities/);
  expectError(() => unitFactor("mw", "W"), "unknown-unit", /"mw"/);
  expectError(() => unitFactor("Mm", "m"), "unknown-unit", /"Mm"/);
  expectError(() => convertUnit(new Series([0], [1]), "m/s"), "unknown-unit", /has no unit/);
});

test("convertUnit scales the values and renames the unit", () => {
  const converted = convertUnit(new Series([0, 1], [36, null], { name: "v" }), "m/s", {
    from: "kph",
  });
  expect(converted).toMatchObject({
    name: "v",
    unit: "m/s",
    values: Float64Array.of(10, Number.NaN),
  });
});

test.each([
  ["m/s", "s", 1, "m"],
  ["m/s", "s", -1, "m/s²"],
  ["V", "A", 1, "W"],
  ["kW", "h", 1, "kWh"],
  ["N", "m", 1, "J"],
  ["m", "m", -1, "1"],
  ["CO2", "s", 1, "CO2·s"],
  [undefined, "s", 1, undefined],
])("%s times %s to the %d is %s", (a, b, power, expected) => {
  expect(multiplyUnits(a, b, power)).toBe(expected);
});
