import { Series } from "@kymo/core";
import { withoutSimd } from "@kymo/core/internal";
import { expect, test } from "vitest";
import * as fast from "../index";
import { BINARY } from "./binary";
import { planSimdTransform } from "./fft";
import { correlateBySimd, medianBySimd } from "./sliding";

const noise = (length, seed = 1) =>
  Float64Array.from({ length }, (_, i) => (Math.sin(i * i + seed) * 1e4) % 1);
const series = (length) =>
  new Series(
    Float64Array.from({ length }, (_, i) => i),
    noise(length),
  );
const distance = (a, b) => a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
const plain = (filter, ...args) => withoutSimd(() => filter(...args));

test("the module is small enough for any browser to compile synchronously", () => {
  expect(atob(BINARY).length).toBeLessThan(4096);
});

test("each kernel uses SIMD, unless the plain path is forced", () => {
  const used = () => [
    planSimdTransform(2 ** 14) !== null,
    correlateBySimd(noise(102), noise(3), new Float64Array(100)),
    medianBySimd(noise(2002), 3, new Float64Array(2000)),
  ];
  expect(used()).toEqual([true, true, true]);
  expect(withoutSimd(used)).toEqual([false, false, false]);
});

test.each([80, 4106, 4107, 9001])("smoothing %i samples equals the plain path", (length) => {
  const data = series(length);
  for (const window of [3, 11, 51, 95, 127, 129]) {
    const { values } = fast.savitzkyGolay(data, { window });
    const expected = plain(fast.savitzkyGolay, data, { window }).values;
    expect(distance(values, expected)).toBeLessThanOrEqual(window < 96 ? 0 : 1e-14);
  }
});

const sizes = [1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 15, 16, 33, 64, 101, 255, 256, 510, 511];
test.each(sizes)("medians of %i samples equal the plain path", (window) => {
  const data = series(514 * window + 4100);
  expect(medianBySimd(data.values, window, new Float64Array(data.length - window))).toBe(true);
  const options = { window, align: "trailing" };
  const expected = plain(fast.movingMedian, data, options).values;
  expect(distance(fast.movingMedian(data, options).values, expected)).toBe(0);
});

test("centred medians with ties equal the plain path, also after a convolution", () => {
  const { time, values } = series(9001);
  const data = new Series(
    time,
    values.map((value) => Math.round(4 * value)),
  );
  const expected = plain(fast.movingMedian, data, { window: 10 }).values;
  for (const window of [11, 127]) {
    fast.savitzkyGolay(data, { window });
    expect(distance(fast.movingMedian(data, { window: 10 }).values, expected)).toBe(0);
  }
});

test.each([2 ** 14, 2 ** 15, 2 ** 16, 2 ** 17, 8191])("an FFT of %i equals the plain path", (n) => {
  for (const direction of ["forward", "inverse"]) {
    const [actual, expected] = [fast.planFft(n), plain(fast.planFft, n)].map((plan) => {
      const parts = [noise(n, 1), noise(n, 2)];
      plan[direction](...parts);
      return parts;
    });
    const limit = 1e-13 * Math.sqrt(direction === "forward" ? n : 1 / n);
    expect(distance(actual[0], expected[0])).toBeLessThan(limit);
    expect(distance(actual[1], expected[1])).toBeLessThan(limit);
  }
});

test.each([
  ["lowPass", fast.lowPass, { cutoff: 0.02, order: 4 }],
  ["highPass", fast.highPass, { cutoff: 0.1, order: 5 }],
  ["bandPass", fast.bandPass, { low: 0.01, high: 0.2, order: 3 }],
])(
  "%s gives the same bits as the plain loop, also after coming to rest",
  (_name, filter, options) => {
    const { time, values } = series(20_001);
    const data = new Series(time, values.fill(values[0], 3000));
    expect(filter(data, options).values).toEqual(plain(filter, data, options).values);
  },
);
