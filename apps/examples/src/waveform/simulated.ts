import type { SingleMode } from "@kymo/modes";
import { TensorSeries } from "@kymo/tensor";
import type { Extraction } from "./read-modes";

/**
 * ψ4 of a simulated chirp. Its strain has modes (2, ±2) that peak at 0.4 at t = 600, and ψ4 has a
 * small offset, as numerical data does, that two integrations turn into a large drift.
 */
export function simulateModes(): Extraction {
  const time: number[] = Array.from({ length: 2001 }, (_, i) => i / 2);
  const modes: SingleMode[] = [-2, 2].map((m) => {
    const strain = time.map((t) => {
      const size: number = 0.4 * Math.exp(-(((t - 600) / 120) ** 2));
      const phase: number = -m * (0.04 * t + 5e-5 * t * t);
      return { re: size * Math.cos(phase), im: size * Math.sin(phase) };
    });
    return { ell: 2, m, series: new TensorSeries(time, strain).ddot.add(1e-5) };
  });
  return { source: "a simulated chirp", modes };
}
