import { dot } from "./polynomial-basis";

/** Sets `out[i]` to the sum of `weights[k] × values[i + k]`, for every `i` that `out` has. */
export function correlate(values: Float64Array, weights: Float64Array, out: Float64Array): void {
  let i: number = 0;
  // Four sums at a time share their loads and do not wait on each other.
  for (; i + 4 <= out.length; i += 4) {
    let [a, b, c, d] = [0, 0, 0, 0];
    let x0: number = values[i];
    let x1: number = values[i + 1];
    let x2: number = values[i + 2];
    for (let k = 0; k < weights.length; k++) {
      const weight: number = weights[k];
      const x3: number = values[i + k + 3];
      a += weight * x0;
      b += weight * x1;
      c += weight * x2;
      d += weight * x3;
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  for (; i < out.length; i++) out[i] = dot(weights, values, i);
}
