import { convertTime } from "@kymo/core";
import { isEven, stepRange } from "@kymo/core/internal";
import type { TensorSeries } from "@kymo/tensor";

/** Times within this fraction of a step of an even grid count as on it. */
export const EVEN_WITHIN = 1e-4;
/** The even grid has at most this many times as many points as the data. */
const MOST_REFINEMENT = 16;

/** The mean step. */
export function stepOf({ time }: TensorSeries): number {
  return (time[time.length - 1] - time[0]) / (time.length - 1);
}

/** The mean sampling rate in Hz. */
export function rateOf(tensor: TensorSeries): number {
  return 1 / convertTime(stepOf(tensor), tensor.timescale, "s");
}

export function evenTimes(start: number, steps: number, step: number): Float64Array {
  return Float64Array.from({ length: steps + 1 }, (_, i) => start + i * step);
}

/** The number of steps in an even grid over uneven times, as fine as their shortest step. */
function refinedSteps(tensor: TensorSeries): number {
  const { time } = tensor;
  const refinement: number = Math.min(stepOf(tensor) / stepRange(time)[0], MOST_REFINEMENT);
  return Math.round((time.length - 1) * refinement);
}

/** The step that `evenly` gives the tensor. */
export function evenStepOf(tensor: TensorSeries): number {
  const { time } = tensor;
  if (isEven(time, EVEN_WITHIN)) return stepOf(tensor);
  return (time[time.length - 1] - time[0]) / refinedSteps(tensor);
}

/** The tensor on even times over the same span, as fine as its shortest step. */
export function evenly(tensor: TensorSeries): TensorSeries {
  const { time } = tensor;
  if (isEven(time, EVEN_WITHIN)) return tensor;
  const steps: number = refinedSteps(tensor);
  const span: number = time[time.length - 1] - time[0];
  return tensor.interpolate(evenTimes(time[0], steps, span / steps));
}
