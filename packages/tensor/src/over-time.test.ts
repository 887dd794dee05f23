import { describe, expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import numpy from "../fixtures/selection.json";
import { TensorSeries } from "./index";

describe.each(numpy.reductions)("as NumPy, case %#", ({ timeAxis, data, results }) => {
  const tensor = new TensorSeries(numpy.time, data, { timeAxis });

  test.each(Object.entries(results))("%s", (name, { re, im }) => {
    const result =
      name === "sampleMean" ? tensor.overTime("mean", { weight: "sample" }) : tensor.overTime(name);
    const flat = new TensorSeries([0], [result], { timeAxis: 0 }).toFlat();
    expect(flat.shape.slice(1)).toEqual(tensor.elementShape);
    expectClose(flat.re, re, 1e-13);
    expectClose(flat.im ?? [], im ?? [], 1e-13);
  });
});

const gappy = new TensorSeries(
  [0, 1, 2, 6],
  [
    [1, null, 3, 5],
    [null, null, null, null],
  ],
);

test("missing samples are passed over, and an element without any other is NaN", () => {
  for (const [reduction, value] of Object.entries({ sum: 9, min: 1, max: 5, norm: Math.sqrt(35) }))
    expect(gappy.overTime(reduction)).toEqual([value, Number.NaN]);
  expect(gappy.overTime("count")).toEqual([3, 0]);
  expect(gappy.overTime("mean", { weight: "sample" })).toEqual([3, Number.NaN]);
  // Each sample beside the missing one stands for half a step on that side.
  expect(gappy.overTime("mean")).toEqual([(0.5 * 1 + 0.5 * 3 + 4 * 4) / 5, Number.NaN]);
  expect(gappy.slice(0, { stop: 0 }).overTime("mean")).toBeNaN();
});

test("a complex sample is missing if either part is", () => {
  const z = new TensorSeries([0, 1, 2], { re: [3, null, 7], im: [4, 9, null] });
  expect(["sum", "mean", "norm", "count"].map((each) => z.overTime(each))).toEqual([
    { re: 3, im: 4 },
    { re: 3, im: 4 },
    5,
    1,
  ]);
});

test("a range includes both ends, and the mean by time follows the line between samples", () => {
  const ramp = new TensorSeries([0, 1000, 4000], [0, 1, 4], { timescale: "ms" });
  expect(ramp.overTime("sum", { start: "1s", end: 4000 })).toBe(5);
  expect(ramp.overTime("mean", { start: "2s" })).toBeCloseTo(3, 12);
  expect(ramp.overTime("max", { start: "5s" })).toBeNaN();
});

test("with keepAxis the result broadcasts against the tensor, wherever time is", () => {
  const x = new TensorSeries(
    [0, 1],
    [
      [1, 3],
      [10, 30],
    ],
    { timeAxis: 1 },
  );
  expect(x.subtract(x.overTime("mean", { keepAxis: true })).toArray()).toEqual([
    [-1, 1],
    [-10, 10],
  ]);
});

test("bad requests are refused", () => {
  expectError(() => gappy.overTime("median"), "invalid-option", /median/);
  expectError(() => gappy.overTime("sum", { axis: 0 }), "invalid-option", /axis/);
  expectError(() => gappy.overTime("sum", { weight: "time" }), "invalid-option", /antiderivative/);
  expectError(() => gappy.add({ re: 0, im: 1 }).overTime("max"), "invalid-data", /abs/);
  expectError(() => gappy.sum({ axis: 1 }), "invalid-option", /overTime\("sum"\)/);
});
