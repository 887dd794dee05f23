import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import sxs from "../fixtures/selection.json";
import { TensorSeries } from "./index";

const upTo = (length) => Array.from({ length }, (_, i) => i);
const positions = (shape) => upTo(shape.reduce((a, b) => a * b));

describe.each(sxs.slices)("as sxs, with time on axis $timeAxis", ({ shape, timeAxis, cases }) => {
  const tensor = new TensorSeries(sxs.time, positions(shape), { shape, timeAxis });

  test.each(cases)("$selectors", ({ selectors, result }) => {
    if (!result) return expectError(() => tensor.slice(...selectors), "invalid-option", /slice: /);
    const part = tensor.slice(...selectors);
    expect({
      shape: part.shape,
      timeAxis: part.timeAxis,
      time: [...part.time],
      values: [...part.toFlat().re],
    }).toEqual(result);
  });

  test("a mask is refused, and so is a misspelt selector", () => {
    for (const selector of [tensor, tensor.toArray(), "…", "newAxis"])
      expectError(() => tensor.slice(selector), "invalid-option", /irregular.*"newaxis"/);
  });
});

/** The items that a range picks, found by walking through them. */
function walk(items, range) {
  const { start, stop, step = 1 } = range ?? {};
  const place = (index) => (index < 0 ? index + items.length : index);
  const sign = Math.sign(step);
  return (sign > 0 ? upTo(items.length) : upTo(items.length).reverse())
    .filter((i) => start === undefined || sign * (i - place(start)) >= 0)
    .filter((i) => stop === undefined || sign * (i - place(stop)) < 0)
    .filter((_, k) => k % step === 0)
    .map((i) => items[i]);
}

/** Indexes nested arrays. `toTime` counts the axes that are left before time. */
function naive(data, [selector, ...rest], toTime) {
  if (selector === undefined) return data;
  if (selector === "newaxis") return [naive(data, rest, toTime)];
  const inner = (item) => naive(item, rest, toTime - 1);
  if (typeof selector !== "number") return walk(data, selector).map(inner);
  return toTime === 0 ? [inner(data.at(selector))] : inner(data.at(selector));
}

test("any selection equals that of a naive indexer, and survives a frame", () => {
  const bound = fc.integer({ min: -6, max: 6 });
  const axis = fc.integer({ min: 1, max: 4 }).chain((length) =>
    fc.record({
      length: fc.constant(length),
      selector: fc.oneof(
        fc.integer({ min: -length, max: length - 1 }),
        fc.constant(null),
        fc.record(
          { start: bound, stop: bound, step: fc.constantFrom(-2, -1, 1, 2, 3) },
          { requiredKeys: [] },
        ),
      ),
    }),
  );
  const axes = fc.array(axis, { minLength: 1, maxLength: 4 });
  const places = fc.array(fc.nat(9), { maxLength: 2 });
  fc.assert(
    fc.property(axes, fc.nat(), fc.nat(), fc.nat(2), places, (axes, where, from, most, added) => {
      const shape = axes.map(({ length }) => length);
      const timeAxis = where % shape.length;
      const time = upTo(shape[timeAxis]).map((i) => i * i + i / 2);
      const re = positions(shape);
      const tensor = new TensorSeries(
        time,
        { re, im: re.map((x) => x + 0.5) },
        { shape, timeAxis },
      );
      const selectors = axes.map(({ selector }) => selector);
      const at = from % (shape.length + 1);
      const hidden = selectors.splice(at, most, "...").map(() => null);
      const inTime = selectors.toSpliced(at, 1, ...hidden)[timeAxis];
      for (const place of added) selectors.splice(place % (selectors.length + 1), 0, "newaxis");
      if (inTime?.step < 0)
        return expectError(() => tensor.slice(...selectors), "time-order", /increase/);

      const part = tensor.slice(...selectors);
      const spelled = selectors.flatMap((each) => (each === "..." ? hidden : [each]));
      expect(part.toArray()).toEqual(naive(tensor.toArray(), spelled, timeAxis));
      expect([...part.time]).toEqual(naive(time, [inTime], 0));
      expect(part.timeBroadcast.toArray()).toEqual(
        naive(tensor.timeBroadcast.toArray(), spelled, timeAxis),
      );
      expect(TensorSeries.fromFrame(part.toFrame()).toFlat()).toEqual(part.toFlat());
    }),
    { numRuns: 500, seed: 1 },
  );
});
