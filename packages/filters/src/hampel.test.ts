import { Series } from "@kymo/core";
import fc from "fast-check";
import { test } from "vitest";
import { samples, tabulate } from "#testing/arbitraries";
import { expectClose } from "#testing/assertions";
import { hampel } from "./index";

const even = (values) =>
  new Series(
    tabulate(values.length, (i) => i),
    values,
  );

function median(values) {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function naive(values, window, sigmas) {
  return values.map((value, i) => {
    const start = i - (window >> 1);
    const near = values.slice(Math.max(start, 0), start + window).filter((x) => !Number.isNaN(x));
    const centre = median(near);
    const spread = median(near.map((x) => Math.abs(x - centre))) * 1.4826;
    return Math.abs(value - centre) > sigmas * spread ? centre : value;
  });
}

test("agrees with sorting every window, NaN included", () => {
  fc.assert(
    fc.property(samples(), fc.integer({ min: 1, max: 50 }), ({ values }, window) => {
      const holed = values.map((value) => (value > 80 ? Number.NaN : Math.round(value / 9)));
      const result = hampel(even(holed), { window, sigmas: 0.7, replace: "median" });
      expectClose(result.values, naive(holed, window, 0.7));
    }),
  );
});

test("a wide window agrees too", () => {
  const values = tabulate(1300, (i) => (i % 97 ? Math.round(50 * Math.sin(i * i)) : Number.NaN));
  expectClose(
    hampel(even(values), { window: 1100, sigmas: 0.7, replace: "median" }).values,
    naive(values, 1100, 0.7),
  );
});

test("an outlier is replaced by the line in time", () => {
  const series = new Series([0, 1, 2, 5, 6], [0, 1, 99, 5, 6]);
  expectClose(hampel(series, { window: "12s" }).values, [0, 1, 2, 5, 6]);
});

test("minThreshold keeps a quantised sensor's one-count changes", () => {
  const values = [5, 5, 5, 6, 5, 5, 5, 5, 90, 5, 5, 5];
  expectClose(
    hampel(even(values)).values,
    values.map(() => 5),
  );
  expectClose(hampel(even(values), { minThreshold: 1 }).values, values.with(8, 5));
});

test.each(["interpolate", "median"])(
  "infinite samples at the ends are outliers (%s)",
  (replace) => {
    const series = even([Infinity, 5, 5, 5, -Infinity]);
    expectClose(hampel(series, { window: 3, replace }).values, [5, 5, 5, 5, 5]);
  },
);

test.each([1, 2, 3, 10, 11, 32])(
  "long finite data agrees with sorting every window of %d",
  (window) => {
    const values = tabulate(17_000, (i) => Math.round(9 * Math.sin(i * i)) / (i % 2 ? 1 : 7));
    for (const sigmas of [0.7, 3]) {
      expectClose(
        hampel(even(values), { window, sigmas, replace: "median" }).values,
        naive(values, window, sigmas),
        0,
      );
    }
  },
);
