import { Series } from "@kymo/core";
import { TensorSeries } from "@kymo/tensor";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import python from "../fixtures/radiation.json";
import { anyModes, expectSameModes, randomModes, valuesOf } from "../fixtures/random-modes";
import { about, anyRotor, times } from "../fixtures/rotors";
import { ModesSeries, rotateBasis, rotateField } from "./index";

const strain = new ModesSeries(python.time, python.strain, { spinWeight: -2, ellMin: 2 });
const RUNS = { seed: 21, numRuns: 60 };

function expectFlat(modes, expected) {
  const { re, im } = modes.tensor.toFlat();
  expectClose([...re, ...im], [...expected.re, ...expected.im], 1e-11);
}

describe("agreement with Python", () => {
  const row = strain.trim({ start: python.time[python.row], end: python.time[python.row] });

  test.each(["scri", "sxs"])("rotateBasis equals %s's rotation", (library) => {
    expectFlat(rotateBasis(row, python.constant), python[library].basisByConstant);
    expectFlat(rotateBasis(strain, python.rotors), python[library].basisOverTime);
    const series = new TensorSeries(python.time, python.rotors);
    expectFlat(rotateBasis(strain, series), python[library].basisOverTime);
  });

  test("rotateField equals scri's rotate_physical_system", () => {
    expectFlat(rotateField(row, python.constant), python.fieldByConstant);
  });
});

describe("a constant rotor", () => {
  test("moves the field's value at Q to R Q", () => {
    const property = fc.property(anyModes(7), anyRotor, anyRotor, (f, r, q) => {
      const moved = rotateField(f, r).evaluate({ rotor: times(r, q) });
      expectClose(valuesOf(moved), valuesOf(f.evaluate({ rotor: q })), 1e-11);
    });
    fc.assert(property, RUNS);
  });

  test("composes, and rotateBasis undoes rotateField", () => {
    const property = fc.property(anyModes(7), anyRotor, anyRotor, (f, a, b) => {
      expectSameModes(rotateField(rotateField(f, a), b), rotateField(f, times(b, a)));
      expectSameModes(rotateBasis(rotateBasis(f, a), b), rotateBasis(f, times(a, b)));
      expectSameModes(rotateBasis(rotateField(f, a), a), f);
    });
    fc.assert(property, RUNS);
  });

  test.each([0, 1e-9, 1.1, Math.PI - 1e-9, Math.PI])("is accurate at ℓ = 300, θ = %d", (theta) => {
    const f = randomModes({ spinWeight: -2, ellMin: 300, ellMax: 300 });
    const r = times(about([0, 0, 1], 0.4), times(about([0, 1, 0], theta), about([0, 0, 1], 2)));
    const q = [0.1, -0.7, 0.5, -0.5];
    const turned = rotateField(f, r);
    const moved = turned.evaluate({ rotor: times(r, q) });
    expectClose(valuesOf(moved), valuesOf(f.evaluate({ rotor: q })), 1e-10);
    expectSameModes(rotateBasis(turned, r), f);
  });

  test("about z multiplies by exp(-imα), up to the highest ℓ", () => {
    const f = randomModes({ spinWeight: 1, ellMin: 1000, ellMax: 1000, time: [0] });
    const turned = rotateField(f, about([0, 0, 1], 0.3));
    for (const m of [-1000, -3, 0, 707, 1000]) {
      const phase = { re: Math.cos(0.3 * m), im: -Math.sin(0.3 * m) };
      expectClose(valuesOf(turned.mode(1000, m)), valuesOf(f.mode(1000, m).multiply(phase)), 1e-11);
    }
  });

  test("keeps the description and is recorded", () => {
    const f = randomModes({ spinWeight: -2, ellMax: 3, unit: "m", name: "h", timescale: "ms" });
    const turned = rotateBasis(f, Float64Array.of(0, 1, 0, 0));
    expect(`${turned}`).toBe(`${f}`);
    expect(turned.history.at(-1)).toMatchObject({
      operation: "rotateBasis",
      parameters: { rotor: [0, 1, 0, 0] },
    });
  });
});

describe("a rotor over time", () => {
  const time = [0, 0.13, 0.5, 0.51, 1.7, 2];
  const f = randomModes({ spinWeight: -2, ellMax: 4, time });
  const precessing = (t) => times(about([0, 0, 1], 0.7 * t), about([0.6, 0, 0.8], 4 * t));

  test("is interpolated from another clock, whatever its signs and lengths", () => {
    const ms = Array.from({ length: 401 }, (_, i) => 5 * i + (i % 400 ? Math.sin(i) : 0));
    const rows = ms.map((t, i) => precessing(t / 1000).map((x) => x * [1, -2, -0.5][i % 3]));
    const rotors = new TensorSeries(ms, rows, { timescale: "ms" });
    expectSameModes(rotateField(f, rotors), rotateField(f, time.map(precessing)), 1e-8);
  });

  test("with NaN spoils its own time alone", () => {
    const rotors = time.map((t, i) => (i === 2 ? [Number.NaN, 0, 0, 1] : precessing(t)));
    const missing = [...rotateField(f, rotors).mode(3, 1).re[0]].map(Number.isNaN);
    expect(missing).toEqual([false, false, true, false, false, false]);
  });

  test("on other times is not interpolated across NaN", () => {
    const own = Array.from({ length: 21 }, (_, i) => i / 10);
    const rows = own.map((t, i) => (i === 1 ? [Number.NaN, 0, 0, 1] : precessing(t)));
    const { re } = rotateField(f, new TensorSeries(own, rows)).mode(3, 1);
    expect([...re[0]].slice(1).map(Number.isNaN)).toEqual([true, false, false, false, false]);
  });

  test.each([
    [[1, 0, 0], /four finite numbers/],
    [[0, 0, 0, 0], /not all 0/],
    [undefined, /four finite numbers/],
    [time.slice(1).map(precessing), /5 rotors and the modes have 6 times/],
    [time.map((t) => [t, 0, 0, 0]), /rotor at time 0 is \[0, 0, 0, 0\]/],
    [time.map(() => [1, 0, 0]), /shape \[6,3\]/],
    [new TensorSeries([0, 1.9], [0, 1.9].map(precessing)), /cover 0 to 1.9 s.*trim the modes/],
    [f, /not a TensorSeries/],
  ])("refuses bad rotor %#", (rotor, message) => {
    expect(() => rotateField(f, rotor)).toThrow(message);
  });

  test("refuses data that is not modes", () => {
    expect(() => rotateField(f.tensor, [1, 0, 0, 0])).toThrow(/not a ModesSeries/);
  });
});

test("a list of rotors turns modes whose times repeat", () => {
  const series = new Series([0, 1, 1], [1, 2, 3], { repeats: "keep" });
  const modes = ModesSeries.fromModes([{ ell: 1, m: 1, series }], { spinWeight: 0 });
  const turned = rotateField(modes, [
    [1, 0, 0, 0],
    [1, 0, 0, 0],
    [0, 0, 0, 1],
  ]);
  expectClose([...turned.mode(1, 1).re[0]], [1, 2, -3], 1e-14);
});
