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
import { type BridgeOptions, evenly, FEWEST_TIMES, stepOf, usablePart } from "./even";
import { columnOf } from "./fourier";
import { maximize } from "./maximize";
import { overlap, type Pair, promisingLags } from "./overlap";
import { tensorOf, type Waveform } from "./waveform";
import { type NoiseSpectrum, noiseWeight, type Weight, weighted } from "./weighting";

/** `start` and `end` choose the part of the first waveform to compare. */
export interface MismatchOptions extends TimeRange, BridgeOptions {
  /** The largest shift to try, either way. 0 turns only the phase. Default: no limit. */
  readonly maxShift?: Duration | undefined;
  /** Weights each frequency by one over this density. Default: all count alike. */
  readonly noise?: NoiseSpectrum | undefined;
}

/** `a(t)` is closest to a multiple of `b(t - shift) exp(i m phase)`; m is 1 for a single signal. */
export interface Mismatch {
  /** 1 minus the normalised overlap: 0 for waveforms of the same shape. */
  readonly mismatch: number;
  /** What to add to the times of `b`, in the timescale of `a`. */
  readonly shift: number;
  /** In radians, from -π to π. Of phases that are equally good, the one nearest to 0. */
  readonly phase: number;
  /** The part that was compared, on the clock of `a`. */
  readonly start: number;
  readonly end: number;
}

/** An element to compare: its m, and its column on each side that has it. */
interface Element {
  readonly m: number;
  readonly a: number | undefined;
  readonly b: number | undefined;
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

function pairUp(elements: readonly Element[], x: TensorSeries, y: TensorSeries): Pair[] {
  return elements.map(({ m, a, b }) => ({
    m,
    a: a === undefined ? undefined : columnOf(x, a),
    b: b === undefined ? undefined : columnOf(y, b),
  }));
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

function evenTimes(start: number, steps: number, step: number): Float64Array {
  return Float64Array.from({ length: steps + 1 }, (_, i) => start + i * step);
}

/** The best alignment of two complex tensors on one clock, over `start` to `end` of the first. */
function align(
  elements: readonly Element[],
  [x, y]: readonly TensorSeries[],
  { start, end, maxShift }: { start: number; end: number; maxShift: number },
): Mismatch | undefined {
  const finest: number = Math.min(stepOf(evenly(x)), stepOf(evenly(y)));
  const steps: number = Math.max(Math.round((end - start) / finest), 1);
  const step: number = (end - start) / steps;
  const time: Float64Array = evenTimes(start, steps, step);
  const fixed: TensorSeries = x.interpolate(time);
  const [first, last] = [y.time[0], y.time[y.nTimes - 1]];

  const at = (shift: number): Mismatch => {
    const [from, to] = [Math.max(start, first + shift), Math.min(end, last + shift)];
    // Each sample counts for as much of its step as lies in the common part. This is the trapezoid
    // rule, made to change smoothly with the shift.
    const weights = time.map((t) =>
      Math.max(Math.min(t + step / 2, to) - Math.max(t - step / 2, from), 0),
    );
    const moved = y.interpolate(
      time.map((t) => Math.min(Math.max(t - shift, first - step), last + step)),
    );
    const { phase, value } = overlap(pairUp(elements, fixed, moved), weights);
    return { mismatch: Math.max(1 - value, 0), shift, phase, start: from, end: to };
  };

  // Both grids pass through `start`, so that a lag of 0 is a shift of 0.
  const skipped: number = Math.ceil((first - start) / step - 1e-6);
  const stepsOfY: number = Math.floor((last - start) / step + 1e-6) - skipped;
  if (stepsOfY < 1) return undefined;
  const sliding: TensorSeries = y.interpolate(evenTimes(start + skipped * step, stepsOfY, step));
  const reach: number = Math.floor(maxShift / step);
  const shortest: number = Math.min(end - start, last - first);
  const low: number = Math.max(-maxShift, start - last + shortest / 2 - step);
  const high: number = Math.min(maxShift, end - first - shortest / 2 + step);
  const best: Mismatch | undefined = promisingLags(
    pairUp(elements, fixed, sliding),
    [steps + 1, stepsOfY + 1],
    [skipped - reach, skipped + reach],
  )
    .map((lag) =>
      at(
        maximize((shift) => -at(shift).mismatch, {
          start: (lag - skipped) * step,
          step,
          low,
          high,
        }),
      ),
    )
    .sort((p, q) => p.mismatch - q.mismatch)[0];
  if (!best || low > 0 || high < 0) return best;
  // A steady tone matches equally well at every shift; it is then left where it is.
  const unmoved: Mismatch = at(0);
  return Math.abs(unmoved.mismatch - best.mismatch) < 1e-14 ? unmoved : best;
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
  const sides: TensorSeries[] = [first, onClock(second, first)].map((side, k) =>
    weighted(usablePart(side, subjects[k], parameters), weight),
  );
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
  const best: Mismatch | undefined = align(elements, sides, { start, end, maxShift });
  if (best) return best;
  throw new KymoError(
    "invalid-data",
    say`mismatch: no allowed shift makes the waveforms share half of the shorter one; raise {maxShift}, or widen {start} and {end}`,
  );
}
