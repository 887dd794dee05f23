import { KymoError } from "@kymo/core";
import { durationSchema, parseOptions, say } from "@kymo/core/internal";
import { type Fft, planFft } from "@kymo/filters";
import type { TensorSeries } from "@kymo/tensor";
import * as z from "zod";
import { evenly, rateOf } from "./even";
import { type Column, columnOf, tapered, transformed } from "./fourier";
import { type BridgeOptions, usablePart } from "./usable";
import { tensorOf, type Waveform } from "./waveform";

/** The cutoff as a fraction of the wave's lowest frequency. */
const MARGIN = 0.75;
/** The part of the data that is tapered at each end, so that the ends leak little. */
const TAPERED = 0.02;
/** A wave starts where its spectrum is this many times higher than an octave or two below. */
const RISE = 4;
/** A rise to less than this fraction of the highest one is not the wave. */
const FAINT = 0.03;

const optionsSchema = z.strictObject({ maxGap: durationSchema.optional() });

/** Each element's cutoff as a multiple of the one given: |m| / 2 for modes, with m = 0 taken as 1. */
export function cutoffScales(data: Waveform): number[] {
  if (data.kind === "modes") return data.LM.map(([, m]) => Math.max(Math.abs(m), 1) / 2);
  return data.kind === "tensor" ? data.re.map(() => 1) : [1];
}

function withoutMean(values: Float64Array): Float64Array {
  const mean: number = values.reduce((sum, value) => sum + value) / values.length;
  return values.map((value) => value - mean);
}

/** The amplitude in each bin from 0 up, over the chosen elements and both signs of frequency. */
function amplitudes(even: TensorSeries, elements: readonly number[]): Float64Array {
  const size: number = even.nTimes;
  const fft: Fft = planFft(size);
  const sum = new Float64Array((size >> 1) + 1);
  for (const element of elements) {
    const column: Column | undefined = columnOf(even, element);
    if (!column) continue;
    const centred: Column = { re: withoutMean(column.re), im: withoutMean(column.im) };
    const { re, im } = transformed(fft, tapered(centred, TAPERED * size));
    for (let k = 1; k < sum.length; k++) {
      sum[k] = Math.hypot(sum[k], re[k], im[k], re[size - k], im[size - k]);
    }
  }
  return sum;
}

/** The greatest value from `from(k)` to `to(k)` for each k. Neither bound may fall as k rises. */
function slidingMax(
  values: Float64Array,
  from: (k: number) => number,
  to: (k: number) => number,
): Float64Array {
  const queue: number[] = [];
  let head = 0;
  let next = 0;
  return values.map((_, k) => {
    for (; next <= to(k) && next < values.length; next++) {
      while (queue.length > head && values[queue[queue.length - 1]] <= values[next]) queue.pop();
      queue.push(next);
    }
    while (queue[head] < Math.floor(from(k))) head++;
    return values[queue[head]];
  });
}

/**
 * The bin at which the wave begins, or -1. Drift and noise fall or stay level with frequency, so the
 * wave is where the spectrum rises. The spectrum of the first integral is nearly level along an
 * inspiral, and is at half of that level at the frequency with which the inspiral starts.
 */
function firstBin(amplitude: Float64Array): number {
  const integral: Float64Array = amplitude.map((value, k) => value / Math.max(k, 1));
  const below: Float64Array = slidingMax(
    amplitude,
    (k) => k / 4,
    (k) => k / 2,
  );
  const above: Float64Array = slidingMax(
    integral,
    (k) => k,
    (k) => 1.5 * k,
  );
  const rising = integral.map((value, k) => (k >= 4 && amplitude[k] > RISE * below[k] ? value : 0));
  const highest: number = rising.reduce((most, value) => Math.max(most, value));
  let bin: number = rising.findIndex(
    (value, k) => value > FAINT * highest && value >= above[k] / 2,
  );
  // Noise can hide the rise until some way into the wave, so go back to where the level begins.
  const half: number = above[bin] / 2;
  const lowest: number = bin / 2;
  while (bin > lowest && integral[bin - 1] >= half) bin--;
  return bin;
}

/** The cutoff in Hz for `data`, whose values on even times are `even`. */
export function cutoffOf(data: Waveform, even: TensorSeries, caller: string): number {
  // Modes with m = 0 do not follow the orbit, so they decide only if there is no other.
  const scales: number[] = cutoffScales(data);
  const sizes: number[] = even.re.map((re, k) => {
    const size: number = re.reduce((sum, x, i) => Math.hypot(sum, x, even.im?.[k][i] ?? 0), 0);
    return data.kind === "modes" && data.LM[k][1] === 0 ? size * Number.EPSILON : size;
  });
  const scale: number = scales[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0))];
  const bin: number = firstBin(
    amplitudes(
      even,
      scales.flatMap((s, k) => (s === scale ? [k] : [])),
    ),
  );
  if (bin < 0) {
    throw new KymoError(
      "invalid-data",
      say`${caller}: the spectrum shows no frequency at which a wave begins; choose a {cutoff} in Hz below the wave's lowest frequency`,
    );
  }
  return (MARGIN * bin * rateOf(even)) / even.nTimes / scale;
}

/**
 * The cutoff in Hz that `fixedFrequencyIntegral` uses by default: three quarters of the frequency at
 * which the spectrum rises out of the drift. For modes it is read from the strongest |m| and scaled
 * to |m| = 2. Throws if there is no such rise, as in noise or in fewer than about four cycles.
 */
export function estimateCutoff(data: Waveform, options?: BridgeOptions): number {
  const parameters = parseOptions("estimateCutoff", optionsSchema, options);
  const subject = "estimateCutoff: the data";
  const even: TensorSeries = evenly(usablePart(tensorOf(data, subject), subject, parameters));
  return cutoffOf(data, even, "estimateCutoff");
}
