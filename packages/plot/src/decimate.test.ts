import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decimate } from "./index";
import { planExtremes } from "./pyramid";

const ramp = (length) => Float64Array.from({ length }, (_, i) => i);

test("a one-sample spike in ten million stays visible, at its own time", () => {
  const time = new Float64Array(1e7);
  for (let i = 0; i < time.length; i++) time[i] = i;
  const values = new Float64Array(1e7);
  values[7654321] = 9;
  values[7654322] = -4;
  const drawn = decimate(new Series(time, values), { width: 800 });
  expect(drawn.time.length).toBeLessThanOrEqual(4 * 800);
  expect(drawn.time[drawn.values.indexOf(9)]).toBe(7654321);
  expect(drawn.time[drawn.values.indexOf(-4)]).toBe(7654322);
});

test("NaN and infinity are gaps, at the start and in the middle", () => {
  const values = ramp(10000);
  values[0] = NaN;
  values[5003] = Infinity;
  const drawn = decimate(new Series(ramp(10000), values), { width: 7 });
  expect([...drawn.time].filter((_, i) => Number.isNaN(drawn.values[i]))).toEqual([0, 5003]);
});

test("the neighbours beyond the view are included", () => {
  const series = new Series(ramp(10), ramp(10));
  const times = (view) => [...decimate(series, { width: 100, ...view }).time];
  expect(times({ start: 2.5, end: 4 })).toEqual([2, 3, 4, 5]);
  expect(times({ start: 2.2, end: 2.4 })).toEqual([2, 3]);
  expect(times({ start: 20 })).toEqual([9]);
  expect(decimate(new Series([], []), { width: 5 }).time).toHaveLength(0);
  expect(() => times({ start: 3, end: 2 })).toThrow(/start 3 is after end 2/);
  expect(() => times({ width: 0 })).toThrow(/width/);
});

test("samples that all share one time keep their extremes", () => {
  const values = ramp(100).map((i) => (i === 40 ? -1 : i === 60 ? 500 : i));
  const series = new Series(new Float64Array(100), values, { repeats: "keep" });
  expect([...decimate(series, { width: 3 }).values]).toEqual([0, -1, 500, 99]);
});

const noise = ramp(40000).map((i) => (i % 9001 === 77 ? NaN : Math.sin(i * i)));

test("the pyramid agrees with a plain search", () => {
  const extremes = planExtremes(noise);
  fc.assert(
    fc.property(fc.nat(noise.length), fc.nat(noise.length), (a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      const part = noise.subarray(from, to);
      const finite = part.filter(Number.isFinite);
      const { least, greatest, missing } = extremes(from, to);
      expect(noise[least] ?? Infinity).toBe(finite.reduce((x, y) => Math.min(x, y), Infinity));
      expect(noise[greatest] ?? -2).toBe(finite.reduce((x, y) => Math.max(x, y), -2));
      const gap = part.findIndex(Number.isNaN);
      expect(missing).toBe(gap < 0 ? -1 : from + gap);
    }),
  );
});

test("every pixel keeps its least and greatest, in order", () => {
  const series = new Series(ramp(noise.length), noise);
  const sizes = [fc.nat(9000), fc.integer({ min: 1, max: 20 }), fc.integer({ min: 2, max: 200 })];
  fc.assert(
    fc.property(fc.tuple(...sizes), ([start, width, step]) => {
      const { time, values } = decimate(series, { start, end: start + width * step, width });
      expect(time.every((t, i) => i === 0 || t > time[i - 1])).toBe(true);
      expect(values).toEqual(time.map((t) => noise[t]));
      for (let from = start; from < start + (width - 1) * step; from += step) {
        const part = noise.subarray(from, from + step).filter(Number.isFinite);
        expect(values.includes(Math.min(...part)) && values.includes(Math.max(...part))).toBe(true);
      }
    }),
  );
});
