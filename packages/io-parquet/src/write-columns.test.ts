import fc from "fast-check";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { cursorOn } from "./cursor";
import { encodeNumbers } from "./write-columns";
import { PAGE_ROWS } from "./write-snappy";

/** Decodes the column with another library, compares the bits, and gives its dictionary's size. */
function roundTrip(values) {
  const { page, dictionary } = encodeNumbers(values);
  const bitsOf = (array) => new BigInt64Array(array.slice().buffer);
  let back = bitsOf(page.slice(0, dictionary ? 0 : undefined));
  if (dictionary) {
    const indices = new Int32Array(values.length + 8);
    const cursor = cursorOn(page.slice(1));
    readRleBitPackedHybrid(cursor, page[0], indices.subarray(0, values.length), page.length - 1);
    const entries = bitsOf(dictionary.page);
    back = BigInt64Array.from(indices.subarray(0, values.length), (index) => entries[index]);
  }
  expect(Buffer.compare(Buffer.from(back.buffer), Buffer.from(values.buffer))).toBe(0);
  return dictionary?.count;
}

test("runs of any values come back bit for bit", () => {
  const value = fc.oneof(fc.constantFrom(0, -0, NaN, Infinity), fc.nat(5), fc.double());
  fc.assert(
    fc.property(
      fc.array(fc.tuple(value, fc.integer({ min: 1, max: 90 })), { minLength: 1 }),
      (runs) => {
        roundTrip(Float64Array.from(runs.flatMap(([x, count]) => Array(count).fill(x))));
      },
    ),
  );
});

test("a dictionary is used for up to 2^15 distinct values, with every width of index", () => {
  for (let bits = 0; bits <= 15; bits++) {
    expect(roundTrip(tabulate(PAGE_ROWS, (i) => ((7 * i) % 2 ** bits) / 10))).toBe(2 ** bits);
  }
  expect(roundTrip(tabulate(PAGE_ROWS, (i) => i % (2 ** 15 + 1)))).toBeUndefined();
});
