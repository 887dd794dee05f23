import { countBefore, countUpTo } from "@kymo/core";

/** Fills `out` with a signal's values at the sorted times `at`, all within its span. */
export type Kernel = (
  time: Float64Array,
  values: Float64Array,
  at: Float64Array,
  out: Float64Array,
) => void;

// In each kernel `j` is the last sample at or before the time asked for. So at a repeated time the
// last sample wins, and a time that hits a sample is not touched by a NaN beside it.

export const linear: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  const inside: number = countBefore(at, time[last]);
  out.fill(values[last], inside);
  let j: number = countUpTo(time, at[0]) - 2;
  // The current piece stays in locals: reloading it for every sample takes twice the time.
  let start: number = 0;
  let end: number = -Infinity;
  let left: number = 0;
  let slope: number = 0;
  for (let i = 0; i < inside; i++) {
    const t: number = at[i];
    if (end <= t) {
      do end = time[++j + 1];
      while (end <= t);
      start = time[j];
      left = values[j];
      slope = (values[j + 1] - left) / (end - start);
    }
    const value: number = t === start ? left : slope * (t - start) + left;
    // Beside an infinite sample the line is infinite, from whichever side it is drawn.
    out[i] = Number.isNaN(value) ? left + values[j + 1] : value;
  }
};

export const previous: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  let j: number = countUpTo(time, at[0]) - 1;
  for (let i = 0; i < at.length; i++) {
    while (j < last && time[j + 1] <= at[i]) j++;
    out[i] = values[j];
  }
};

/** A time midway between two samples takes the earlier one. */
export const nearest: Kernel = (time, values, at, out) => {
  const last: number = time.length - 1;
  let j: number = countUpTo(time, at[0]) - 1;
  for (let i = 0; i < at.length; i++) {
    const t: number = at[i];
    while (j < last && time[j + 1] <= t) j++;
    out[i] = j < last && time[j + 1] - t < t - time[j] ? values[j + 1] : values[j];
  }
};
