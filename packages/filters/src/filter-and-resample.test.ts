import { Frame, Series } from "@kymo/core";
import { test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import { filterAndResample } from "./index";

const tenths = tabulate(21, (i) => i / 10);

test("starts one window in and ends with the last whole window, without a delay", () => {
  const result = filterAndResample(new Series(tenths, tenths), { window: 0.2, interval: "100ms" });
  expectClose(result.time, tenths.subarray(2, 20));
  expectClose(result.values, result.time);
});

test("leaves NaN out, and gives NaN for a window without samples", () => {
  const frame = new Frame([0, 1, 2, 10, 11, 12], { a: [1, Number.NaN, 5, 1, 2, 6] });
  const result = filterAndResample(frame, { window: 2, interval: 5, first: 1 });
  expectClose(result.time, [1, 6, 11]);
  expectClose(result.get("a").values, [3, null, 3]);
});

test("refuses data shorter than the window and an absurd interval", () => {
  const input = new Series(tenths, tenths);
  expectError(
    () => filterAndResample(input, { window: 5, interval: 1 }),
    "too-few-samples",
    /narrow/,
  );
  expectError(
    () => filterAndResample(input, { window: 1, interval: 1e-12 }),
    "invalid-option",
    /interval/,
  );
});
