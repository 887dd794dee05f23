import { Series } from "@kymo/core";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../fixtures/savitzky-golay.json";
import { savitzkyGolay } from "./index";

const even = (values) =>
  new Series(
    tabulate(values.length, (i) => i / 100),
    values,
  );

test.each(scipy.cases)(
  "matches SciPy at window $window, order $order",
  ({ values, window, order, expected }) => {
    expectClose(savitzkyGolay(even(values), { window, order }).values, expected, 1e-10);
  },
);

test("at window 201 and order 8 the weights sum to 1 and polynomials pass unchanged", () => {
  const options = { window: 201, order: 8 };
  const weights = savitzkyGolay(even(tabulate(801, (i) => Number(i === 400))), options).values;
  expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  const polynomial = tabulate(500, (i) => (i / 200 - 1) ** 8 - 3 * (i / 200) ** 5 + 2);
  expectClose(savitzkyGolay(even(polynomial), options).values, polynomial);
});

test("uneven sampling is not treated as even: a line in time stays that line", () => {
  const time = tabulate(100, (i) => i + 0.4 * Math.sin(i * i) + (i > 50 ? 500 : 0));
  const line = new Series(time, time.with(20, Number.NaN));
  expectClose(savitzkyGolay(line).values, line.values);
  expectError(() => savitzkyGolay(line, { uneven: "error" }), "uneven-sampling", /resample/);
});

test("refuses a window that is even or too short for the order", () => {
  expectError(() => savitzkyGolay(even([1]), { window: 10 }), "invalid-option", /odd/);
  expectError(
    () => savitzkyGolay(even([1, 2]), { window: "20ms", order: 3 }),
    "invalid-option",
    /3 samples/,
  );
});
