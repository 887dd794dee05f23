import { Series } from "@kymo/core";
import { TensorSeries } from "@kymo/tensor";
import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateCutoff, fixedFrequencyIntegral, ModesSeries } from "../index";

const times = (length, step = 1) => Array.from({ length }, (_, i) => i * step);
const tone = (time, hertz) => time.map((t) => Math.cos(2 * Math.PI * hertz * t));

/** exp(g) or its first or second derivative, for a chirp g that runs from ω = 0.05 to 0.25. */
function chirp(time, order, options?) {
  const rows = time.map((t) => {
    const g = [t / 2000, -(0.05 * t + 5e-5 * t * t)];
    const [x, y] = [1 / 2000, -(0.05 + 1e-4 * t)];
    const [p, q] = [
      [1, 0],
      [x, y],
      [x * x - y * y, 2 * x * y - 1e-4],
    ][order];
    const [c, s] = [Math.cos(g[1]), Math.sin(g[1])].map((part) => part * Math.exp(g[0]));
    return { re: p * c - q * s, im: p * s + q * c };
  });
  return new TensorSeries(time, rows, options);
}

/** The greatest relative error away from the ends. */
function worst(found, expected) {
  const errors = found.subtract(expected).abs.divide(expected.abs).trim({ start: 400, end: 1700 });
  return Math.max(...errors.re[0].filter((error) => !Number.isNaN(error)));
}

test.each([1, 2] as const)("order %i recovers a chirp, with an estimated cutoff", (order) => {
  const time = times(2001);
  const found = fixedFrequencyIntegral(chirp(time, 2).add(1e-6), { order, taperLength: 150 });
  expect(worst(found, chirp(time, 2 - order))).toBeLessThan(0.01);
});

test("the estimate is a little below the lowest frequency, whatever the offset and noise", () => {
  const noise = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 2001, maxLength: 2001 });
  const property = fc.property(noise, fc.integer({ min: -9, max: 9 }), (values, offset) => {
    const data = chirp(times(2001), 2).add(values.map((x) => 1e-5 * x + 1e-3 * offset));
    const omega = 2 * Math.PI * estimateCutoff(data);
    expect(omega).toBeGreaterThan(0.025);
    expect(omega).toBeLessThan(0.05);
  });
  fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
});

test("the estimate passes over a faint slow tone, and finds a start that drift hides", () => {
  const time = times(1000);
  /** A pulse in the middle with this amplitude in each bin. */
  const pulse = (amplitude) =>
    new Series(
      time,
      time.map((t) =>
        times(300).reduce(
          (sum, k) => sum + amplitude(k) * Math.cos((2 * Math.PI * k * (t - 500)) / 1000),
          0,
        ),
      ),
    );
  const faint = pulse((k) => (k >= 200 ? 1 : k === 20 ? 1e-3 : 0));
  expect(estimateCutoff(faint)).toBeCloseTo(0.75 * 0.2, 9);
  const hidden = pulse((k) => (k <= 10 ? 20 : k >= 30 && k <= 80 ? k : 0));
  expect(estimateCutoff(hidden)).toBeCloseTo(0.75 * 0.03, 9);
});

test("a fast wave is kept where only the steps near it are short", () => {
  const time = [...times(900, 2), ...times(1000, 0.2).map((t) => 1800 + t)];
  const [u, omega] = [time.map((t) => (t - 1900) / 20), 2];
  const wave = u.map((x, i) => Math.exp(-x * x) * Math.sin(omega * time[i]));
  const slope = u.map(
    (x, i) => omega * Math.exp(-x * x) * Math.cos(omega * time[i]) - (x / 10) * wave[i],
  );
  const { values } = fixedFrequencyIntegral(new Series(time, slope), { cutoff: 0.1 });
  expect(Math.max(...values.map((value, i) => Math.abs(value - wave[i])))).toBeLessThan(1e-3);
});

test("uneven times and missing values cost nothing but their own rows", () => {
  const jitter = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 2001, maxLength: 2001 });
  const property = fc.property(jitter, fc.integer({ min: 1, max: 1400 }), (tenths, lost) => {
    const time = tenths.map((tenth, i) => i + tenth / 10);
    const data = chirp(time, 2).multiply(time.map((_, i) => (i === 0 || i === lost ? NaN : 1)));
    const found = fixedFrequencyIntegral(data, { order: 2, cutoff: 0.006, taperLength: 150 });
    expect(time.flatMap((_, i) => (Number.isNaN(found.re[0][i]) ? [i] : []))).toEqual([0, lost]);
    expect(worst(found, chirp(time, 0))).toBeLessThan(0.01);
  });
  fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
});

test("a mode's cutoff is |m| / 2 times the given one, and half of it for m = 0", () => {
  const time = times(100);
  const series = new TensorSeries(time, tone(time, 0.01), { unit: "1/s^2" });
  const orders = [-3, 0, 1, 2];
  const psi4 = ModesSeries.fromModes(
    orders.map((m) => ({ ell: 3, m, series })),
    { spinWeight: -2 },
  );
  const h = fixedFrequencyIntegral(psi4, { order: 2, cutoff: 0.1 });
  [0.15, 0.05, 0.05, 0.1].forEach((cutoff, k) => {
    expect(h.mode(3, orders[k]).re[0][0]).toBeCloseTo(-1 / (2 * Math.PI * cutoff) ** 2, 10);
  });
  expect(h).toMatchObject({ spinWeight: -2, ellMin: 3, ellMax: 3, unit: "1" });
});

test("the estimate for modes is scaled to |m| = 2, and passes over m = 0", () => {
  const series = chirp(times(2001), 2);
  const slow = new TensorSeries(series.time, tone(times(2001), 0.003));
  const modes = [
    { ell: 4, m: -4, series },
    { ell: 2, m: 0, series: slow },
  ];
  const found = estimateCutoff(ModesSeries.fromModes(modes, { spinWeight: -2 }));
  expect(found).toBeCloseTo(estimateCutoff(series) / 2, 12);
});

test("a real series in milliseconds is integrated over seconds, keeping a repeat's last value", () => {
  const time = times(1000);
  const series = new Series(time.toSpliced(5, 0, 5), tone(time, 0.02).toSpliced(5, 0, 99), {
    timescale: "ms",
    origin: 7n,
    name: "a",
    unit: "m/s^2",
    repeats: "keep",
  });
  const speed = fixedFrequencyIntegral(series, { cutoff: 15 });
  expect(speed).toMatchObject({
    kind: "series",
    timescale: "ms",
    origin: 7n,
    name: "a",
    unit: "m/s",
  });
  expect(speed.history.at(-1)).toMatchObject({ parameters: { cutoff: 15, order: 1 } });
  time.forEach((t, i) => {
    expect(speed.values[i]).toBeCloseTo(Math.sin(0.04 * Math.PI * t) / (40 * Math.PI), 12);
  });
  expect(fixedFrequencyIntegral(series).values[10]).toBeCloseTo(speed.values[10], 12);
  const complex = fixedFrequencyIntegral(TensorSeries.fromSeries(series, series), { cutoff: 15 });
  expect(complex.im?.[0][10]).toBeCloseTo(speed.values[10], 12);
});

test("a long gap is refused until maxGap allows it, and a change of step is no gap", () => {
  const gapped = chirp(times(2001).toSpliced(500, 8), 2);
  expect(() => fixedFrequencyIntegral(gapped)).toThrow(/between 499 and 508 s.*maxGap/);
  expect(fixedFrequencyIntegral(gapped, { maxGap: 9 }).nTimes).toBe(1993);
  const time = times(8001, 0.25).filter((t) => t > 1000 || t % 2 === 0);
  const found = fixedFrequencyIntegral(chirp(time, 2), { order: 2, taperLength: 150 });
  expect(worst(found, chirp(time, 0))).toBeLessThan(0.01);
});

test("what cannot be integrated is refused with the remedy", () => {
  const flat = new Series(times(50), Array(50).fill(3));
  expect(() => fixedFrequencyIntegral(flat)).toThrow(/choose a cutoff/);
  expect(() => fixedFrequencyIntegral(flat, { cutoff: 0.6 })).toThrow(/2π/);
  expect(() => fixedFrequencyIntegral(flat, { cutoff: 0.1, taperLength: 30 })).toThrow(/half the/);
  expect(() => fixedFrequencyIntegral(new Series([0, 1], [1, NaN]))).toThrow(/1 time at/);
  expect(() => fixedFrequencyIntegral([1, 2])).toThrow(/expected a ModesSeries/);
});
