import { type Direction, fixedFrequencyIntegral, type ModesSeries } from "@kymo/modes";
import type { TensorSeries } from "@kymo/tensor";

/** A strain that is more sensitive to its cutoff than this is not to be trusted. */
export const MOST_SENSITIVITY = 0.05;

/** ψ4 integrated twice. `cutoff` is an angular frequency, as is usual in numerical relativity. */
export function strain(psi4: ModesSeries, cutoff: number): ModesSeries {
  return fixedFrequencyIntegral(psi4, { order: 2, cutoff: cutoff / (2 * Math.PI) });
}

/**
 * How much the strain in one direction changes, as a fraction of its root mean square over all times,
 * when the cutoff is a fifth lower. It is small only if the cutoff lies between the drift and the wave.
 */
export function cutoffSensitivity(psi4: ModesSeries, cutoff: number, direction: Direction): number {
  const size = (h: ModesSeries): number => {
    const magnitude: TensorSeries = h.evaluate(direction).abs;
    return Math.sqrt(magnitude.multiply(magnitude).overTime("mean") as number);
  };
  const h: ModesSeries = strain(psi4, cutoff);
  return size(strain(psi4, 0.8 * cutoff).subtract(h)) / size(h);
}

/** The greatest magnitude seen from one direction, and its time. */
export function peak(modes: ModesSeries, direction: Direction): { size: number; time: number } {
  const magnitude: TensorSeries = modes.evaluate(direction).abs;
  return { size: magnitude.overTime("max") as number, time: magnitude.timeOfMax() };
}
