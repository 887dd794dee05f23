import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { peak } from "../fixtures/selection.json";
import { TensorSeries } from "./index";

const of = (values) => new TensorSeries([...values.keys()], values);

test("the time of the largest norm is that of sxs, which skips the first quarter", () => {
  const h = new TensorSeries(peak.time, peak.data);
  const start = h.time[h.nTimes >> 2];
  expect([h.timeOfMaxNorm(), h.timeOfMaxNorm({ start })]).toEqual([peak.whole, peak.skipped]);
  // The search in sxs stops within 1e-5.
  expect(h.timeOfMaxNorm({ start, refine: true })).toBeCloseTo(peak.refined, 4);
});

test("refining finds the top of a cubic on uneven times, in any timescale", () => {
  const steps = fc.array(fc.integer({ min: 5, max: 20 }), { minLength: 4, maxLength: 30 });
  fc.assert(
    fc.property(
      steps,
      fc.integer({ min: 1, max: 99 }),
      fc.constantFrom("s", "ms"),
      (steps, percent, timescale) => {
        let now = 1e6;
        const time = steps.map((step) => (now += step));
        const top = time[0] + ((now - time[0]) * percent) / 100;
        const values = time.map((t) => (t - top) ** 3 / 2000 - (t - top) ** 2);
        expect(
          new TensorSeries(time, values, { timescale }).timeOfMax({ refine: true }),
        ).toBeCloseTo(top, 6);
      },
    ),
    { seed: 1 },
  );
});

test("a component keeps its sign, the first of equals wins, and NaN is passed over", () => {
  const x = of([null, 2, -9, 2]);
  expect([x.timeOfMax(), x.timeOfMaxNorm(), x.timeOfMax({ start: "2s" })]).toEqual([1, 2, 3]);
  expect([of([null, null]).timeOfMax(), x.timeOfMax({ start: 9 })]).toEqual([
    Number.NaN,
    Number.NaN,
  ]);
});

test.each([
  [[1], 0],
  [[0, 1, 2, 3], 3],
  [[5, 5, 5, 5], 0],
  [[0, Infinity, 1, 0], 1],
  [[0, 5, 8, null, 7], 2],
  [[9, null, 6, 10, 10, 6], 3.5],
])("refining %j stays among the samples that have values", (values, expected) => {
  expect(of(values).timeOfMax({ refine: true })).toBeCloseTo(expected, 12);
});

test("several elements, complex values and unknown options are refused", () => {
  expectError(() => of([[1, 2]]).timeOfMax(), "invalid-data", /slice it/);
  expectError(() => of([{ re: 1, im: 2 }]).timeOfMax(), "invalid-data", /abs/);
  expectError(() => of([1]).timeOfMaxNorm({ interpolate: true }), "invalid-option", /interpolate/);
});

test("the spline stops at a repeated time", () => {
  const time = [0, 1, 1, 2, 3, 4, 4];
  const values = time.map((t, i) => (i === 1 || i === 6 ? -50 : -((t - 2.25) ** 2)));
  const tensor = TensorSeries.fromSeries(new Series(time, values, { repeats: "keep" }));
  expect(tensor.timeOfMax({ refine: true })).toBeCloseTo(2.25, 12);
});
