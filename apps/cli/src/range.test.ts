import { Series } from "@kymo/core";
import { expect, test } from "vitest";
import { parseInstant } from "./flags";
import { describeSpan, resolveBounds } from "./range";

const dated = new Series([0, 120_000], [1, 2], { timescale: "ms", origin: "2011-03-11" });

test.each([
  ["1.001", 1001],
  ["-5", -5000],
  ["1.5min", 90_000],
  ["2011-03-11", 0],
  ["2011-03-11T09:00:10+09:00", 10_000],
])("--from %s is %d on a clock in ms", (text, start) => {
  expect(resolveBounds(dated, { from: parseInstant(text) })).toEqual({ start, end: Infinity });
});

test("a span has dates if the log has", () => {
  expect(describeSpan([dated])).toBe("0 s to 120 s (2011-03-11T00:00:00Z to 2011-03-11T00:02:00Z)");
});
