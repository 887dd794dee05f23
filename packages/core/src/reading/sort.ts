/** The rows in order of time; rows with equal times stay in file order. */
export function stableOrder(time: Float64Array): number[] {
  // An array's sort is stable, and close to linear on times that are nearly in order.
  return Array.from(time, (_, row) => row).sort((a, b) => time[a] - time[b]);
}

/** Brings `values` into `order`, in place. */
export function reorder(values: Float64Array, order: readonly number[]): void {
  const original: Float64Array = values.slice();
  for (let i = 0; i < order.length; i++) values[i] = original[order[i]];
}
