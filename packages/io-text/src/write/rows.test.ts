import { withoutSimd } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BINARY } from "../simd/write/binary";
import { encodeRows } from "./rows";

const decode = (chunks) => Buffer.concat([...chunks]).toString();
const spell = (value) => (Object.is(value, -0) ? "-0" : String(value).replace("Infinity", "inf"));

function expectSpelt(numbers) {
  const values = Float64Array.from(numbers);
  const lines = decode(encodeRows([{ values, after: "\n" }], 0, values.length)).split("\n");
  expect(numbers.filter((value, k) => lines[k] !== spell(value))).toEqual([]);
}

/** The double and its two neighbours on each side, with both signs. */
function around(value) {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  const near = new Float64Array(BigInt64Array.from([-2n, -1n, 0n, 1n, 2n], (k) => bits + k).buffer);
  return [...near].flatMap((one) => [one, -one]);
}

test("the module is small enough for any browser to compile synchronously", () => {
  expect(atob(BINARY).length).toBeLessThan(4096);
});

test("numbers near every power of two and of ten are spelt as JavaScript spells them", () => {
  const twos = Array.from({ length: 2099 }, (_, k) => 2 ** (k - 1074));
  const tens = Array.from({ length: 633 }, (_, k) => Number(`1e${k - 324}`));
  expectSpelt([...twos, ...tens, 9999999.99999999, 0.1 + 0.2].flatMap(around));
  expectSpelt(Array.from({ length: 1000 }, (_, k) => k * Number.MIN_VALUE));
});

test("so are decimals, float32s, halves of large numbers and any other bits", () => {
  const decimal = fc
    .tuple(fc.integer(), fc.nat(999_999), fc.integer({ min: -24, max: 12 }), fc.nat(6))
    .map(([high, low, power, cut]) => Number(`${high}${String(low).slice(cut)}e${power}`));
  const tie = fc.tuple(fc.maxSafeInteger(), fc.nat(8)).map(([whole, k]) => whole / 2 ** k);
  const number = fc.oneof(decimal, tie, fc.double(), fc.float(), fc.integer());
  expectSpelt(fc.sample(number, { numRuns: 50_000, seed: 1 }));
});

test("states and texts of any length come out as they do through strings", () => {
  const text = fc.string({ unit: "grapheme", maxLength: 40, size: "max" });
  const value = fc.oneof(fc.integer({ min: -1, max: 4 }), fc.constantFrom(-0, 0.5), fc.double());
  const column = fc.record({
    values: fc.array(value, { minLength: 9, maxLength: 9 }).map((own) => Float64Array.from(own)),
    states: fc.option(fc.array(text, { maxLength: 4 }), { nil: undefined }),
    after: text,
  });
  fc.assert(
    fc.property(fc.array(column, { minLength: 1 }), fc.nat(9), (columns, from) => {
      const write = () => decode(encodeRows(columns, from, 9));
      expect(write()).toBe(withoutSimd(write));
    }),
    { seed: 1 },
  );
});
