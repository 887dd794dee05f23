import fc from "fast-check";
import { test } from "vitest";
import { expectClose } from "#testing/assertions";
import { dot } from "./least-squares";
import { filterFor, stepProducts, stepSquares, whiten } from "./whitening";

test("the scans over all steps equal whitening each step in turn, at irregular times", () => {
  const intervals = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 2, maxLength: 30 });
  fc.assert(
    fc.property(intervals, fc.integer({ min: -19, max: -1 }), (gaps, tenths) => {
      const ticks = Float64Array.from(gaps, (_, i) =>
        gaps.slice(0, i).reduce((a, b) => a + b / 20, 0),
      );
      const variances = Float64Array.from(gaps, (gap) => 1 + (gap % 3));
      const filter = filterFor({ ticks, variances }, { white: 1, driving: 2, index: tenths / 10 });
      const steps = gaps.map((_, at) =>
        whiten(
          filter,
          ticks.map((_, i) => Number(i >= at)),
        ),
      );
      const other = ticks.map(Math.cos);
      expectClose(
        stepSquares(filter),
        steps.map((step) => dot(step, step)),
        1e-8,
      );
      expectClose(
        stepProducts(filter, other),
        steps.map((step) => dot(step, other)),
        1e-8,
      );
    }),
  );
});
