import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import { anyModes, expectSameModes, randomModes, valuesOf } from "../fixtures/random-modes";
import { ModesSeries } from "./index";

const highest = randomModes({ spinWeight: -2, ellMax: 32 });

test("commutators and Casimir operators hold up to ell = 32", () => {
  const commutator = (f, a, b) => f[b]()[a]().subtract(f[a]()[b]());
  fc.assert(
    fc.property(anyModes(32), (f) => {
      for (const side of ["L", "R"]) {
        const [z, plus, minus] = [`${side}z`, `${side}plus`, `${side}minus`];
        expectSameModes(commutator(f, z, plus), f[plus]());
        expectSameModes(commutator(f, z, minus), f[minus]().multiply(-1));
        expectSameModes(commutator(f, plus, minus), f[z]().multiply(2), 1e-11);
        expectSameModes(f[plus]()[minus]().add(f[z]()[z]()).add(f[z]()), f[`${side}squared`]());
      }
      expectSameModes(f.eth.ethbar.subtract(f.ethbar.eth), f.multiply(2 * f.spinWeight), 1e-11);
      expectSameModes(f.eth.Lplus(), f.Lplus().eth);
      expectSameModes(f.eth.bar, f.bar.ethbar);
    }),
    { numRuns: 8, examples: [[highest]] },
  );
});

test("modes come back from any grid that is large enough, up to ell = 32", () => {
  fc.assert(
    fc.property(anyModes(32), fc.nat(3), fc.nat(3), (f, moreTheta, morePhi) => {
      const { spinWeight, ellMin, ellMax } = f;
      const grid = f.grid({ nTheta: 2 * ellMax + 1 + moreTheta, nPhi: 2 * ellMax + 1 + morePhi });
      expectSameModes(ModesSeries.fromGrid(grid, { spinWeight, ellMin, ellMax }), f);
      expectSameModes(ModesSeries.fromGrid(grid, { spinWeight }), f);
    }),
    { numRuns: 15, examples: [[highest, 0, 0]] },
  );
});

test("multiply equals gridMultiply, and both are the product of the values", () => {
  const at = { theta: 0.9, phi: -2, psi: 0.4 };
  fc.assert(
    fc.property(anyModes(32), anyModes(5), (f, g) => {
      const product = f.multiply(g);
      expectSameModes(f.gridMultiply(g, { outputEllMax: product.ellMax }), product);
      expectSameModes(f.gridMultiply(g), f.multiply(g, { truncator: f.ellMax }));
      expectSameModes(f.gridMultiply(g, { outputEllMax: product.ellMax + 3 }), product);
      const expected = f.evaluate(at).multiply(g.evaluate(at));
      expectClose(valuesOf(product.evaluate(at)), valuesOf(expected), 1e-11);
    }),
    { numRuns: 8 },
  );
});

test("multiply equals gridMultiply where both factors reach ell = 32", () => {
  const g = randomModes({ spinWeight: 1, ellMin: 32, ellMax: 32, seed: 9 });
  expectSameModes(highest.gridMultiply(g), highest.multiply(g, { truncator: "max" }));
});

test("a small workingEllMax aliases just as its grid does", () => {
  fc.assert(
    fc.property(anyModes(6), anyModes(6), (f, g) => {
      const workingEllMax = Math.max(f.ellMax, g.ellMax);
      const size = { nTheta: 2 * workingEllMax + 1 };
      const layout = { spinWeight: f.spinWeight + g.spinWeight, ellMax: f.ellMax };
      const expected = ModesSeries.fromGrid(f.grid(size).multiply(g.grid(size)), layout);
      expectSameModes(f.gridMultiply(g, { workingEllMax }), expected);
    }),
    { numRuns: 20 },
  );
});

test("a constant has a grid of one point, and a rotor's length does not matter", () => {
  const one = new ModesSeries([0], [[Math.sqrt(4 * Math.PI)]], { spinWeight: 0 });
  expect(one.grid().shape).toEqual([1, 1, 1]);
  expectClose(valuesOf(one.grid()), [1, 0]);
  expectSameModes(one.gridMultiply(one), one);
  expectClose(
    valuesOf(highest.evaluate({ rotor: Float64Array.of(3, 0, 3, 0) })),
    valuesOf(highest.evaluate({ theta: Math.PI / 2, phi: 0 })),
  );
});
