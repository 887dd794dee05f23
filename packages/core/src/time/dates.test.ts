import fc from "fast-check";
import { expect, test } from "vitest";
import { alignTime, formatDate, parseDate, usualInterval } from "../index";

test("dates keep every nanosecond, also before 1970", () => {
  expect(parseDate("2023-11-14 22:13:20.000000001")).toBe(1700000000000000001n);
  fc.assert(
    fc.property(
      fc.bigInt({ min: -(10n ** 18n), max: 4n * 10n ** 18n }),
      (ns) => parseDate(formatDate(ns)) === ns,
    ),
  );
});

test("alignTime allows for timescale and origin", () => {
  const axis = { time: Float64Array.of(0, 99), timescale: "ns", origin: 1700000000000000001n };
  expect([...alignTime(axis, { timescale: "ns", origin: 1700000000000000000n })]).toEqual([1, 100]);
  const seconds = { time: Float64Array.of(1.001), timescale: "s" };
  expect([...alignTime(seconds, { time: Float64Array.of(1001), timescale: "ms" })]).toEqual([1001]);
});

test("the usual interval sees through rounded stamps and gaps", () => {
  const time = Float64Array.from(
    { length: 601 },
    (_, i) => Math.round((i * 1000) / 60) + (i > 300 ? 5000 : 0),
  );
  expect(usualInterval(time)).toBeCloseTo(1000 / 60, 2);
});
