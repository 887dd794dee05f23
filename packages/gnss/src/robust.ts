/** The median of values without NaN. NaN if there are none. */
export function median(values: ArrayLike<number>): number {
  const sorted: Float64Array = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median distance from the median, scaled to be the standard deviation of normal values. */
export function robustDeviation(values: Float64Array): number {
  const centre: number = median(values);
  return 1.4826 * median(values.map((value) => Math.abs(value - centre)));
}
