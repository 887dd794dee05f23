import { Series } from "@kymo/core";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../fixtures/filters.json";
import { signal } from "../fixtures/signal";
import { zScoreOutliers } from "./index";

test.each(scipy.outliers)(
  "finds what pandas finds at window $window",
  ({ window, sigmas, rows, means }) => {
    const { time, values } = signal(1000);
    const input = new Series(
      time,
      values.map((v, i) => (i % 37 === 5 ? Number.NaN : v)),
    );
    const expected = input.values.map((v, i) => (rows.includes(i) ? means[rows.indexOf(i)] : v));
    expect(rows.length).toBeGreaterThan(3);
    expectClose(zScoreOutliers(input, { window, sigmas, replace: "mean" }).values, expected);
  },
);

test("finds a small spike on a large offset, after a huge one and an infinity", () => {
  const flat = tabulate(300, () => 1e9);
  const input = new Series(
    signal(300).time,
    flat
      .with(50, 1e17)
      .with(120, Infinity)
      .with(200, 1e9 + 0.01),
  );
  expect(zScoreOutliers(input).values).toEqual(flat);
  expect(zScoreOutliers(input, { minThreshold: 1 }).values[200]).toBe(1e9 + 0.01);
  expect(zScoreOutliers(input, { window: "30s", replace: "nan" }).values[200]).toBeNaN();
});

test("refuses a window in which nothing could be an outlier", () => {
  expectError(() => zScoreOutliers(signal(50), { window: 10 }), "invalid-option", /at least 11/);
});
