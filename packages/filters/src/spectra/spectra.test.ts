import { Frame, filterSamples, Series } from "@kymo/core";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../../fixtures/filters.json";
import { pick, signal } from "../../fixtures/signal";
import { amplitudeSpectrum, welch } from "../index";

test.each(scipy.spectra)("$name matches SciPy on $length samples with $options", (c) => {
  const result = { welch, amplitudeSpectrum }[c.name]?.(signal(c.length), c.options as object);
  const values = result && ("density" in result ? result.density : result.amplitude);
  expectClose(pick(values as Float64Array, c.rows), c.expected, 1e-9);
  expectClose(pick(result?.frequency as Float64Array, c.rows), c.frequency);
});

const time = tabulate(800, (i) => i / 800);
const tone = new Series(
  time,
  time.map((t) => 3 * Math.sin(2 * Math.PI * 50 * t)),
  { unit: "V" },
);
const gapped = filterSamples(tone, (_, t) => t < 0.4 || t >= 0.51);
const peak = ({ frequency, amplitude }) => frequency[amplitude.indexOf(Math.max(...amplitude))];

test("a tone peaks at its amplitude and frequency", () => {
  const spectrum = amplitudeSpectrum(tone);
  expectClose(
    spectrum.amplitude,
    tabulate(401, (k) => (k === 50 ? 3 : 0)),
  );
  expect(peak(spectrum)).toBeCloseTo(50, 9);
  expect(spectrum.unit).toBe("V");
});

test("a gap is refused or bridged, never closed up; a NaN is bridged", () => {
  expectError(() => amplitudeSpectrum(gapped), "uneven-sampling", /gap.*maxGap/);
  expect(peak(amplitudeSpectrum(gapped, { maxGap: 1 }))).toBeCloseTo(50, 9);
  expect(
    amplitudeSpectrum(new Series(time, tone.values.with(4, Number.NaN))).amplitude[50],
  ).toBeCloseTo(3, 2);
});

test("Welch segments do not cross a gap, also when a stretch has a hole", () => {
  expectClose(welch(gapped).density, welch(tone).density);
  expectClose(welch(filterSamples(gapped, (_, t) => t !== 0.01)).density, welch(tone).density);
});

test("a frame gives a density for each column, in its unit squared per Hz", () => {
  const { a, b } = welch(new Frame(time, { a: tone, b: tone.withInfo({ unit: "m/s" }) }));
  expect([a.unit, b.unit]).toEqual(["V²/Hz", "m²/s²/Hz"]);
  expect(a.density.reduce((x, y) => x + y) * a.frequency[1]).toBeCloseTo(4.5, 9);
});

test("refuses data with fewer than two samples", () => {
  expectError(() => welch(new Series([0, 1], [1, Number.NaN])), "too-few-samples", /at least 2/);
});
