/**
 * White plus power-law noise as a Kalman filter, whose cost is proportional to the number of
 * samples, whatever their times.
 *
 * Power-law noise of index −2d has the spectrum x^−d, where x = 4 sin²(ω/2), and
 * x^−d = sin(πd)/π ∫ s^−d / (s + x) ds. Each 1 / (s + x) is the spectrum of a process that decays
 * at the rate λ, where s = 4 sinh²(λ/2). The trapezoid rule in ln s thus turns the noise into a sum
 * of about a dozen such processes, which are the filter's states.
 */

/** When the samples were taken, and how good they are. */
export interface Sampling {
  /** In units of the usual interval between samples. */
  readonly ticks: Float64Array;
  /** The variance of each sample's white noise, relative to that of a usual sample. */
  readonly variances: Float64Array;
}

export interface NoiseShape {
  /** The variance of a usual sample's white noise. */
  readonly white: number;
  /** The variance of the white noise that drives the power law. */
  readonly driving: number;
  /** Between −2 and 0, both excluded. Flicker noise has −1. */
  readonly index: number;
}

export interface Filter {
  readonly states: number;
  /** For each sample and state, the share of the state that is left since the sample before. */
  readonly memories: Float64Array;
  /** For each sample and state, the share of the prediction's error that goes to the state. */
  readonly gains: Float64Array;
  /** For each sample, one over the standard deviation of its prediction's error. */
  readonly weights: Float64Array;
  /** Of the noise's covariance matrix. */
  readonly logDeterminant: number;
}

/** The spacing in ln s. The spectrum is then right to about 0.2%. */
const SPACING = 2.5;
const FASTEST = 60;
/** The slowest process decays by no more than this over the whole series. */
const SLOWEST = 0.02;

function processes({ driving, index }: NoiseShape, span: number): Array<[number, number]> {
  const d: number = -index / 2;
  const count: number = Math.ceil(Math.log(FASTEST * (span / SLOWEST) ** 2) / SPACING) + 1;
  return Array.from({ length: count }, (_, j) => {
    const s: number = FASTEST * Math.exp(-j * SPACING);
    let weight: number = (Math.sin(Math.PI * d) / Math.PI) * SPACING * s ** (1 - d);
    // The terms beyond each end form a geometric series, whose sum the end takes over.
    if (j === 0) weight /= -Math.expm1(-d * SPACING);
    if (j === count - 1) weight /= -Math.expm1((d - 1) * SPACING);
    const rate: number = 2 * Math.asinh(Math.sqrt(s) / 2);
    return [rate, (driving * weight) / (2 * Math.sinh(rate))];
  });
}

export function filterFor({ ticks, variances }: Sampling, shape: NoiseShape): Filter {
  const { length } = ticks;
  const parts = shape.driving > 0 ? processes(shape, ticks[length - 1] - ticks[0]) : [];
  const states: number = parts.length;
  const memories = new Float64Array(length * states);
  const gains = new Float64Array(length * states);
  const weights = new Float64Array(length);
  const covariance = new Float64Array(states * states);
  const [decay, renewal, sums] = [0, 1, 2].map(() => new Float64Array(states));
  let logDeterminant = 0;
  let interval: number = Number.NaN;
  for (let i = 0; i < length; i++) {
    const elapsed: number = i > 0 ? ticks[i] - ticks[i - 1] : Number.POSITIVE_INFINITY;
    if (elapsed !== interval) {
      interval = elapsed;
      for (const [j, [rate, variance]] of parts.entries()) {
        decay[j] = Math.exp(-rate * elapsed);
        renewal[j] = -variance * Math.expm1(-2 * rate * elapsed);
      }
    }
    let total: number = shape.white * variances[i];
    for (let j = 0; j < states; j++) {
      let sum: number = renewal[j];
      for (let k = 0, at = j * states; k < states; k++, at++) {
        covariance[at] *= decay[j] * decay[k];
        sum += covariance[at];
      }
      covariance[j * states + j] += renewal[j];
      sums[j] = sum;
      total += sum;
    }
    for (let j = 0; j < states; j++) {
      const gain: number = sums[j] / total;
      gains[i * states + j] = gain;
      memories[i * states + j] = decay[j];
      for (let k = 0, at = j * states; k < states; k++, at++) covariance[at] -= gain * sums[k];
    }
    weights[i] = 1 / Math.sqrt(total);
    logDeterminant += Math.log(total);
  }
  return { states, memories, gains, weights, logDeterminant };
}

/** L⁻¹ · column, where L Lᵀ is the noise's covariance. It turns the noise white, of variance 1. */
export function whiten(filter: Filter, column: Float64Array): Float64Array {
  const { states, memories, gains, weights } = filter;
  const state = new Float64Array(states);
  const out = new Float64Array(column.length);
  let i = 0;
  while (column[i] === 0) i++;
  for (; i < column.length; i++) {
    const at: number = i * states;
    let error: number = column[i];
    for (let j = 0; j < states; j++) {
      state[j] *= memories[at + j];
      error -= state[j];
    }
    for (let j = 0; j < states; j++) state[j] += gains[at + j] * error;
    out[i] = error * weights[i];
  }
  return out;
}

/** For each sample, the dot product of `whitened` with the whitened unit step that starts there. */
export function stepProducts(filter: Filter, whitened: Float64Array): Float64Array {
  const { states, memories, gains, weights } = filter;
  const later = new Float64Array(states);
  const out = new Float64Array(whitened.length);
  for (let i = whitened.length - 1, sum = 0; i >= 0; i--) {
    const at: number = i * states;
    let own: number = whitened[i] * weights[i];
    for (let j = 0; j < states; j++) own -= gains[at + j] * later[j];
    for (let j = 0; j < states; j++) later[j] = (later[j] + own) * memories[at + j];
    sum += own;
    out[i] = sum;
  }
  return out;
}

/**
 * For each sample, the squared length of the whitened unit step that starts there. The step is one
 * more state, which has no gain and never decays, in the smoother's backward recursion.
 */
export function stepSquares({ states, memories, gains, weights }: Filter): Float64Array {
  const size: number = states + 1;
  const information = new Float64Array(size * size);
  const pulls = new Float64Array(size);
  const decay = new Float64Array(size).fill(1);
  const out = new Float64Array(weights.length);
  for (let i = weights.length - 1; i >= 0; i--) {
    const at: number = i * states;
    let own: number = weights[i] ** 2;
    pulls.fill(0);
    for (let j = 0; j < states; j++) {
      decay[j] = memories[at + j];
      for (let k = 0; k < size; k++) pulls[k] += gains[at + j] * information[j * size + k];
    }
    for (let j = 0; j < states; j++) own += gains[at + j] * pulls[j];
    for (let j = 0; j < size; j++) {
      for (let k = 0, cell = j * size; k < size; k++, cell++) {
        information[cell] = (information[cell] + own - pulls[j] - pulls[k]) * decay[j] * decay[k];
      }
    }
    out[i] = information[size * size - 1];
  }
  return out;
}
