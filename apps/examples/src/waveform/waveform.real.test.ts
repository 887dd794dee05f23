import { readFile } from "node:fs/promises";
import { estimateCutoff, fixedFrequencyIntegral, ModesSeries, mismatch } from "@kymo/modes";
import { TensorSeries } from "@kymo/tensor";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { readModes } from "./read-modes";
import { cutoffSensitivity, MOST_SENSITIVITY, peak, strain } from "./strain";

// The expected peaks are from fixed-frequency integration in NumPy, with the
// harmonics of spherical-functions and least frequencies of 0.012 and 0.08 for |m| ≤ 2.
test.each([
  { folder: "thc_bns", count: 6, size: 9.727e-4, time: 2774.4 },
  { folder: "et_bbh", count: 5, size: 2.322e-3, time: 210 },
])("the strain of $folder peaks within 1% of $size", async ({ folder, count, size, time }) => {
  const { modes } = await readModes(realData("nr", folder));
  expect(modes).toHaveLength(count);
  const psi4 = ModesSeries.fromModes(modes, { spinWeight: -2 });
  const found = peak(strain(psi4, 2 * Math.PI * estimateCutoff(psi4)), { theta: 0.5, phi: 0 });
  expect(Math.abs(found.size / size - 1)).toBeLessThan(0.01);
  expect(Math.abs(found.time / time - 1)).toBeLessThan(0.01);
});

const pole = { theta: 0, phi: 0 };
const read = async (folder, radius?) =>
  ModesSeries.fromModes((await readModes(realData("nr", folder), radius)).modes, {
    spinWeight: -2,
  });

test("kuibit's inspiral is kept: r|h22| is 0.135 at t = 1200, and |ψ4| / ω² throughout", async () => {
  const psi4 = (await read("kuibit")).multiply(191);
  const h = fixedFrequencyIntegral(psi4, { order: 2 }).mode(2, 2);
  expect(Math.abs(h.abs.interpolate([1200]).re[0][0] / 0.135 - 1)).toBeLessThan(0.01);
  // In a slow inspiral ψ4 is -ω² h. Means over 200 M remove the noise of ψ4.
  const expected = h.multiply(h.argUnwrapped.dot).multiply(h.argUnwrapped.dot).multiply(-1);
  const ratio = psi4.mode(2, 2).divide(expected).real;
  for (let start = 400; start < 1800; start += 200) {
    const [part] = ratio.trim({ start, end: start + 200 }).re;
    expect(Math.abs(part.reduce((a, b) => a + b) / part.length - 1)).toBeLessThan(0.01);
  }
});

test("thc_bns gives watpy's strain along the whole waveform", async () => {
  const psi4 = await read("thc_bns");
  const text = await readFile(realData("nr", "thc_bns_strain", "Rh_l2_m2_r00400.txt"), "utf8");
  const rows = text
    .split("\n")
    .filter((line) => /^[-\d]/.test(line))
    .map((line) => line.split(" ").map(Number));
  // The file holds r h / M with r = 400 and M = 2.728, and is 400 times too large.
  const watpy = new TensorSeries(
    psi4.time,
    rows.map(([, re, im]) => ({ re, im })),
  ).multiply(2.728 / 400 ** 2);
  const errors = (options) =>
    fixedFrequencyIntegral(psi4, { order: 2, ...options })
      .mode(2, 2)
      .subtract(watpy).abs;
  // This is the cutoff that watpy used, as the ratio of the two files' spectra shows.
  const same = errors({ cutoff: 0.0288860607 / Math.sqrt(2.728) / (2 * Math.PI) });
  expect(Math.max(...same.divide(watpy.abs).re[0])).toBeLessThan(1e-7);
  const own = errors({}).divide(Math.max(...watpy.abs.re[0]));
  // The estimated cutoff is lower, which matters in the first cycles and the last.
  expect(Math.max(...own.re[0])).toBeLessThan(0.045);
  expect(Math.max(...own.trim({ start: 1500, end: 10000 }).re[0])).toBeLessThan(0.01);
});

test.each(["kuibit", "thc_bns", "et_bbh"])(
  "the check of %s passes, and fails at twice the cutoff",
  async (folder) => {
    const psi4 = await read(folder);
    const cutoff = 2 * Math.PI * estimateCutoff(psi4);
    expect(cutoffSensitivity(psi4, cutoff, pole)).toBeLessThan(MOST_SENSITIVITY);
    expect(cutoffSensitivity(psi4, 2 * cutoff, pole)).toBeGreaterThan(MOST_SENSITIVITY);
  },
);

test("et_bbh at radius 100 matches its extrapolation to infinity", async () => {
  const [near, far] = await Promise.all([read("et_bbh", 100), read("et_bbh", Infinity)]);
  const found = mismatch(near.mode(2, 2), far.mode(2, 2), { start: 150 });
  // From a scan of shifts with SciPy's splines. The far waveform is on retarded time.
  expect(found.shift).toBeCloseTo(103.18, 1);
  expect(found.mismatch).toBeCloseTo(0.01194, 4);
});
