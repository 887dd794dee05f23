import { TensorSeries } from "@kymo/tensor";
import { describe, expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import scri from "../fixtures/scri.json";
import { ModesSeries } from "./index";

const read = ({ re, im, ...layout }) => new ModesSeries(scri.time, { re, im }, layout);

function expectRow(tensor, expected, row = scri.row, padding = 0) {
  const part = (columns) => [...Array(padding).fill(0), ...columns.map((column) => column[row])];
  expectClose([...part(tensor.re), ...part(tensor.im)], [...expected.re, ...expected.im], 1e-10);
}

function expectModes(modes, expected, row = scri.row) {
  expect([modes.spinWeight, modes.ellMax]).toEqual([expected.spinWeight, expected.ellMax]);
  expectRow(modes.tensor, expected, row, modes.ellMin ** 2);
}

describe.each(scri.cases)("spin weight $spin agrees with scri", (c) => {
  const [a, b] = [read(c.a), read(c.b)];

  test("in the order of modes", () => {
    expect(b.LM).toEqual(c.LM);
    expect(b.index(3, -1)).toBe(c.index);
  });

  test.each(Object.keys(c.unary))("in %s", (name) => {
    expectModes(typeof a[name] === "function" ? a[name]() : a[name], c.unary[name]);
  });

  test("in sums, scaling, truncation and the norm", () => {
    expectModes(a.add(b), c.add);
    expectModes(a.subtract(b), c.subtract);
    expectModes(a.multiply({ re: 2, im: -0.5 }), c.scale);
    expectModes(a.multiply(c.factor), c.scaleByTime);
    expectModes(a.divide({ re: 2, im: -0.5 }), c.divide);
    expectModes(a.divide(new TensorSeries(scri.time, c.factor)), c.divideByTime);
    expectModes(b.truncateEll(2), c.truncateEll);
    expectClose(a.norm().values, c.norm, 1e-10);
  });

  test("in the calculus", () => {
    for (const [k, expected] of c.interpolate.entries()) {
      expectModes(a.interpolate(scri.newTime, { derivativeOrder: k - 3 }), expected, 1);
    }
    expectModes(a.derivative({ order: 2 }), c.unary.ddot);
    expectModes(a.antiderivative({ order: 2 }), c.unary.iint);
  });

  test("at angles, at rotors and on grids", () => {
    expectRow(
      a.evaluate(scri.angles.map(([theta, phi, psi]) => ({ theta, phi, psi }))),
      c.atAngles,
    );
    expectRow(a.evaluate(scri.rotors.map((rotor) => ({ rotor }))), c.atRotors);
    expectRow(a.grid(), c.grid);
    expectRow(a.grid({ nTheta: 8, nPhi: 10 }), c.gridWide);
  });

  test("in the modes of a grid of noise", () => {
    const grid = new TensorSeries([0], c.fromGrid.values, { shape: [1, 9, 10] });
    expectRow(ModesSeries.fromGrid(grid, { spinWeight: c.spin }).tensor, c.fromGrid.modes, 0);
  });

  test.each(c.products)("in products with spin weight $other.spinWeight", (p) => {
    const other = read(p.other);
    expectModes(a.multiply(other), p.sum);
    expectModes(a.multiply(other, { truncator: "max" }), p.max);
    expectModes(a.multiply(other, { truncator: Math.min }), p.min);
    expectModes(a.multiply(other, { truncator: "min" }), p.min);
    expectModes(a.gridMultiply(other), p.grid);
    expectModes(a.gridMultiply(other, { workingEllMax: 6, outputEllMax: 5 }), p.gridWide);
    expectModes(a.gridMultiply(other, { workingEllMax: 3, outputEllMax: 3 }), p.gridAliased);
  });
});
