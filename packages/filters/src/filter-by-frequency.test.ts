import { Series } from "@kymo/core";
import { test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import { signal } from "../fixtures/signal";
import { filterByFrequency } from "./index";

test("what is inside a band and what is outside add up to the signal", () => {
  const input = signal(331);
  const inside = filterByFrequency(input, { low: 30, high: 90 }).values;
  const outside = filterByFrequency(input, { low: 30, high: 90, keep: "outside" }).values;
  expectClose(
    inside.map((value, i) => value + outside[i]),
    input.values,
  );
});

test("mirrored ends keep half a cosine, which is not periodic", () => {
  const half = tabulate(100, (i) => Math.cos((Math.PI * (i + 0.5)) / 100));
  const input = new Series(
    tabulate(100, (i) => i / 100),
    half,
  );
  expectClose(filterByFrequency(input, { high: 2, ends: "mirror" }).values, half);
});

test("refuses a missing band and one above Nyquist", () => {
  expectError(() => filterByFrequency(signal(9), {}), "invalid-option", /low, high or both/);
  expectError(
    () => filterByFrequency(signal(9), { high: 600 }),
    "invalid-option",
    /600 Hz.*500 Hz/,
  );
});
