import { concatBytes, withoutSimd } from "@kymo/core/internal";
import fc from "fast-check";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { PAGE_ROWS, snappyDoubles } from "./write-snappy";

/** Checks both paths with another library's decoder, and gives the compressed share of the size. */
function roundTrip(values) {
  const bytes = new Uint8Array(Float64Array.from(values).buffer);
  const blocks = [snappyDoubles(bytes), withoutSimd(() => snappyDoubles(bytes))].map(concatBytes);
  for (const block of blocks) {
    const back = new Uint8Array(bytes.length);
    snappyUncompress(block, back);
    expect(Buffer.compare(back, bytes)).toBe(0);
  }
  return blocks[0].length / bytes.length;
}

test("any values come back", () => {
  const value = fc.oneof(
    fc.double(),
    fc.nat(3),
    fc.nat(2000).map((n) => n / 100),
  );
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, size: "large" }), (values) => {
      roundTrip(values);
    }),
  );
});

test.each([
  ["a constant", () => 1.5, 0.05],
  ["decimal times", (i) => i / 100, 0.8],
  ["repeats beyond a reference's reach", (i) => Math.sin(i % 8192), 1.01],
])("a full page of %s stays small", (_, valueAt, share) => {
  expect(roundTrip(tabulate(PAGE_ROWS, valueAt))).toBeLessThan(share);
});
