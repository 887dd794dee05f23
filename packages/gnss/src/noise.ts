import { dot, orthogonalise, project, type Span } from "./least-squares";
import { minimise, type Range } from "./minimise";
import { type Filter, filterFor, type NoiseShape, type Sampling, whiten } from "./whitening";

/** The noise of one component: white noise plus a power law. */
export interface NoiseFit {
  /** The standard deviation of the white noise, for a sample of median variance. */
  readonly white: number;
  /** Of the power law, in the series' unit times yr^(index/4): mm/yr^¼ for flicker noise in mm. */
  readonly amplitude: number;
  /** Power goes as frequency^index: −1 is flicker noise, and −2 a random walk. */
  readonly index: number;
}

export const NOISE_KINDS = ["white", "flicker", "power-law"] as const;
export type NoiseKind = (typeof NOISE_KINDS)[number];

export const WHITE: NoiseShape = { white: 1, driving: 0, index: -1 };

/** The mix of the two noises: their standard deviations are its cosine and its sine. */
const ANGLE: Range = { low: 0, high: Math.PI / 2, start: 0.6 };
const INDEX: Range = { low: -1.999, high: -0.1, start: -1 };

/** −2 ln of the restricted likelihood, less a constant, at the noise's most likely overall size. */
function deviance(filter: Filter, columns: readonly Float64Array[], values: Float64Array): number {
  const span: Span = orthogonalise(columns.map((column) => whiten(filter, column)));
  const { rest } = project(span, whiten(filter, values));
  const freedom: number = values.length - columns.length;
  const volume: number = span.coordinates.reduce((sum, own, k) => sum + Math.log(own[k]), 0);
  return freedom * Math.log(dot(rest, rest) / freedom) + filter.logDeterminant + 2 * volume;
}

/**
 * The most likely noise in `values`, up to its overall size. The likelihood is the restricted one,
 * which allows for the noise that fitting the columns absorbs; the plain one makes errors too small.
 */
export function estimateNoise(
  kind: Exclude<NoiseKind, "white">,
  sampling: Sampling,
  columns: readonly Float64Array[],
  values: Float64Array,
): NoiseShape {
  const shape = ([angle, index = -1]: readonly number[]): NoiseShape => ({
    white: Math.cos(angle) ** 2,
    driving: Math.sin(angle) ** 2,
    index,
  });
  return shape(
    minimise(
      (point) => deviance(filterFor(sampling, shape(point)), columns, values),
      kind === "flicker" ? [ANGLE] : [ANGLE, INDEX],
      0.003,
    ),
  );
}
