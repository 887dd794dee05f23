import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import { interpolate } from "./index";

test("at a repeated time the last sample counts", () => {
  const step = new Series([0, 1, 1, 2], [0, 0, 10, 10], { repeats: "keep" });
  expectClose(interpolate(step, [0.5, 1, 1.5]).values, [0, 10, 10]);
});

test("ends hold by default; outside and maxGap stop data being invented", () => {
  const series = new Series([5, 6, 60], [1, 2, 3]);
  expectClose(interpolate(series, [0, 5.5, 99]).values, [1, 1.5, 3]);
  const strict = interpolate(series, [0, 5.5, 6, 30, 60], { outside: "nan", maxGap: "2s" });
  expectClose(strict.values, [null, 1.5, 2, null, 3]);
});

test("rounding makes no gap and misses no sample", () => {
  const series = new Series([0, 0.3, 0.6, 0.9], [0, 1, 2, 3]);
  expectClose(interpolate(series, [3 * 0.3], { method: "previous" }).values, [3]);
  expectClose(interpolate(series, [0.75], { maxGap: 0.3 }).values, [2.5]);
});

test("a gear or a coded channel takes the previous value", () => {
  expectClose(interpolate(new Series([0, 1], [1, 3]), [0.5], { method: "previous" }).values, [1]);
  const coded = interpolate(new Series([0, 1], [0, 2], { states: ["off", "on", "fault"] }), [0.5]);
  expect(coded).toMatchObject({ values: Float64Array.of(0), states: ["off", "on", "fault"] });
});

test("empty data gives NaN, and unsorted times are refused", () => {
  expectClose(interpolate(new Series([], []), [1]).values, [null]);
  expectError(() => interpolate(new Series([0], [0]), [2, 1]), "time-order", /time\[1\]/);
});

test("every method agrees with a search of all samples", () => {
  fc.assert(
    fc.property(samples(), samples(), ({ time, values }, other) => {
      const series = new Series(time, values);
      const before = (t) =>
        Math.max(
          time.findLastIndex((x) => x <= t),
          0,
        );
      const closest = (t) =>
        time.reduce((best, x, i) => (Math.abs(x - t) < Math.abs(time[best] - t) ? i : best), 0);
      const line = (t, i = before(t)) =>
        t <= time[0] || i === time.length - 1
          ? values[i]
          : (values[i] * (time[i + 1] - t) + values[i + 1] * (t - time[i])) /
            (time[i + 1] - time[i]);
      const at = (method) => interpolate(series, other.time, { method }).values;
      expectClose(
        at("previous"),
        other.time.map((t) => values[before(t)]),
      );
      expectClose(
        at("nearest"),
        other.time.map((t) => values[closest(t)]),
      );
      expectClose(
        at("linear"),
        other.time.map((t) => line(t)),
      );
    }),
  );
});

test("a line to an infinite sample is infinite on either side, as in NumPy", () => {
  const series = new Series([0, 1, 2], [Infinity, 1, Infinity]);
  expect([...interpolate(series, [0.5, 1, 1.5]).values]).toEqual([Infinity, 1, Infinity]);
});
