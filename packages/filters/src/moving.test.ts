import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples, tabulate } from "#testing/arbitraries";
import { expectClose } from "#testing/assertions";
import { signal } from "../fixtures/signal";
import { movingAverage, movingMedian } from "./index";
import { timeWeights } from "./rolling/weights";

test("a huge value leaves no trace in a trailing mean", () => {
  const input = new Series([0, 1, 2, 3, 4], [1e17, 1, 1, 1, 1]);
  const { values } = movingAverage(input, { window: 2, align: "trailing" });
  expect([...values]).toEqual([1e17, 5e16, 1, 1, 1]);
});

test("samples weigh the time around them; repeats share it and gaps do not count", () => {
  const time = Float64Array.of(0, 1, 1, 4, 100, 102);
  expect([...timeWeights(time, 10, false)]).toEqual([1, 1, 1, 3, 2, 2]);
  expect([...timeWeights(time, 10, true)]).toEqual([1, 0.5, 0.5, 3, 2, 2]);
});

test("a dense burst does not outweigh a sparse stretch", () => {
  const time = [0, 1, 2, 3, 4, ...tabulate(101, (i) => 4.5 + i / 100), 6, 7, 8, 9, 10];
  const input = new Series(
    time,
    time.map((t) => (t > 4 && t < 6 ? 11 : 0)),
  );
  // The burst stands for 1.5 of 11 seconds.
  expect(movingAverage(input, { window: 10 }).values[55]).toBeCloseTo(1.5, 12);
  expect(movingMedian(input, { window: 10 }).values[55]).toBe(0);
});

test.each([0, 1.7e9])("rounding in times from %d s changes no window and no weight", (start) => {
  const exact = signal(500);
  const rounded = new Series(
    exact.time.map((t) => start + t / 1000),
    exact.values,
  );
  for (const filter of [movingAverage, movingMedian]) {
    for (const align of ["centered", "trailing"] as const) {
      const options = { window: "10ms", align };
      expectClose(filter(rounded, options).values, filter(exact, options).values);
    }
  }
});

test("equals the naive weighted mean and median on uneven times with repeats and NaN", () => {
  const inputs = samples({ minStep: 0, maxLength: 300 });
  fc.assert(
    fc.property(
      inputs,
      fc.integer({ min: 1, max: 200 }),
      fc.boolean(),
      (data, window, trailing) => {
        const input = new Series(
          data.time,
          data.values.map((v) => (v > 80 ? Number.NaN : v)),
          { repeats: "keep" },
        );
        const weights = timeWeights(input.time, trailing ? window : window / 2, trailing);
        const rows = data.time.map((t, j) => ({ t, j, v: input.values[j], w: weights[j] }));
        const expected = rows.map((own) => {
          if (Number.isNaN(own.v)) return [own.v, own.v, own.v];
          const inside = rows
            .filter(({ t, j }) =>
              trailing ? j <= own.j && t > own.t - window : Math.abs(t - own.t) <= window / 2,
            )
            .filter(({ v }) => !Number.isNaN(v))
            .sort((a, b) => a.v - b.v);
          const total = inside.reduce((sum, { w }) => sum + w, 0);
          const reaching = (share) => {
            let sum = 0;
            return (
              inside.find(({ w }) => {
                sum += w;
                return sum > share * total;
              })?.v ?? Number.NaN
            );
          };
          return [
            inside.reduce((sum, { v, w }) => sum + v * w, 0) / total,
            reaching(0.5 - 1e-9),
            reaching(0.5 + 1e-9),
          ];
        });
        const options = { window, align: trailing ? "trailing" : "centered" } as const;
        expectClose(
          movingAverage(input, options).values,
          expected.map(([mean]) => mean),
        );
        expectClose(
          movingMedian(input, options).values,
          expected.map(([, a, b]) => (a + b) / 2),
        );
      },
    ),
  );
});
