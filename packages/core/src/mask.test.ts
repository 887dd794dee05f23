import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import {
  convertClock,
  mask,
  maskJumps,
  maskValues,
  resolveRepeats,
  Series,
  shiftTime,
  unwrap,
} from "./index";

const of = (values, options) =>
  new Series(
    values.map((_, i) => i),
    values,
    options,
  );

test("masks by predicate and by value", () => {
  expectClose(mask(of([1, 2, 3]), (value, time) => value > 2 || time === 0).values, [
    null,
    2,
    null,
  ]);
  expectClose(maskValues(of([7999, 1, -7999]), [7999, -7999]).values, [null, 1, null]);
});

test.each([
  [{}, [1, null, null, 9, null, 2]],
  [{ direction: "up" }, [1, null, null, 9, 1, 2]],
  [{ direction: "down" }, [1, null, 9, 9, null, 2]],
  [{ against: "lastKept" }, [1, null, null, null, 1, 2]],
])("maskJumps with %o", (options, expected) => {
  expectClose(maskJumps(of([1, null, 9, 9, 1, 2]), { limit: 1, ...options }).values, expected);
});

test("unwrap takes its period from the unit and steps over NaN", () => {
  expectClose(unwrap(of([350, null, 10, 190, 340, 730], { unit: "deg" })).values, [
    350,
    null,
    370,
    550,
    700,
    730,
  ]);
  expectClose(unwrap(of([3, -3])).values, [3, 2 * Math.PI - 3]);
});

test("times are merged, shifted and recounted", () => {
  const series = new Series([0, 1, 1], [1, 2, 4], {
    repeats: "keep",
    origin: "2020-01-01T00:00:01",
  });
  expectClose(resolveRepeats(series, "mean").values, [1, 3]);
  expect([...shiftTime(series, "-500ms").time]).toEqual([-0.5, 0.5, 0.5]);
  expect([...convertClock(series, { timescale: "ms", origin: "2020-01-01" }).time]).toEqual([
    1000, 2000, 2000,
  ]);
});
