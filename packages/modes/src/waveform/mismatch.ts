import { type Duration, KymoError, type TimeRange } from "@kymo/core";
import {
  alignTime,
  countBefore,
  countUpTo,
  durationSchema,
  parseOptions,
  resolveDuration,
  resolveRange,
  say,
  timeRangeSchema,
} from "@kymo/core/internal";
import { TensorSeries } from "@kymo/tensor";
import * as z from "zod";
import { holdsMode, listModes } from "../layout";
import { align, type Element, type Mismatch } from "./align";
import { stepOf } from "./even";
import { columnOf } from "./fourier";
import { type BridgeOptions, FEWEST_TIMES, usablePart } from "./usable";
import { tensorOf, type Waveform } from "./waveform";
import { type NoiseSpectrum, noiseWeight, type Weight, weighted } from "./weighting";

/** `start` and `end` choose the part of the first waveform to compare. */
export interface MismatchOptions extends TimeRange, BridgeOptions {
  /** The largest shift to try, either way. 0 turns only the phase. Default: no limit. */
  readonly maxShift?: Duration | undefined;
  /** Weights each frequency by one over this density. Default: all count alike. */
  readonly noise?: NoiseSpectrum | undefined;
}

const optionsSchema = timeRangeSchema.extend({
  maxShift: durationSchema.optional(),
  maxGap: durationSchema.optional(),
  noise: z
    .custom<NoiseSpectrum>((value) => typeof value === "object" && value !== null, {
      error: "expected { frequency, density }",
    })
    .optional(),
});

function describeKind(data: Waveform): string {
  if (data.kind === "modes") return `modes of spin weight ${data.spinWeight}`;
  if (data.kind === "series") return "a real signal";
  const kind: string = data.isComplex ? "a complex signal" : "a real signal";
  return data.re.length === 1 ? kind : `${kind} of shape [${data.elementShape.join(", ")}]`;
}

function matchElements(a: Waveform, b: Waveform): Element[] {
  if (describeKind(a) !== describeKind(b)) {
    throw new KymoError(
      "invalid-data",
      `mismatch: cannot compare ${describeKind(a)} with ${describeKind(b)}; expected two of the same kind`,
    );
  }
  if (a.kind !== "modes" || b.kind !== "modes") {
    return Array.from({ length: a.kind === "tensor" ? a.re.length : 1 }, (_, k) => ({
      m: 1,
      a: k,
      b: k,
    }));
  }
  const [ellMin, ellMax] = [Math.min(a.ellMin, b.ellMin), Math.max(a.ellMax, b.ellMax)];
  return listModes({ spinWeight: a.spinWeight, ellMin, ellMax }).map(([ell, m]) => {
    const [inA, inB] = [a, b].map((side) =>
      holdsMode(side, ell, m) ? side.index(ell, m) : undefined,
    );
    return { m, a: inA, b: inB };
  });
}

/** The values of `tensor` with its times counted as `clock` counts them. */
function onClock(tensor: TensorSeries, clock: TensorSeries): TensorSeries {
  const time: Float64Array = alignTime(tensor, clock);
  if (time === tensor.time) return tensor;
  const { timescale, origin } = clock;
  return new TensorSeries(time, tensor.toFlat(), {
    shape: tensor.shape,
    timeAxis: tensor.timeAxis,
    timescale,
    origin,
  });
}

/** How many times as many points as the data the common grid may have. */
const MOST_GROWTH = 50;

/** Throws if both waveforms on the finer step would be far larger, as when one is in M and one in s. */
function checkSteps(sides: readonly TensorSeries[]): void {
  const [a, b] = sides.map(stepOf);
  const [inA, inB] = sides.map(({ nTimes }) => nTimes);
  if ((inA * a + inB * b) / Math.min(a, b) <= MOST_GROWTH * (inA + inB)) return;
  const [first, second] = [a, b].map((step) => Number(step.toPrecision(3)));
  throw new KymoError(
    "invalid-data",
    `mismatch: the waveforms have steps of ${first} and ${second} ${sides[0].timescale}; check that their times are in one unit, and if so interpolate the finer one onto longer steps`,
  );
}

/**
 * The mismatch 1 - Re⟨a, b⟩ / (‖a‖ ‖b‖) at the shift in time and the phase that make it least. For
 * modes the product is over the sphere, the phase is a turn about z, and a mode that one side lacks
 * is zero. All three integrals run over the times that both cover after the shift, which must be
 * half of the shorter waveform or more, and hold half the energy of one.
 *
 * The times may differ and be uneven. Times with a value that is not finite are bridged by a spline.
 */
export function mismatch(a: Waveform, b: Waveform, options?: MismatchOptions): Mismatch {
  const parameters = parseOptions("mismatch", optionsSchema, options);
  const subjects: string[] = ["mismatch: the first waveform", "mismatch: the second waveform"];
  const [first, second] = [a, b].map((side, k) => tensorOf(side, subjects[k]));
  const elements: Element[] = matchElements(a, b);
  const weight: Weight | undefined = parameters.noise && noiseWeight(parameters.noise);
  const usable: TensorSeries[] = [first, onClock(second, first)].map((side, k) =>
    usablePart(side, subjects[k], parameters),
  );
  checkSteps(usable);
  const sides: TensorSeries[] = usable.map((side) => weighted(side, weight));
  const { time, timescale } = sides[0];
  const range = resolveRange(first, parameters);
  const [start, end] = [Math.max(range.start, time[0]), Math.min(range.end, time[time.length - 1])];
  if (countUpTo(time, end) - countBefore(time, start) < FEWEST_TIMES) {
    throw new KymoError(
      "invalid-option",
      say`mismatch: {start} and {end} must enclose at least ${FEWEST_TIMES} times of the first waveform, which runs from ${time[0]} to ${time.at(-1)} ${timescale}`,
    );
  }
  [sides[0].trim({ start, end }), sides[1]].forEach((side, k) => {
    if (side.re.some((_, element) => columnOf(side, element))) return;
    const where: string = weight
      ? " at the frequencies of the noise spectrum, which are in Hz"
      : "";
    throw new KymoError(
      "invalid-data",
      `${subjects[k]} is zero${where}, so it has no shape to compare`,
    );
  });
  const maxShift: number = resolveDuration(first, parameters.maxShift ?? Infinity, {
    name: "maxShift",
    allowZero: true,
  });
  const best: Mismatch | undefined = align(elements, sides, {
    start,
    end,
    maxShift,
    isReal: !first.isComplex,
  });
  if (best) return best;
  throw new KymoError(
    "invalid-data",
    say`mismatch: no allowed shift makes the waveforms share half of the shorter one; raise {maxShift}, or widen {start} and {end}`,
  );
}
