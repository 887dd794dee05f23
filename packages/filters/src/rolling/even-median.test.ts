import fc from "fast-check";
import { expect, test } from "vitest";
import { evenMedian } from "./even-median";
import { evenReach } from "./reach";
import { timeWeights } from "./weights";
import { windowsOfTime } from "./windows";

const noise = (i) => (Math.sin(i * i + 1) * 1e4) % 1;
const shapes = {
  noise,
  ramp: (i) => -i,
  constant: () => 7,
  quantised: (i) => Math.round(3 * noise(i)) + 5,
  spikes: (i) => (i % 37 ? noise(i) : 1e38),
  "every magnitude": (i) => 10 ** (300 * noise(i)),
  "a range that overflows": (i) => (i % 50 ? noise(i) : 1.7e308 * (-1) ** (i / 50)),
  subnormal: (i) => 5e-324 * Math.round(50 + 40 * noise(i)),
};

test.each(Object.keys(shapes))("medians equal those of sorted windows: %s", (shape) => {
  const rows = fc.nat(70);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 900 }), rows, rows, (length, before, after) => {
      const values = Float64Array.from({ length }, (_, i) => shapes[shape](i));
      const expected = values.map((_, i) => {
        const sorted = values.slice(Math.max(i - before, 0), i + after + 1).sort();
        const half = sorted.length >> 1;
        return sorted.length % 2 ? sorted[half] : (sorted[half - 1] + sorted[half]) / 2;
      });
      expect(evenMedian(values, { before, after })).toEqual(expected);
    }),
    { numRuns: 25 },
  );
});

test("decimal steps have one reach", () => {
  const time = Float64Array.from({ length: 5000 }, (_, i) => i / 1000);
  expect(evenReach(time, 0.1, false)).toEqual({ before: 50, after: 50 });
  expect(evenReach(time, 0.1, true)).toEqual({ before: 99, after: 0 });
});

test("a reach is found only where it gives the windows and weights by time", () => {
  const axis = fc.record({
    start: fc.constantFrom(0, -0.7, 1.7e9),
    step: fc.constantFrom(1, 0.1, 1 / 60, 1e-5),
    length: fc.integer({ min: 1, max: 60 }),
    moved: fc.nat(120),
    shift: fc.constantFrom(-1, 1e-14, 1e-9, 0.3),
  });
  const steps = fc.constantFrom(0.5, 1, 2, 2 - 1e-14, 4 + 1e-14, 7.3, 10, 200, Infinity);
  fc.assert(
    fc.property(axis, steps, fc.boolean(), ({ start, step, length, moved, shift }, n, trailing) => {
      const at = (_, i) => start + (i === moved ? i + shift : i) * step;
      const time = Float64Array.from({ length }, at).sort();
      const width = n * step;
      const reach = evenReach(time, width, trailing);
      if (!reach) return;
      const { from, to } = windowsOfTime(time, width, trailing);
      expect(from).toEqual(from.map((_, i) => Math.max(i - reach.before, 0)));
      expect(to).toEqual(to.map((_, i) => Math.min(i + reach.after + 1, length)));
      expect(new Set(timeWeights(time, trailing ? width : width / 2, trailing)).size).toBe(1);
    }),
    { numRuns: 1000 },
  );
});
