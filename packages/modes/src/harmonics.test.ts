import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import exact from "../fixtures/exact.json";
import { swsh } from "./index";

const errorOf = ([spin, ell, m, theta, phi, re, im]) => {
  const value = swsh(spin, ell, m, theta, phi);
  return Math.hypot(value.re - re, value.im - im);
};

test("harmonics are accurate to 1e-12 at ell = 48, the poles and theta = 1e-10 included", () => {
  expect(Math.max(...exact.harmonics.map(errorOf))).toBeLessThan(1e-12);
});

test("harmonics are accurate to 1e-12 at ell = 1000 away from the poles", () => {
  expect(Math.max(...exact.highHarmonics.map(errorOf))).toBeLessThan(1e-12);
});

test("s = -2, ell = m = 2 is 0.6307831305 at the north pole", () => {
  expect(swsh(-2, 2, 2, 0, 0)).toEqual({ re: expect.closeTo(0.6307831305, 10), im: 0 });
});

test("harmonics are orthonormal up to ell = 32", () => {
  // Fejér's first rule, which the package does not use, is exact for these polynomials.
  const n = 66;
  const nodes = Array.from({ length: n }, (_, j) => {
    const theta = (Math.PI * (j + 0.5)) / n;
    let sum = 1;
    for (let k = 1; k <= n / 2; k++) sum -= (2 * Math.cos(2 * k * theta)) / (4 * k * k - 1);
    return { theta, weight: (4 * Math.PI * sum) / n };
  });
  const cases = fc
    .tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -32, max: 32 }))
    .chain(([spin, m]) => {
      const ell = fc.integer({ min: Math.max(Math.abs(spin), Math.abs(m)), max: 32 });
      return fc.tuple(fc.constant(spin), fc.constant(m), ell, ell);
    });
  fc.assert(
    fc.property(cases, ([spin, m, a, b]) => {
      const at = (ell, theta) => swsh(spin, ell, m, theta, 0).re;
      const inner = (p, q) =>
        nodes.reduce((s, x) => s + x.weight * at(p, x.theta) * at(q, x.theta), 0);
      expect(inner(a, a)).toBeCloseTo(1, 12);
      expect(inner(a, b)).toBeCloseTo(a === b ? 1 : 0, 12);
    }),
  );
});

test("a harmonic is 0 below its spin and NaN at NaN, and impossible indices are refused", () => {
  expect(swsh(2, 1, 0, 1, 1)).toEqual({ re: 0, im: 0 });
  expect(swsh(0, 0, 0, Number.NaN, 0).re).toBeNaN();
  expectError(() => swsh(0, 2, 3, 0, 0), "invalid-option", /m is 3.*-2 to 2/);
  expectError(() => swsh(0.5, 2, 0, 0, 0), "invalid-option", /spin is 0.5/);
  expectError(() => swsh(0, 1001, 0, 0, 0), "invalid-option", /ell is 1001/);
  expectError(() => swsh(0, 1, 0, 0), "invalid-option", /phi is undefined/);
});
