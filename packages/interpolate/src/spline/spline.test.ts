import { Frame, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples, tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../../fixtures/splines.json";
import { cubicSpline, interpolate, pchip } from "../index";

function expectOrders(spline, at, expected, tolerance) {
  for (let order = -3; order <= 3; order++) {
    const { values } = spline.evaluate(at, { derivativeOrder: order });
    // Beyond the degree of a line or parabola both sides hold only rounding.
    expectClose([1, ...values], [1, ...expected[order]], tolerance);
  }
}

test.each(scipy.cases)("every order matches SciPy on $time.length uneven points", (example) => {
  const series = new Series(example.time, example.values);
  expectOrders(cubicSpline(series), example.at, example.cubic, 1e-10);
  expectOrders(pchip(series), example.at, example.pchip, 1e-10);
});

test("every order matches SciPy on 200,000 points", () => {
  const time = tabulate(200_000, (i) => i / 100 + 0.004 * Math.sin(i));
  const series = new Series(
    time,
    time.map((t) => Math.sin(3 * t) + t / 1000),
  );
  expectOrders(cubicSpline(series), scipy.large.at, scipy.large.cubic, 1e-9);
});

test("a cubic comes back exactly, and PCHIP stays between its samples", () => {
  const cubic = (t) => t ** 3 / 50 - t * t + 7;
  fc.assert(
    fc.property(samples({ minLength: 4 }), ({ time, values }) => {
      const middles = time.slice(1).map((t) => t - 0.4);
      expectClose(
        interpolate(new Series(time, time.map(cubic)), middles, { method: "cubic" }).values,
        middles.map(cubic),
        1e-10,
      );
      interpolate(new Series(time, values), middles, { method: "pchip" }).values.forEach((y, i) => {
        expect((y - values[i]) * (y - values[i + 1])).toBeLessThan(1e-9);
      });
    }),
  );
});

test("a NaN blanks only its own column, up to its neighbours", () => {
  const frame = new Frame([0, 1, 2, 3, 4, 5], {
    whole: [0, 1, 4, 9, 16, 25],
    holed: [0, 1, null, 9, 16, 25],
  });
  const result = cubicSpline(frame).evaluate([0.5, 1, 1.5, 3, 4.5]);
  expectClose(result.get("whole").values, [0.25, 1, 2.25, 9, 20.25]);
  expectClose(result.get("holed").values, [0.25, 1, null, 9, 20.25]);
});

test("out receives the columns in turn, and derivatives are per second", () => {
  const frame = new Frame(
    [0, 1000],
    { a: { values: [0, 2], unit: "m" }, b: [0, 6] },
    { timescale: "ms" },
  );
  const out = new Float64Array(4);
  const spline = cubicSpline(frame);
  expect(
    spline.evaluate([500, 2000], { derivativeOrder: 1, outside: "nan", out }).get("a").unit,
  ).toBe("m/s");
  expectClose(out, [2, null, 6, null]);
  expectError(() => spline.evaluate([1], { out }), "length-mismatch", /4 elements.*2/);
  expectError(() => spline.evaluate([1], { out: frame.time }), "invalid-option", /shares memory/);
});

test("says how to resolve repeated times", () => {
  expectError(
    () => cubicSpline(new Series([0, 1, 1], [0, 1, 2], { repeats: "keep" })),
    "repeated-time",
    /resolveRepeats/,
  );
  expectError(() => cubicSpline(new Series([0], [0])), "too-few-samples", /has 1/);
});
