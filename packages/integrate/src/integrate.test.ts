import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples, tabulate } from "#testing/arbitraries";
import { expectClose } from "#testing/assertions";
import reference from "../fixtures/smoothed.json";
import {
  averageOverTimeRange,
  cumulativeIntegral,
  integrateOverTimeRange,
  smoothedFilteredIntegration,
} from "./index";

test("the partial intervals at both ends count", () => {
  const ten = new Series([0, 1000, 2000, 3000], [10, 10, 10, 10], { timescale: "ms" });
  expect(averageOverTimeRange(ten, { start: 500, end: 2500 })).toBe(10);
  expect(integrateOverTimeRange(ten, { start: 500, end: 2500 })).toBe(20);
  expect(integrateOverTimeRange(ten, { start: "0.1s", end: "0.2s", targetUnit: "ms" })).toBe(1000);
  expect(averageOverTimeRange(ten, { start: -5000, end: 9000 })).toBe(10);
  expect(averageOverTimeRange(ten, { start: 700, end: 700 })).toBe(10);
  expect(averageOverTimeRange(ten, { start: 4000 })).toBeNaN();
});

test("a step at a repeated time adds no area", () => {
  const step = new Series([0, 1, 1, 2], [0, 0, 10, 10], { repeats: "keep" });
  expect(integrateOverTimeRange(step)).toBe(10);
  expectClose(cumulativeIntegral(step).values, [0, 0, 0, 10]);
});

test.each([
  [undefined, Number.NaN, [0, 2, null, null, null]],
  ["skip", 4, [0, 2, 2, 2, 4]],
  ["interpolate", 8, [0, 2, 4, 6, 8]],
])("missing: %s", (missing, total, running) => {
  const holed = new Series([0, 1, 2, 3, 4], [2, 2, null, 2, 2]);
  expect(integrateOverTimeRange(holed, { missing })).toBe(total);
  expect(integrateOverTimeRange(holed, { missing, end: 1 })).toBe(2);
  expectClose(cumulativeIntegral(holed, { missing }).values, running);
});

test("a line integrates to its closed form over any range", () => {
  const share = fc.integer({ min: 0, max: 1000 });
  fc.assert(
    fc.property(samples({ minLength: 2, minStep: 0 }), share, share, ({ time }, p, q) => {
      const [start, end] = [Math.min(p, q), Math.max(p, q)].map(
        (x) => time[0] + (x / 1000) * (time.at(-1) - time[0]),
      );
      const line = new Series(
        time,
        time.map((t) => 2 * t + 1),
        { repeats: "keep" },
      );
      expect(integrateOverTimeRange(line, { start, end })).toBeCloseTo(
        end ** 2 + end - start ** 2 - start,
        8,
      );
    }),
  );
});

test("long sums do not drift, and units follow", () => {
  const tenth = new Series(
    tabulate(200_001, (i) => i),
    tabulate(200_001, () => 0.1),
    { unit: "m/s" },
  );
  expect(integrateOverTimeRange(tenth)).toBe(20_000);
  expect(cumulativeIntegral(tenth).values.at(-1)).toBe(20_000);
  expect(cumulativeIntegral(tenth).unit).toBe("m");
});

test.each(reference.cases)(
  "smoothedFilteredIntegration matches pandas and SciPy, case %#",
  (example) => {
    const series = new Series(example.time, example.values, { timescale: "us" });
    const { smoothed, integral } = smoothedFilteredIntegration(series, {
      filterWindowSize: example.window,
    });
    expectClose(smoothed.values, example.smoothed, 1e-10);
    expectClose(integral.values, example.integral, 1e-10);
  },
);
