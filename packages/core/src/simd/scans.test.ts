import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutSimd } from "../internal/simd";
import { isEven, stepRange } from "../time/interval";
import { allFinite } from "../value-range";
import { BINARY } from "./binary";
import { BINARY as PAIRED } from "./paired/binary";
import { allFiniteBySimd } from "./scans";

const ramp = (length) => Float64Array.from({ length }, (_, i) => 5 + i / 8);
const lengths = fc.constantFrom(4096, 4097, 4098, 4099, 8190, 8191, 8192, 8193, 9001);
const nearSeams = fc.tuple(fc.constantFrom(0, 4094, 8188, -1), fc.integer({ min: -3, max: 3 }));
const rowOf = ([seam, shift], length) => (seam + shift + length) % length;

test("the modules are small enough for any browser to compile synchronously", () => {
  for (const binary of [BINARY, PAIRED]) expect(atob(binary).length).toBeLessThan(4096);
});

test("long arrays are scanned by SIMD, unless the plain path is forced", () => {
  expect(allFiniteBySimd(ramp(5000))).toBe(true);
  expect(withoutSimd(() => allFiniteBySimd(ramp(5000)))).toBeUndefined();
});

test("one value that is not finite is found at the ends and seams of the blocks", () => {
  const flaws = fc.constantFrom(Number.NaN, Infinity, -Infinity);
  fc.assert(
    fc.property(lengths, nearSeams, flaws, (length, place, flaw) => {
      const values = ramp(length);
      expect(allFinite(values)).toBe(true);
      values[rowOf(place, length)] = flaw;
      expect(allFinite(values)).toBe(false);
    }),
  );
});

test("one moved time is seen as the plain loops see it", () => {
  fc.assert(
    fc.property(lengths, nearSeams, fc.constantFrom(-0.05, 0.001, 0.05), (length, place, shift) => {
      const time = ramp(length);
      time[rowOf(place, length)] += shift;
      const look = () => [isEven(time, 0.1), stepRange(time)];
      expect(look()).toEqual(withoutSimd(look));
      expect(isEven(time, 0.1)).toBe(shift === 0.001);
    }),
  );
});
