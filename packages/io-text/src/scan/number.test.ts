import fc from "fast-check";
import { expect, test } from "vitest";
import { scanNumber } from "./number";

function scan(text) {
  const out = new Float64Array(1);
  const end = scanNumber(new TextEncoder().encode(`${text}\n`), 0, out, 0);
  return end === text.length ? out[0] : undefined;
}

test("decimals round exactly as Number does", () => {
  const digits = fc.stringMatching(/^[+-]?\d{1,12}(\.\d{0,14})?([eE][+-]?\d{1,2})?$/);
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  fc.assert(
    fc.property(fc.oneof(digits, doubles), (text) => Object.is(scan(text), Number(text))),
    { numRuns: 20_000 },
  );
});

test.each(
  "9007199254740991 9007199254740993 900719925474099.3 1e22 1e23 -0 .5 5e-324 1e999 0e999".split(
    " ",
  ),
)("the edge %s equals Number", (text) => expect(scan(text)).toBe(Number(text)));

test.each(["", "-", ".", "-.", "1e", "1e+", "e5", "12abc", "0x10", "1.2.3", "--1", "1 2"])(
  "%j is no number",
  (text) => expect(scan(text)).toBeUndefined(),
);

test("long decimals round exactly, also next to the midpoint of two floats", () => {
  const long = fc.stringMatching(/^\d{1,20}\.\d{10,25}e[+-]?[12]?\d{1,2}$/);
  const nearMidpoint = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.nat(40), fc.bigInt(-1n, 1n))
    .map(([mantissa, n, off]) => `${(2n * mantissa + 1n) * 5n ** BigInt(n) + off}e-${n}`);
  fc.assert(
    fc.property(fc.oneof(long, nearMidpoint), (text) => Object.is(scan(text), Number(text))),
    { numRuns: 10_000 },
  );
});
