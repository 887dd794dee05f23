import { Series } from "@kymo/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import scipy from "../fixtures/derivatives.json";
import { antiderivative, derivative } from "./index";

const series = new Series(
  scipy.time.map((t) => t * 1000),
  scipy.values,
  { timescale: "ms", unit: "m/s" },
);

test.each([-3, -2, -1, 0, 1, 2, 3])("order %d matches SciPy, per second", (order) => {
  expectClose(derivative(series, { order }).values, scipy.spline[order], 1e-10);
  expectClose(antiderivative(series, { order }).values, scipy.spline[0 - order], 1e-10);
});

test("units follow", () => {
  expect([derivative(series).unit, antiderivative(series).unit]).toEqual(["m/s²", "m"]);
});

test("differences match numpy.gradient, and cope with repeats and NaN", () => {
  expectClose(derivative(series, { method: "difference" }).values, scipy.gradient);
  const rough = new Series([0, 1, 1, 2, 3], [0, 1, 3, null, 6], { repeats: "keep" });
  expectClose(derivative(rough, { method: "difference" }).values, [2, 2, 2, null, 2]);
});
