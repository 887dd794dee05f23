import { Series, unwrap } from "@kymo/core";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { resample } from "./index";

test("a grid that misses the samples only by rounding hits them", () => {
  const series = new Series([0, 0.3, 0.6, 0.9], [0, 1, 2, 3]);
  expectClose(resample(series, { interval: 0.3, method: "previous" }).values, [0, 1, 2, 3]);
});

test("a rate is in Hz whatever the timescale", () => {
  const series = new Series([0, 1000], [0, 10], { timescale: "ms" });
  expect([...resample(series, { rate: 4, start: "0.25s" }).values]).toEqual([2.5, 5, 7.5, 10]);
  expect(resample(new Series([], []), { rate: 4 }).length).toBe(0);
});

test("a heading of 350° then 10°, unwrapped, is 360° midway", () => {
  expectClose(
    resample(unwrap(new Series([0, 1], [350, 10]), { period: 360 }), { time: [0.5] }).values,
    [360],
  );
});

test("refuses an unclear or boundless request", () => {
  const series = new Series([0, 1], [0, 1]);
  expectError(() => resample(series, { rate: 1, interval: 1 }), "invalid-option", /exactly one/);
  expectError(() => resample(series, { rate: 1e12 }), "limit-exceeded", /samples/);
});
