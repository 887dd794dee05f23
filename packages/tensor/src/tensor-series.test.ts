import { Frame, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { TensorSeries } from "./index";

const nested = [
  [
    [1, 2, 3],
    [4, 5, 6],
  ],
  [
    [7, 8, 9],
    [10, 11, 12],
  ],
];
const tensor = new TensorSeries([0, 1], nested, {
  timeAxis: -2,
  name: "h",
  unit: "m",
  metadata: { run: 3 },
});
const complex = new TensorSeries([0, 1], [[{ re: 3, im: 4 }], [1]], { name: "z" });

test("nested and flat data agree, and time is the first axis that fits", () => {
  expect(new TensorSeries([0, 1], nested.flat(2), { shape: [2, 2, 3], timeAxis: 1 }).re).toEqual(
    tensor.re,
  );
  expect(tensor.toArray()).toEqual(nested);
  expect(new TensorSeries([0, 1, 2], nested).timeAxis).toBe(2);
  expect(complex.toArray()).toEqual([[{ re: 3, im: 4 }], [{ re: 1, im: 0 }]]);
  expect(String(tensor)).toBe("TensorSeries h (m): real [2, 2, 3], time on axis 1, 0 to 1 s");
});

test.each([
  [
    () => new TensorSeries([0, 1], [[1, 2], [3]]),
    "length-mismatch",
    /data\[1\] has 1 element; expected 2/,
  ],
  [() => new TensorSeries([0, 1], [1, [2]]), "invalid-data", /an array/],
  [() => new TensorSeries([0, 1], [1, 2, 3]), "length-mismatch", /no axis/],
  [() => new TensorSeries([0], 5), "length-mismatch", /no axis/],
  [() => new TensorSeries([1, 0], [1, 2]), "time-order", /time\[1\]/],
  [() => new TensorSeries([0, 1], { re: [1, 2], im: [1] }), "length-mismatch", /im has \[1\]/],
  [() => tensor.slice([true, false]), "invalid-option", /irregular/],
  [() => tensor.slice(null, { step: -1 }), "time-order", /increase/],
  [() => tensor.slice(2), "invalid-option", /no index 2/],
  [() => tensor.add([1, 2]), "length-mismatch", /does not broadcast/],
  [() => tensor.add(new Series([0, 2], [1, 1])), "length-mismatch", /different times/],
  [() => tensor.sum({ axis: 1 }), "invalid-option", /is time/],
  [() => complex.max(), "invalid-data", /abs/],
  [() => complex.toSeries(), "invalid-data", /not one real signal/],
  [() => tensor.truncate(0), "invalid-option", /above 0/],
  [() => tensor.derivative({ order: 4 }), "invalid-option", /order is 4/],
  [() => tensor.derivative(2), "invalid-option", /options is 2/],
  [
    () => TensorSeries.fromFrame(tensor.toFrame().select(["h[0,0]"])),
    "length-mismatch",
    /1 column,/,
  ],
])("refuses bad input, case %#", (action, code, message) => {
  expectError(action, code, message);
});

test("an index removes any axis but time, and ranges follow Python", () => {
  expect(tensor.slice(-1, 1)).toMatchObject({
    shape: [1, 3],
    timeAxis: 0,
    time: Float64Array.of(1),
  });
  expect(tensor.slice(0, null, { start: -1, step: -2 }).toArray()).toEqual([
    [3, 1],
    [6, 4],
  ]);
  expect(tensor.max({ axis: 0 }).min().toSeries().values).toEqual(Float64Array.of(7, 10));
});

test("a series meets the time axis, and units follow", () => {
  const millimetres = new Series([0, 1], [1000, 2000], { unit: "mm" });
  expect(tensor.add(millimetres).slice(0).toArray()).toEqual([
    [2, 3, 4],
    [6, 7, 8],
  ]);
  expect([tensor.multiply(tensor).unit, tensor.dot.unit, tensor.indexNearest("0.8s")]).toEqual([
    "m²",
    "m/s",
    1,
  ]);
});

test("a frame gives the tensor back whole, whatever its column order", () => {
  for (const original of [tensor.recordModification("calibrate", { gain: 2 }), complex]) {
    const frame = original.toFrame();
    expect(TensorSeries.fromFrame(frame.select(frame.names.toReversed()))).toEqual(original);
  }
  expect(TensorSeries.fromFrame(new Frame([0, 1], complex.toFrame().columns))).toEqual(complex);
  expect(TensorSeries.fromFrame(new Frame([0, 1], { a: [1, 2], b: [3, 4] })).toArray()).toEqual([
    [1, 3],
    [2, 4],
  ]);
});

test("xor is undone exactly for any bits, also through flat arrays", () => {
  fc.assert(
    fc.property(fc.bigUint64Array({ minLength: 12, maxLength: 12 }), (words) => {
      const make = (flat) => new TensorSeries([0, 1, 2, 3], flat, { shape: [4, 3] });
      const there = make(new Float64Array(words.buffer)).xor().toFlat().re;
      expect(new BigUint64Array(make(there).xor({ reverse: true }).toFlat().re.buffer)).toEqual(
        words,
      );
    }),
  );
});

test("an imaginary part takes the real part's unit, and wrong operands are refused", () => {
  const real = new Series([0], [1], { unit: "m" });
  const tensor = TensorSeries.fromSeries(real, new Series([0], [2], { unit: "km" }));
  expect(tensor.toArray()).toEqual([{ re: 1, im: 2000 }]);
  expectError(() => tensor.add(undefined), "invalid-data", /other side is undefined/);
  expectError(() => TensorSeries.fromSeries(new Frame([0], {})), "invalid-data", /a Series/);
});
