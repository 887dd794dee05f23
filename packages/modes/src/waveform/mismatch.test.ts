import { Series } from "@kymo/core";
import { TensorSeries } from "@kymo/tensor";
import fc from "fast-check";
import { expect, test } from "vitest";
import sxs from "../../fixtures/mismatch.json";
import { ModesSeries, mismatch } from "../index";

const times = (start, end, step) =>
  Array.from({ length: Math.floor((end - start) / step) + 1 }, (_, i) => start + i * step);

/** Mode m of a chirp, such that delaying it by `shift` and turning it by `phase` gives the plain one. */
function chirp(time, { m = 1, shift = 0, phase = 0, size = 1 } = {}) {
  const rows = time.map((own) => {
    const t = own + shift;
    const amplitude = size * Math.exp(-(((t - 200) / 50) ** 2));
    const angle = m * (0.1 * t + 3e-4 * t * t - phase);
    return { re: amplitude * Math.cos(angle), im: amplitude * Math.sin(angle) };
  });
  return new TensorSeries(time, rows);
}

function modes(time, sizes, change = {}) {
  const list = sizes.map(([ell, m, size]) => ({
    ell,
    m,
    series: chirp(time, { m, size, ...change }),
  }));
  return ModesSeries.fromModes(list, { spinWeight: -2 });
}

const time = times(0, 400, 0.5);
const real = (limit) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * limit) / 1000);

test("the shift and phase of a copy are found between samples, on other times", () => {
  const sizes = [
    [2, 2, 1],
    [2, -2, 1],
    [2, 1, 0.01],
    [2, 0, 0.1],
    [3, 3, 0.02],
  ];
  const property = fc.property(real(70), real(3), (shift, phase) => {
    const other = times(30, 380, 0.4).map((t) => t + 0.1 * Math.sin(t));
    for (const found of [
      mismatch(chirp(time), chirp(other, { shift, phase, size: 1e-21 })),
      mismatch(modes(time, sizes), modes(other, sizes, { shift, phase })),
    ]) {
      expect(found.mismatch).toBeLessThan(1e-8);
      expect(found.shift).toBeCloseTo(shift, 3);
      expect(found.phase).toBeCloseTo(phase, 3);
      expect(found.start).toBeCloseTo(Math.max(other[0] + shift, 0), 3);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3 });
});

test("real series are compared too, across timescales and missing values", () => {
  const values = chirp(time, { shift: 3.3, phase: 1 }).re[0].with(300, NaN);
  const b = new Series(
    time.map((t) => 1000 * t),
    values,
    { timescale: "ms" },
  );
  const found = mismatch(chirp(time).real.toSeries(), b);
  expect(found.mismatch).toBeLessThan(1e-8);
  expect(found.shift).toBeCloseTo(3.3, 3);
  expect(found.phase).toBeCloseTo(1, 3);
});

test("a real signal matches its copy though one is cut at full strength, or does not oscillate", () => {
  const whole = chirp(time).real;
  const part = chirp(times(150, 230, 0.5), { shift: 4 }).real;
  const turned = chirp(times(150, 230, 0.5), { phase: 1 }).real;
  const [early, late] = [190, 200].map(
    (middle) =>
      new Series(
        time,
        time.map((t) => 1 + Math.tanh((t - middle) / 20)),
      ),
  );
  for (const [a, b, shift, phase] of [
    [whole, part, 4, 0],
    [turned, whole, 0, -1],
    [late, early, 10, 0],
  ]) {
    const found = mismatch(a, b);
    expect(found.mismatch).toBeLessThan(1e-9);
    expect(found.shift).toBeCloseTo(shift, 2);
    expect(found.phase).toBeCloseTo(phase, 3);
  }
});

test("a mode that one side lacks counts as zero, and even modes give the phase nearest to 0", () => {
  const found = mismatch(
    modes(time, [
      [2, 2, 4],
      [3, 3, 3],
    ]),
    modes(time, [[2, 2, 1]], { phase: 3 }),
  );
  expect(found.mismatch).toBeCloseTo(1 - 4 / 5, 9);
  expect(found.phase).toBeCloseTo(3 - Math.PI, 4);
});

test("modes of opposite m turn opposite ways", () => {
  const sizes = [
    [2, 2, 1],
    [2, -2, 0.5],
  ];
  const found = mismatch(modes(time, sizes), modes(time, sizes, { phase: 0.6 }));
  expect(found.mismatch).toBeLessThan(1e-12);
  expect(found.phase).toBeCloseTo(0.6, 6);
});

const bell = (t, middle, width) => Math.exp(-(((t - middle) / width) ** 2));
const complex = (values) => new TensorSeries(time, { re: time.map(values), im: time.map(() => 0) });

test("the best shift is found though another is better at whole samples", () => {
  const twice = complex((t) => bell(t, 100, 2.2) + bell(t, 300.25, 2));
  const once = complex((t) => bell(t, 200, 2)).trim({ start: 180, end: 220 });
  expect(mismatch(once, twice).shift).toBeCloseTo(-100.25, 3);
});

test("a shift that leaves out the loud part of both waveforms does not count", () => {
  const early = complex((t) => 0.01 + bell(t, 50, 3) - bell(t, 60, 3));
  const late = complex((t) => 0.01 + bell(t, 350, 10));
  expect(mismatch(early, late).mismatch).toBeGreaterThan(0.1);
});

test("a steady tone is not shifted", () => {
  const tone = new TensorSeries(time, { re: time.map(Math.cos), im: time.map(Math.sin) });
  expect(mismatch(tone, tone)).toMatchObject({ shift: 0, phase: 0, start: 0, end: 400 });
});

test("a range leaves out the rest, and maxShift limits the search", () => {
  const spoilt = chirp(time).add(time.map((t) => (t < 100 ? 1 : 0)));
  expect(mismatch(spoilt, chirp(time)).mismatch).toBeGreaterThan(1e-3);
  expect(mismatch(spoilt, chirp(time), { start: 120 }).mismatch).toBeLessThan(1e-12);
  const late = chirp(time, { shift: 10 });
  const { shift, mismatch: found } = mismatch(chirp(time), late, { maxShift: 0 });
  expect(shift).toBe(0);
  // The overlap of a Gaussian chirp with itself 10 later, in closed form.
  expect(found).toBeCloseTo(1 - Math.exp(-100 / 5000 - (6e-3 * 50) ** 2 / 8), 9);
  expect(mismatch(chirp(time), late, { maxShift: 2.2 }).shift).toBeCloseTo(2.2, 4);
});

test("a noise spectrum weights each frequency by one over its density", () => {
  const [low, high] = [chirp(time), chirp(time, { m: 8 })];
  const noise = { frequency: [0, 0.08, 0.1, 1], density: [1e-46, 1e-46, 3e-46, 3e-46] };
  expect(mismatch(low.add(high), low, { noise, maxShift: 0 }).mismatch).toBeCloseTo(
    1 - Math.sqrt(3 / 4),
    5,
  );
  // Between its points the density is linear: 1 at 0.05 Hz, and 3 at 0.25 Hz.
  const [slow, fast] = [0.05, 0.25].map((hertz) =>
    complex((t) => bell(t, 200, 50) * Math.cos(2 * Math.PI * hertz * t)),
  );
  const sloping = { frequency: [0, 1], density: [0.5, 10.5] };
  expect(mismatch(slow.add(fast), slow, { noise: sloping }).mismatch).toBeCloseTo(
    1 - Math.sqrt(3 / 4),
    3,
  );
  const band = { frequency: [0, 0.08], density: [1, 1] };
  expect(mismatch(low.add(high), low, { noise: band }).mismatch).toBeLessThan(1e-6);
});

test("the mismatch of modes, with its shift and phase, is that of sxs", () => {
  const [a, b] = [sxs.a, sxs.b].map(
    ({ time, re, im }) => new ModesSeries(time, { re, im }, { spinWeight: -2, ellMin: 2 }),
  );
  const found = mismatch(a, b, sxs.range);
  expect(found.mismatch / sxs.best.mismatch).toBeCloseTo(1, 3);
  expect(found.shift).toBeCloseTo(sxs.best.shift, 2);
  expect(found.phase).toBeCloseTo(sxs.best.phase, 3);
  // align2d minimises the difference without normalising, so its best is a little different.
  expect(found.mismatch).toBeLessThanOrEqual(sxs.align2d.mismatch * 1.0005);
  expect(Math.abs(found.shift - sxs.align2d.shift)).toBeLessThan(0.1);
  expect(Math.abs(found.phase - sxs.align2d.phase)).toBeLessThan(0.02);
});

test("what cannot be compared is refused", () => {
  const a = chirp(time);
  expect(() => mismatch(a, a.real)).toThrow(/a complex signal with a real signal/);
  expect(() => mismatch(a, a.multiply(0))).toThrow(/second waveform is zero/);
  const inSeconds = new TensorSeries(
    time.map((t) => 5e-3 * t),
    a.toArray(),
  );
  expect(() => mismatch(a, inSeconds)).toThrow(/steps of 0.5 and 0.0025 s.*one unit/);
  expect(() => mismatch(a, a, { start: 500 })).toThrow(/runs from 0 to 400 s/);
  expect(() => mismatch(a, chirp(times(300, 700, 1)), { maxShift: 5 })).toThrow(/raise maxShift/);
  expect(() => mismatch(a, a, { noise: { frequency: [0, 1], density: [1, 0] } })).toThrow(
    /above 0/,
  );
  expect(() => mismatch(a, a, { noise: { frequency: [20, 99], density: [1, 1] } })).toThrow(
    /in Hz/,
  );
});
