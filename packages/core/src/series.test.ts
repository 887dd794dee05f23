import { inspect } from "node:util";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { filterSamples, Log, Series, sliceByTime, statistics } from "./index";

const speed = new Series([0, 1000, 2000, 3000], [1, 2, null, 4], {
  timescale: "ms",
  name: "speed",
  label: "Speed",
  id: 7,
  unit: "km/h",
  origin: "2026-06-11T12:00:00Z",
});

test("typed arrays are taken without a copy, and slices are views", () => {
  const time = Float64Array.of(-1, 0, 1);
  const series = new Series(time, time);
  expect(series.time).toBe(time);
  expect(series.trim({ start: 0 }).values.buffer).toBe(time.buffer);
});

test("null is missing, never 0", () => {
  expect([...speed.values]).toEqual([1, 2, Number.NaN, 4]);
});

test.each([
  [[0, 3.9, 3.5], [1, 2, 3], {}, "time-order", /time\[2\] = 3.5 is before time\[1\] = 3.9/],
  [[0, 1, 1], [1, 2, 3], {}, "repeated-time", /time\[2\].*repeats/],
  [[0, Number.NaN], [1, 2], {}, "invalid-data", /time\[1\] is NaN/],
  [[-Infinity], [1], {}, "invalid-data", /finite/],
  [[0, 1], [1], {}, "length-mismatch", /2 samples.*1/],
  [[0], ["12"], {}, "invalid-data", /values\[0\] is "12"/],
  [[0], [[1]], {}, "invalid-data", /an array/],
  [[1700000000000000001n], [1], {}, "invalid-data", /origin/],
  [[0], [1], { timescale: "sec" }, "invalid-option", /timescale is "sec".*"ms"/],
  [[0], [1], { units: "m" }, "invalid-option", /unknown option "units".*unit/],
  [[0], [1], { origin: "2011-02-30" }, "invalid-option", /not a date/],
])("refuses %o, %o, %o", (time, values, options, code, message) => {
  expectError(() => new Series(time, values, options), code, message);
});

test.each([
  ["keep", [0, 0, 10, 10]],
  ["first", [0, 0, 10]],
  ["last", [0, 10, 10]],
  ["mean", [0, 5, 10]],
])("repeats: %s", (repeats, expected) => {
  expect([...new Series([0, 1, 1, 2], [0, 0, 10, 10], { repeats }).values]).toEqual(expected);
});

test("trim includes its end and sliceByTime does not; both keep the description", () => {
  expect([...speed.trim({ start: 1000, end: 3000 }).time]).toEqual([1000, 2000, 3000]);
  const slice = sliceByTime(speed, { start: 1000, end: 3000 });
  expect([...slice.time]).toEqual([1000, 2000]);
  expect(slice).toMatchObject({ name: "speed", id: 7, unit: "km/h", origin: speed.origin });
});

test("bounds may be durations or dates, and -1 is a time like any other", () => {
  expect([...speed.trim({ start: "1s", end: "2026-06-11T14:00:02+02:00" }).time]).toEqual([
    1000, 2000,
  ]);
  expect(speed.trim({ end: -1 }).length).toBe(0);
  expect(new Series([1001], [1], { timescale: "ms" }).trim({ end: "1.001s" }).length).toBe(1);
  expectError(() => speed.trim({ start: 5, end: 1 }), "invalid-option", /after end/);
  expectError(() => speed.trim({ start: "500" }), "invalid-option", /not a duration/);
  expectError(() => new Series([0], [0]).trim({ end: new Date(0) }), "invalid-option", /no origin/);
});

test("filterSamples sees value and time", () => {
  expect([...filterSamples(speed, (value, time) => value > 1 && time < 3000).values]).toEqual([2]);
});

test("printing gives a summary", () => {
  expect(inspect(speed).split("\n")[0]).toBe(
    'Series speed "Speed" (id 7): 4 samples, 0 to 3000 ms after 2026-06-11T12:00:00Z; 1 to 4 km/h, 1 missing',
  );
  expect(String(new Log([speed]))).toContain("1 channel, 0 warnings\n  speed: 4 samples");
});

test("the mean is weighted by time and a sample beside NaN stands for half a step", () => {
  expect(statistics(new Series([0, 1, 10], [0, 10, 10])).mean).toBe(9.5);
  expect(statistics(speed)).toMatchObject({ count: 3, missing: 1, min: 1, max: 4, mean: 2.25 });
  expect(statistics(new Series([], []))).toMatchObject({
    count: 0,
    min: Number.NaN,
    mean: Number.NaN,
  });
});
