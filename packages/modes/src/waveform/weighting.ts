import { KymoError, type Samples } from "@kymo/core";
import { countUpTo, say, toFloat64 } from "@kymo/core/internal";
import type { Complex, TensorSeries } from "@kymo/tensor";
import { evenly } from "./even";
import { filtered } from "./fourier";

/** A one-sided power spectral density, such as `welch` gives. It is linear between its points. */
export interface NoiseSpectrum {
  /** In Hz, rising. Frequencies outside these are left out of the comparison. */
  readonly frequency: Samples;
  /** Above 0. Infinity leaves a frequency out. */
  readonly density: Samples;
}

/** A factor for each frequency in Hz. */
export type Weight = (hertz: number) => number;

/** One over the noise's amplitude, scaled to at most 1. */
export function noiseWeight(noise: NoiseSpectrum): Weight {
  const frequency: Float64Array = toFloat64(noise.frequency, "noise.frequency");
  const density: Float64Array = toFloat64(noise.density, "noise.density");
  const isRising: boolean = frequency.every((f, i) => (i === 0 ? f >= 0 : f > frequency[i - 1]));
  if (
    frequency.length < 2 ||
    density.length !== frequency.length ||
    !isRising ||
    !density.every((d) => d > 0)
  ) {
    throw new KymoError(
      "invalid-option",
      say`mismatch: {noise} needs two or more rising frequencies, none negative, and a density above 0 for each`,
    );
  }
  const least: number = density.reduce((a, b) => Math.min(a, b));
  return (hertz) => {
    const f: number = Math.abs(hertz);
    if (f < frequency[0] || f > frequency[frequency.length - 1]) return 0;
    const i: number = Math.min(countUpTo(frequency, f), frequency.length - 1);
    const part: number = (f - frequency[i - 1]) / (frequency[i] - frequency[i - 1]);
    return Math.sqrt(least / ((1 - part) * density[i - 1] + part * density[i])) || 0;
  };
}

/**
 * A complex signal with its spectrum weighted. A real signal keeps only its positive frequencies,
 * which gives it a phase that can be turned.
 */
export function weighted(tensor: TensorSeries, weight: Weight | undefined): TensorSeries {
  if (tensor.isComplex && !weight) return tensor;
  const even: TensorSeries = evenly(tensor);
  const gain = (hertz: number): Complex => ({
    re: (weight?.(hertz) ?? 1) * (even.isComplex ? 1 : 1 + Math.sign(hertz)),
    im: 0,
  });
  return filtered(even, gain, { length: 2 ** Math.ceil(Math.log2(2 * even.nTimes)) });
}
