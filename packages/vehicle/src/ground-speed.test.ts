import { convertClock, convertUnit, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import { groundSpeed, Motion, parseLength } from "./index";

const drive = (t) => (t < 3 ? 0 : 12 * (1 - Math.cos((t - 3) / 4)) + (t - 3) / 2);

function logged(rate, speedAt, unit = "m/s") {
  const time = tabulate(30 * rate, (i) => i / rate);
  return new Series(time, time.map(speedAt), { unit, name: "v" });
}

test("a slow sensor repeated on faster rows is taken at its own rate", () => {
  const rates = fc.constantFrom([1, 15], [1, 100], [2, 20], [5, 20], [10, 20], [10, 100]);
  const units = fc.constantFrom("m/s", "km/h", "mph");
  fc.assert(
    fc.property(rates, units, fc.constantFrom("s", "ms", "us"), ([own, rows], unit, timescale) => {
      const held = logged(rows, (t) => drive(Math.floor(t * own + 1e-9) / own));
      const { speed, step } = groundSpeed(convertClock(convertUnit(held, unit), { timescale }));
      expect(step).toBeCloseTo(1 / own, 2);
      const moving = speed.trim({ start: 3, end: 28 });
      expectClose(moving.values, moving.time.map(drive), 1e-9);
    }),
  );
});

test("a fast sensor that counts whole km/h keeps every row", () => {
  const { speed } = groundSpeed(logged(100, (t) => Math.round(3.6 * drive(t)), "km/h"));
  expect(speed.length).toBe(3000);
});

test("a short stop at 1 Hz is no outlier", () => {
  const values = [5, 5, 5, 5, 5, 3, 0, 3, 5, 5, 5, 5, 5];
  const given = new Series([...values.keys()], values, { unit: "m/s" });
  expect([...groundSpeed(given).speed.values]).toEqual(values);
});

test("a glitch at 1 Hz is removed", () => {
  const values = [5, 5, 5, 5, 5, 5, 25, 5, 5, 5, 5, 5, 5];
  const given = new Series([...values.keys()], values, { unit: "m/s" });
  expect(groundSpeed(given).speed.values[6]).toBe(5);
});

test("rpm becomes speed through the gear ratio and the tyre radius, whatever its sign", () => {
  const rpm = (t) => ((drive(t) / 0.2) * 4 * 60) / (2 * Math.PI);
  const gears = { gearRatio: 4, tyreRadius: 0.2 };
  const truth = logged(20, drive).values;
  expectClose(groundSpeed(logged(20, rpm, "rpm"), gears).speed.values, truth);
  const mirrored = groundSpeed(
    logged(20, (t) => -rpm(t), ""),
    gears,
  );
  expectClose(mirrored.speed.values, truth);
  expect(mirrored.warnings.map(({ code }) => code)).toEqual(["assumed-unit", "reversed-sign"]);
});

test("rpm needs a radius in metres, and a speed has no use for one", () => {
  const rpm = logged(20, drive, "rpm");
  expectError(() => groundSpeed(rpm), "unit-mismatch", /v is in rpm; set tyreRadius/);
  expectError(() => groundSpeed(rpm, { tyreRadius: 203 }), "invalid-option", /expected metres/);
  const { warnings } = groundSpeed(logged(20, drive), { tyreRadius: 0.2 });
  expect(warnings).toMatchObject([{ code: "unused-option" }]);
});

test("motion at a constant acceleration has the closed forms, in any unit", () => {
  const given = new Series([0, 1000, 2500, 4000], [0, 36, Number.NaN, 144], {
    unit: "km/h",
    timescale: "ms",
  });
  const motion = new Motion(given);
  expect(motion.distanceAt(3)).toBeCloseTo(45, 12);
  expect(motion.reach(20)).toEqual({ time: expect.closeTo(2, 12), speed: expect.closeTo(20, 12) });
  expect(motion.reach(81)).toBeUndefined();
});

test.each([
  ["75", 75],
  ["60ft", 18.288],
  ["0.4 km", 400],
  ["quarter-mile", 402.336],
  ["Quarter Mile", 402.336],
  ["1/8mile", 201.168],
  ["mile", 1609.344],
  ["8in", 0.2032],
])("the length %s is %d m", (text, metres) => {
  expect(parseLength(text)).toBeCloseTo(metres, 9);
});

test.each(["", "far", "m", "5 s", "1/0 mile", "1.2.3"])("%j is no length", (text) => {
  expectError(() => parseLength(text), "invalid-option", /is no length/);
});

test("a sensor that was cleaned before is cleaned again under other options", () => {
  const wheel = new Series([0, 1, 2, 3], [36, 36, 36, 36], { unit: "m/s" });
  const first = (options) => groundSpeed(wheel, options).speed.values[0];
  expect(first({})).toBe(36);
  expect(first({ speedUnit: "km/h" })).toBeCloseTo(10, 12);
  expect(first({})).toBe(36);
});
