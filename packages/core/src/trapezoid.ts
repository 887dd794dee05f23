import { exceedsGap, type Pieces } from "./pieces";
import { countBefore, countUpTo } from "./time/search";

/** The area under a signal, in value times its timescale, and the time that area covers. */
export interface Area {
  readonly area: number;
  readonly covered: number;
  /** Time left out because a sample at either end of an interval is NaN, or the step is too long. */
  readonly skipped: number;
}

interface Totals {
  sum: number;
  /** What rounding has taken from `sum`. */
  lost: number;
  covered: number;
}

/** Short calls let the engine compile the inner loop once, with all of its exits known. */
const STRETCH = 1024;

/**
 * The area under the straight lines between samples from `start` to `end`, partial intervals
 * included, within the span of the data. `pieces` says which intervals are held or missing
 * instead. Summed with Neumaier's compensation.
 */
export function trapezoid(
  time: Float64Array,
  values: Float64Array,
  start: number,
  end: number,
  pieces: Pieces = {},
): Area {
  const { maxGap = Infinity, isHeld } = pieces;
  const first: number = Math.max(countUpTo(time, start) - 1, 0);
  const last: number = Math.min(countBefore(time, end), time.length - 1);
  const totals: Totals = { sum: 0, lost: 0, covered: 0 };
  let skipped = 0;
  for (let i = first; i < last; i++) {
    // Only the first and last intervals can be partial.
    if (i > first && !isHeld) {
      i = addPlain(totals, time, values, i, Math.min(i + STRETCH, last - 1), maxGap);
    }
    const step: number = time[i + 1] - time[i];
    const from: number = Math.max(time[i], start);
    const width: number = Math.min(time[i + 1], end) - from;
    if (!(width > 0)) continue;
    const weight: number = width === step ? 0.5 : (from - time[i] + width / 2) / step;
    const term: number =
      width * (isHeld?.(i) ? values[i] : values[i] * (1 - weight) + values[i + 1] * weight);
    if (Number.isNaN(term) || (step > maxGap && exceedsGap(time, i, maxGap))) {
      skipped += width;
      continue;
    }
    totals.lost += roundingLoss(totals.sum, term);
    totals.sum += term;
    totals.covered += width;
  }
  const { sum, lost, covered } = totals;
  return { area: Number.isFinite(sum) ? sum + lost : sum, covered, skipped };
}

/** What rounding takes from `a + b`, by Knuth's two-sum, which needs no branch. */
function roundingLoss(a: number, b: number): number {
  const sum: number = a + b;
  const share: number = sum - a;
  return a - (sum - share) + (b - share);
}

/** Adds whole straight intervals from `from` on. Stops at `to`, or at one that may be missing. */
function addPlain(
  totals: Totals,
  time: Float64Array,
  values: Float64Array,
  from: number,
  to: number,
  maxGap: number,
): number {
  // A unary plus lets the engine keep these as plain doubles in the loop.
  let sum: number = +totals.sum;
  let lost: number = +totals.lost;
  let covered: number = +totals.covered;
  let before: number = +time[from];
  let half: number = values[from] * 0.5;
  let i: number = from;
  for (; i < to; i++) {
    const after: number = time[i + 1];
    const nextHalf: number = values[i + 1] * 0.5;
    const width: number = after - before;
    const term: number = width * (half + nextHalf);
    if (Number.isNaN(term) || width > maxGap) break;
    lost += roundingLoss(sum, term);
    sum += term;
    covered += width;
    before = after;
    half = nextHalf;
  }
  totals.sum = sum;
  totals.lost = lost;
  totals.covered = covered;
  return i;
}
