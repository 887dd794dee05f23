import { allFiniteBySimd } from "./simd/scans";

interface ValueRange {
  min: number;
  max: number;
  missing: number;
}

/**
 * V8 compiles a long loop during its first call, and then falls back to the interpreter at the code
 * after it, in that call and every later one. Short calls avoid that.
 */
const STRETCH = 1024;

/** The least and greatest values (NaN if there are none) and how many values are NaN. */
export function valueRange(values: Float64Array): ValueRange {
  const range: ValueRange = { min: Infinity, max: -Infinity, missing: 0 };
  for (let from = 0; from < values.length; from += STRETCH) {
    widen(range, values, from, Math.min(from + STRETCH, values.length));
  }
  return range.missing === values.length ? { ...range, min: Number.NaN, max: Number.NaN } : range;
}

function widen(range: ValueRange, values: Float64Array, from: number, to: number): void {
  let min: number = +range.min;
  let max: number = +range.max;
  let missing = 0;
  for (let i = from; i < to; i++) {
    const value: number = values[i];
    if (value >= min && value <= max) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    missing += +Number.isNaN(value);
  }
  range.min = min;
  range.max = max;
  range.missing += missing;
}

/** Whether no value is NaN or infinite. */
export function allFinite(values: Float64Array): boolean {
  return allFiniteBySimd(values) ?? allFinitePlainly(values);
}

function allFinitePlainly(values: Float64Array): boolean {
  let i = 0;
  // A finite sum has only finite terms. From the first other sum on, each value is looked at.
  for (const last = values.length - 4; i <= last; i += 4) {
    const sum: number = values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
    if (sum - sum !== 0) break;
  }
  for (; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
