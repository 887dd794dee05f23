function sortedAt(numbers: ArrayLike<number>, rank: number): number {
  return Float64Array.from(numbers).sort()[rank] ?? Number.NaN;
}

/** The middle one of some numbers, or the lower of the two in the middle. NaN if there are none. */
export function lowerMedian(numbers: ArrayLike<number>): number {
  return sortedAt(numbers, (numbers.length - 1) >> 1);
}

/** The middle one of some numbers, or the upper of the two in the middle. NaN if there are none. */
export function upperMedian(numbers: ArrayLike<number>): number {
  return sortedAt(numbers, numbers.length >> 1);
}
