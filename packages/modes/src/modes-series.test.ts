import { Series } from "@kymo/core";
import { TensorSeries } from "@kymo/tensor";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { expectSameModes, randomModes, valuesOf } from "../fixtures/random-modes";
import { ModesSeries } from "./index";

const time = [0, 1, 2, 3];
const f = randomModes({ spinWeight: -2, ellMax: 3, time, name: "h", unit: "m" });
const single = (ell, m, options) => ({ ell, m, series: new Series(time, [1, 2, 3, 4], options) });

test("rows may be nested or flat, real or complex", () => {
  const rows = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  const complex = rows.map((row) => row.map((re) => ({ re, im: 0 })));
  for (const data of [rows, rows.flat(), { re: rows }, complex, complex.flat()]) {
    const modes = new ModesSeries([0, 1], data, { spinWeight: 1, ellMin: 1 });
    expect(modes.LM).toEqual([
      [1, -1],
      [1, 0],
      [1, 1],
    ]);
    expect(valuesOf(modes.mode(1, 0))).toEqual([2, 5, 0, 0]);
  }
});

test("modes that a list leaves out are zero", () => {
  const list = [single(4, -1, { name: "a" }), single(2, 2, { name: "b" })];
  const modes = ModesSeries.fromModes(list, { spinWeight: -2 });
  expect(`${modes}`).toBe("ModesSeries: spin weight -2, ell 2 to 4, 4 times, 0 to 3 s");
  expect([...modes.mode(4, -1).re[0]]).toEqual([1, 2, 3, 4]);
  expectClose(
    modes.norm().values,
    [1, 2, 3, 4].map((x) => x * Math.SQRT2),
  );
  const parts = f.LM.map(([ell, m]) => ({ ell, m, series: f.mode(ell, m) }));
  expectSameModes(ModesSeries.fromModes(parts.reverse(), { spinWeight: -2 }), f);
});

test("an array of factors runs over time, even if there are as many modes as times", () => {
  const ones = new ModesSeries(time, Array(16).fill(1), { spinWeight: 0 });
  expect([...ones.multiply([1, 2, 3, 4]).mode(1, 1).re[0]]).toEqual([1, 2, 3, 4]);
});

test("name, unit and history follow the operations", () => {
  expect(f.dot.eth.trim({ start: 1 })).toMatchObject({ name: "h", unit: "m/s", nTimes: 3 });
  expect([f.multiply(f), f.gridMultiply(f), f.multiply(time), f.norm()].map((x) => x.unit)).toEqual(
    ["m²", "m²", "m", "m"],
  );
  expect(f.bar.Lz().history.map(({ operation }) => operation)).toEqual(["bar", "Lz"]);
  const inKm = randomModes({ spinWeight: -2, ellMax: 3, time, unit: "km" });
  expectSameModes(f.add(inKm), f.multiply(1001));
});

test("interpolate writes into out", () => {
  const out = new Float64Array(2 * f.nModes);
  f.interpolate([2], { out });
  expect(out[2 * f.index(3, 1)]).toBeCloseTo(f.mode(3, 1).re[0][2], 12);
});

test.each([
  ["multiply", (x) => x.multiply(f).tensor],
  ["gridMultiply", (x) => x.gridMultiply(f.bar).tensor],
  ["a grid round trip", (x) => ModesSeries.fromGrid(x.grid(), { spinWeight: -2 }).tensor],
  ["evaluate", (x) => x.evaluate({ theta: 1, phi: 2 })],
  ["eth", (x) => x.eth.tensor],
])("in %s, NaN at one time leaves the other times alone", (_name, operation) => {
  const [clean, holed] = [f, f.multiply([1, Number.NaN, 1, 1])].map((x) => valuesOf(operation(x)));
  expect(holed.filter((_, i) => i % 4 !== 1)).toEqual(clean.filter((_, i) => i % 4 !== 1));
  expect(holed.at(-3)).toBeNaN();
});

test("modes below the spin weight stay zero", () => {
  expect(valuesOf(f.divide(0).mode(1, 0))).toEqual(Array(8).fill(0));
  expect([...f.ethbar.ethbar.norm().values]).toEqual([0, 0, 0, 0]);
});

const later = randomModes({ spinWeight: -2, ellMax: 3, time: [0, 1, 2, 4] });
const make = (row, options) => () => new ModesSeries([0], [row], options);
const list =
  (...modes) =>
  () =>
    ModesSeries.fromModes(modes, { spinWeight: 0 });

test.each([
  ["invalid-option", /spinWeight is undefined/, make([1])],
  ["invalid-option", /unknown option "ellmax"/, make([1], { spinWeight: 0, ellmax: 0 })],
  [
    "invalid-option",
    /ellMin is 2 and ellMax is 1/,
    make([1], { spinWeight: 0, ellMin: 2, ellMax: 1 }),
  ],
  ["length-mismatch", /5 modes.*0 to 1 makes 4/, make([1, 2, 3, 4, 5], { spinWeight: -2 })],
  ["invalid-data", /\(0, 0\) is not zero/, make([1, 2, 3, 4], { spinWeight: 1 })],
  ["invalid-data", /time by modes/, make([[1]], { spinWeight: 0 })],
  ["invalid-option", /at least one mode/, list()],
  ["invalid-option", /m is 3/, list(single(2, 3))],
  ["duplicate-name", /\(2, 1\) is given twice/, list(single(2, 1), single(2, 1))],
  ["unit-mismatch", /unit m/, list(single(2, 1), single(2, 2, { unit: "m" }))],
  ["length-mismatch", /different times/, list(single(2, 1), single(2, 2, { timescale: "ms" }))],
  ["invalid-option", /ell is 4.*0 to 3/, () => f.index(4, 0)],
  ["invalid-option", /m is -3/, () => f.mode(2, -3)],
  ["invalid-option", /ellMax is -1/, () => f.truncateEll(-1)],
  ["invalid-data", /spin weights are -2 and 2/, () => f.add(f.bar)],
  ["invalid-data", /not a ModesSeries/, () => f.subtract(1)],
  ["length-mismatch", /add.*different times/, () => f.add(later)],
  ["length-mismatch", /multiply.*different times/, () => f.multiply(later)],
  ["length-mismatch", /gridMultiply.*different times/, () => f.gridMultiply(later)],
  ["length-mismatch", /array of 16.*4 times/, () => f.multiply(Array(16).fill(1))],
  ["invalid-data", /one value at each time/, () => f.multiply(f.tensor)],
  ["invalid-data", /factor is undefined/, () => f.multiply()],
  ["invalid-data", /quotient/, () => f.divide(f)],
  ["invalid-data", /spin weight is -2/, () => f.real],
  ["invalid-option", /truncator is 2.5/, () => f.multiply(f, { truncator: () => 2.5 })],
  [
    "invalid-option",
    /workingEllMax is 2.*at least 3/,
    () => f.gridMultiply(f, { workingEllMax: 2 }),
  ],
  ["too-few-samples", /7 × 6.*at least 7 × 7/, () => f.grid({ nPhi: 6 })],
  [
    "too-few-samples",
    /ellMax 4/,
    () => ModesSeries.fromGrid(f.grid(), { spinWeight: -2, ellMax: 4 }),
  ],
  [
    "invalid-data",
    /theta by phi/,
    () => ModesSeries.fromGrid(new TensorSeries([0], [1]), { spinWeight: 0 }),
  ],
  ["limit-exceeded", /smaller/, () => f.grid({ nTheta: 1e5 })],
  ["invalid-option", /phi is undefined/, () => f.evaluate({ theta: 1 })],
  ["invalid-option", /not all 0/, () => f.evaluate({ rotor: [0, 0, 0, 0] })],
])("bad input gives %s: %s", (code, message, action) => expectError(action, code, message));
