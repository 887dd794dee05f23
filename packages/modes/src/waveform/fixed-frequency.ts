import { type Duration, KymoError, type Series } from "@kymo/core";
import {
  durationSchema,
  multiplyUnits,
  parseOptions,
  resolveDuration,
  say,
} from "@kymo/core/internal";
import type { Complex, TensorColumns, TensorSeries } from "@kymo/tensor";
import * as z from "zod";
import { ModesSeries } from "../modes-series";
import { cutoffOf, cutoffScales } from "./cutoff";
import { evenly, rateOf, stepOf } from "./even";
import { filtered } from "./fourier";
import { type BridgeOptions, finiteRows, usablePart } from "./usable";
import { tensorOf, type Waveform } from "./waveform";

export interface FixedFrequencyOptions extends BridgeOptions {
  /**
   * In Hz, cycles and not radians, and below the wave's lowest frequency. For modes it is that of
   * |m| = 2: a mode takes |m| / 2 times it, and m = 0 takes half. Default: `estimateCutoff(data)`.
   */
  readonly cutoff?: number | undefined;
  /** How many times to integrate. Default 1; 2 turns ψ4 into strain. */
  readonly order?: 1 | 2 | undefined;
  /** How long the data takes to fade in and out, along half a cosine. Default 0. */
  readonly taperLength?: Duration | undefined;
}

const NAME = "fixedFrequencyIntegral";

const optionsSchema = z.strictObject({
  cutoff: z.number().positive().optional(),
  order: z.literal([1, 2]).default(1),
  taperLength: durationSchema.optional(),
  maxGap: durationSchema.optional(),
});

/** 1 / (iω) to the power `order`, with |ω| held at 2π `cutoff` or above. */
function gain(hertz: number, cutoff: number, order: number): Complex {
  const omega: number = 2 * Math.PI * Math.max(Math.abs(hertz), cutoff);
  return order === 1 ? { re: 0, im: -Math.sign(hertz) / omega } : { re: -1 / omega ** 2, im: 0 };
}

function taperSamples(even: TensorSeries, taperLength: Duration): number {
  const length: number = resolveDuration(even, taperLength, {
    name: "taperLength",
    allowZero: true,
  });
  const half: number = (even.time[even.nTimes - 1] - even.time[0]) / 2;
  if (length <= half) return length / stepOf(even);
  throw new KymoError(
    "invalid-option",
    say`${NAME}: {taperLength} is ${length} ${even.timescale}; expected at most half the data's span, ${half} ${even.timescale}`,
  );
}

/** The values of `part`, which has the finite rows of `whole`, with NaN in the other rows. */
function restoreRows(part: TensorSeries, whole: TensorSeries): TensorColumns {
  if (part.nTimes === whole.nTimes) return part;
  const rows: Uint32Array = finiteRows(whole);
  const spread = (column: Float64Array): Float64Array => {
    const values = new Float64Array(whole.nTimes).fill(NaN);
    for (let i = 0; i < rows.length; i++) values[rows[i]] = column[i];
    return values;
  };
  return { ...whole, re: part.re.map(spread), im: part.im?.map(spread) };
}

/**
 * Integrates an oscillating signal over time in seconds, without drift, by the fixed-frequency
 * method of Reisswig and Pollney (2011): the spectrum is divided by iω, and frequencies below the
 * cutoff are divided as if they were at it. The transform joins the end to the start, so the first
 * and last cycles are the least accurate.
 *
 * Uneven times go onto an even grid and back by a cubic spline. Of repeated times the last is kept.
 * A time with a value that is not finite is bridged, and is NaN in the result.
 */
export function fixedFrequencyIntegral(
  data: ModesSeries,
  options?: FixedFrequencyOptions,
): ModesSeries;
export function fixedFrequencyIntegral(
  data: TensorSeries,
  options?: FixedFrequencyOptions,
): TensorSeries;
export function fixedFrequencyIntegral(data: Series, options?: FixedFrequencyOptions): Series;
export function fixedFrequencyIntegral(data: Waveform, options?: FixedFrequencyOptions): Waveform {
  const parameters = parseOptions(NAME, optionsSchema, options);
  const { order, taperLength = 0 } = parameters;
  const tensor: TensorSeries = tensorOf(data, `${NAME}: the data`);
  const usable: TensorSeries = usablePart(tensor, `${NAME}: the data`, parameters);
  const even: TensorSeries = evenly(usable);
  const rate: number = rateOf(even);
  const cutoff: number = parameters.cutoff ?? cutoffOf(data, even, NAME);
  if (parameters.cutoff !== undefined && cutoff >= rate / 2) {
    throw new KymoError(
      "invalid-option",
      say`${NAME}: {cutoff} is ${cutoff} Hz; expected less than half the sampling rate, ${rate / 2} Hz. Divide an angular frequency by 2π`,
    );
  }

  const scales: number[] = cutoffScales(data);
  const complex: TensorSeries = filtered(
    even,
    (hertz, k) => gain(hertz, scales[k] * cutoff, order),
    { taper: taperSamples(even, taperLength) },
  );
  const integral: TensorSeries = even.isComplex ? complex : complex.real;

  const result: TensorSeries = tensor.withColumns(
    restoreRows(even === usable ? integral : integral.interpolate(usable.time), tensor),
    {
      operation: NAME,
      parameters: { ...parameters, cutoff },
      unit: multiplyUnits(tensor.unit, "s", order),
    },
  );
  if (data.kind !== "modes") return data.kind === "series" ? result.toSeries() : result;
  return ModesSeries.fromTensor(result, { spinWeight: data.spinWeight, ellMin: data.ellMin });
}
