import {
  countBefore,
  countUpTo,
  isOneTime,
  oneTimeReach,
  roundingSlack,
} from "@kymo/core/internal";
import { drawLinesBySimd } from "./simd/lines";

/** Fills `out` with a signal's values at the sorted times `at`, all within its span. */
export type Kernel = (
  time: Float64Array,
  values: Float64Array,
  at: Float64Array,
  out: Float64Array,
) => void;

// In each kernel `j` is the last sample at or before the time asked for. So at a repeated time the
// last sample wins, and a time that hits a sample is not touched by a NaN beside it.

/** Where the line jumps, beside a NaN or at a repeated time, rounding must not decide the side. */
const settleJumps: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  const reach: number = oneTimeReach(at, time);
  const to: number = Math.min(countUpTo(time, at[at.length - 1] + reach), last + 1);
  for (let j = countBefore(time, at[0] - reach), i = 0; j < to; j++) {
    if (j < last && time[j + 1] === time[j]) continue;
    const around: number = values[j > 0 ? j - 1 : j] + values[j] + values[j < last ? j + 1 : j];
    if (Number.isFinite(around) && !(j > 0 && time[j - 1] === time[j])) continue;
    while (i < at.length && at[i] < time[j] - reach) i++;
    for (let k = i; k < at.length && at[k] <= time[j] + reach; k++)
      if (isOneTime(at, k, time, j)) out[k] = values[j];
  }
};

/** Draws the lines, and tells whether it met a jump. */
function drawLines(
  time: Float64Array,
  values: Float64Array,
  at: Float64Array,
  out: Float64Array,
): boolean {
  const last: number = time.length - 1;
  const inside: number = countBefore(at, time[last]);
  out.fill(values[last], inside);
  const fast: boolean | undefined = drawLinesBySimd(time, values, at.subarray(0, inside), out);
  if (fast !== undefined) return fast;
  let jumps = false;
  // A piece is loaded once for all its samples. Only indices outlive it: V8 may box a float that does.
  for (let i = 0, j = countUpTo(time, at[0]) - 1; i < inside; j++) {
    const start: number = time[j];
    const end: number = time[j + 1];
    if (end <= at[i]) {
      if (end === start) jumps = true;
      continue;
    }
    const left: number = values[j];
    const slope: number = (values[j + 1] - left) / (end - start);
    do {
      const t: number = at[i];
      let value: number = t === start ? left : slope * (t - start) + left;
      if (Number.isNaN(value)) {
        // Beside an infinite sample the line is infinite, from whichever side it is drawn.
        value = left + values[j + 1];
        jumps = true;
      }
      out[i++] = value;
    } while (i < inside && at[i] < end);
  }
  return jumps;
}

export const linear: Kernel = (time, values, at, out) => {
  if (at.length === 0) return;
  // Drawing stops before it can meet a repeated time that follows its last value, so that is checked too.
  const lastDrawn: number = Math.max(countBefore(at, time[time.length - 1]) - 1, 0);
  const from: number = drawLines(time, values, at, out) ? 0 : countBefore(at, at[lastDrawn]);
  settleJumps(time, values, at.subarray(from), out.subarray(from));
};

export const previous: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  let j: number = countUpTo(time, at[0]) - 1;
  for (let i = 0; i < at.length; i++) {
    while (j < last && time[j + 1] <= at[i]) j++;
    out[i] = values[j];
  }
};

/** Linear, but held on each piece that begins or ends at a labelled value, which is a code and no level. */
export function linearUnlessLabelled(labels: Readonly<Record<number, string>>): Kernel {
  return (time, values, at, out) => {
    linear(time, values, at, out);
    const last: number = time.length - 1;
    let j: number = countUpTo(time, at[0]) - 1;
    for (let i = 0; i < at.length; i++) {
      while (j < last && time[j + 1] <= at[i]) j++;
      if (values[j] in labels || (j < last && values[j + 1] in labels)) out[i] = values[j];
    }
  };
}

/** A time midway between two samples takes the earlier one. */
export const nearest: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  let j: number = countUpTo(time, at[0]) - 1;
  for (let i = 0; i < at.length; i++) {
    const t: number = at[i];
    while (j < last && time[j + 1] <= t) j++;
    // Rounding must not decide a tie, so the later sample has to be nearer by more than that.
    const lead: number = j < last ? t - time[j] - (time[j + 1] - t) : 0;
    const isLater: boolean = lead > 0 && (lead > 2 * roundingSlack(t) || 4 * lead > t - time[j]);
    out[i] = isLater ? values[j + 1] : values[j];
  }
};
