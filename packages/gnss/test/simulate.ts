import { GnssSeries } from "../src";
import { fixture } from "./reference";

/** What conformance/gnss_fit.py gives for its simulated series. */
export const fits = JSON.parse(fixture("fits.json"));

export interface Daily {
  readonly days: number[];
  readonly values: number[];
  readonly sigmas?: number[];
}

/** A series of one component, `x`, in mm, on days since 2000-01-01. */
export function seriesOf({ days, values, sigmas }: Daily): GnssSeries {
  return GnssSeries.fromArrays(days, [values], {
    components: ["x"],
    unit: "mm",
    origin: "2000-01-01",
    timescale: "day",
    ...(sigmas && { sigmas: [sigmas] }),
  });
}

function uniform(seed: number): () => number {
  let state: number = Math.imul(seed + 1, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits: number = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/**
 * A station that moves 20 mm/yr, in 1 mm of white noise plus power-law noise driven by 1 mm. That
 * is made by convolution, starting `length` days before the first sample. A tenth of the days are
 * missing at random, and another tenth in one gap.
 */
export function simulate(seed: number, length: number, index: number = -1): Daily {
  const random = uniform(seed);
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const shocks: Float64Array = new Float64Array(2 * length).map(normal);
  const response: Float64Array = new Float64Array(2 * length).fill(1);
  for (let k = 1; k < 2 * length; k++) response[k] = (response[k - 1] * (k - 1 - index / 2)) / k;
  const days: number[] = Array.from({ length }, (_, day) => day).filter(
    (day) => random() > 0.1 && Math.floor((10 * day) / length) !== 3,
  );
  const values: number[] = days.map((day) => {
    let sum: number = (20 * day) / 365.25 + normal();
    for (let k = 0; k <= length + day; k++) sum += response[k] * shocks[length + day - k];
    return sum;
  });
  return { days, values };
}
