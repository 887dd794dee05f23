import fc from "fast-check";
import { expect, test } from "vitest";
import { samples } from "#testing/arbitraries";
import { cut, indexAfter, indexBefore, indexNearest, indexRange, Series } from "./index";

test("look-ups agree with a search of all samples", () => {
  fc.assert(
    fc.property(
      samples({ minStep: 0 }),
      fc.integer({ min: -30, max: 99 }),
      ({ time, values }, t) => {
        const series = new Series(time, values, { repeats: "keep" });
        expect(indexBefore(series, t) ?? -1).toBe(time.findLastIndex((x) => x <= t));
        expect(indexAfter(series, t) ?? -1).toBe(time.findIndex((x) => x >= t));
        expect(time[indexNearest(series, t)]).toBe(
          time.toSorted((a, b) => Math.abs(a - t) - Math.abs(b - t))[0],
        );
      },
    ),
  );
});

const series = new Series([0, 1, 2, 3, 4], [0, 1, 2, 3, 4]);

test("many times at once, and a range with both ends", () => {
  expect(indexBefore(series, [3.5, "1500ms", -1])).toEqual([3, 1, undefined]);
  expect(indexNearest(new Series([], []), 1)).toBeUndefined();
  expect(indexRange(series, { start: 1, end: 3 })).toEqual({ from: 1, to: 4 });
});

test.each([
  [{ start: 1, end: 3 }, [1, 2, 3]],
  [{ start: 1, startIndex: 2, endIndex: 3 }, [2, 3]],
  [{ start: 1, end: 3, keep: "outside" }, [0, 4]],
  [{ start: 3, endIndex: 1 }, []],
])("cut with %o", (options, expected) => {
  expect([...cut(series, options).values]).toEqual(expected);
});
