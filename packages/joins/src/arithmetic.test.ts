import { Frame, Series } from "@kymo/core";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { add, combine, divide, multiply, power, subtract } from "./index";

const volts = new Series([0, 1, 2], [2, 4, 6], { name: "v", unit: "V" });
const amps = new Series([0, 4], [1, 5], { name: "i", unit: "A" });

test.each([
  [add(volts, amps), [3, 6, 9], undefined],
  [subtract(10, volts), [8, 6, 4], "V"],
  [multiply(volts, amps), [2, 8, 18], "W"],
  [multiply(2, volts), [4, 8, 12], "V"],
  [divide(volts, amps), [2, 2, 2], "V/A"],
  [divide(12, volts), [6, 3, 2], "1/V"],
  [power(volts, 2), [4, 16, 36], "V²"],
  [power(new Series([0], [null]), 0), [null], undefined],
  [add(volts, new Series([0], [500], { unit: "mV" })), [2.5, 4.5, 6.5], "V"],
])("values and unit, case %#", (result, values, unit) => {
  expectClose(result.values, values);
  expect(result.unit).toBe(unit);
});

test("combine works over each join", () => {
  expectClose(combine(volts, amps, Math.max, { join: "inner" }).values, [2]);
  expectClose(combine(volts, amps, (a, b) => a - b, { join: "outer" }).values, [1, 2, 3, 1]);
  expectError(
    () => combine(volts, amps, Math.max, { tolerance: 1 }),
    "invalid-option",
    /tolerance/,
  );
});

test("frames pair columns by name, and a series applies to every column", () => {
  const frame = new Frame([0, 4], { a: [1, 2], b: [10, 20] });
  expectClose(multiply(amps, frame).get("b").values, [10, 100]);
  expectClose(subtract(frame, frame.select(["b", "a"])).get("b").values, [0, 0]);
  expectError(() => add(frame, frame.select(["a"])), "unknown-channel", /"b"/);
});

test("on long signals, callbacks with one text but other captured values stay apart", () => {
  const time = Float64Array.from({ length: 100_000 }, (_, i) => i);
  const long = new Series(time, time);
  const scaled = (gain) => combine(long, 1, (a, b) => gain * a + b).values.at(-1);
  expect([scaled(1), scaled(2), combine(long, 5, (a, b) => a > b).values[6]]).toEqual([
    100_000, 199_999, 1,
  ]);
});
