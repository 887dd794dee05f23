/** Whether no value is NaN or infinite. */
export function allFinite(values: Float64Array): boolean {
  let i: number = 0;
  // A finite sum has only finite terms. From the first other sum on, each value is looked at.
  for (const last = values.length - 4; i <= last; i += 4) {
    const sum: number = values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
    if (sum - sum !== 0) break;
  }
  for (; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The entries of `array` at the rows where `values` is finite. */
export function whereFinite(values: Float64Array, array: Float64Array): Float64Array {
  const kept: Float64Array = new Float64Array(values.length);
  let count: number = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) kept[count++] = array[i];
  return kept.subarray(0, count);
}

/** A copy of `values` whose finite entries are taken in turn from `filtered`. */
export function replaceFinite(values: Float64Array, filtered: Float64Array): Float64Array {
  const result: Float64Array = values.slice();
  for (let i = 0, next = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) result[i] = filtered[next++];
  }
  return result;
}
