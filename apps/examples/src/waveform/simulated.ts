import type { SingleMode } from "@kymo/modes";
import { TensorSeries } from "@kymo/tensor";
import type { Extraction } from "./read-modes";

/** The size of the simulated strain's modes: an inspiral that grows to 0.4 near t = 1600, then dies away. */
export function simulatedSize(t: number): number {
  const start: number = 1 - Math.exp(-((t / 150) ** 4));
  return (
    start * (0.15 / (1 + Math.exp((t - 1650) / 15)) + 0.25 * Math.exp(-(((t - 1600) / 60) ** 2)))
  );
}

/**
 * ψ4 of a simulated merger, with modes (2, ±2) whose angular frequency rises from 0.06 to over 0.5.
 * It has a small offset, as numerical data does, that two plain integrations turn into a large drift.
 */
export function simulateModes(): Extraction {
  const time: number[] = Array.from({ length: 4001 }, (_, i) => i / 2);
  const modes: SingleMode[] = [-2, 2].map((m) => {
    const strain = time.map((t) => {
      const phase: number =
        -m * (0.03 * t + 5e-6 * t * t + 8 * Math.log1p(Math.exp((t - 1580) / 35)));
      return { re: simulatedSize(t) * Math.cos(phase), im: simulatedSize(t) * Math.sin(phase) };
    });
    return { ell: 2, m, series: new TensorSeries(time, strain).ddot.add(2e-6) };
  });
  return { source: "a simulated chirp", modes };
}
