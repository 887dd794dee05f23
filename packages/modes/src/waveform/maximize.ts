interface Search {
  readonly start: number;
  readonly step: number;
  readonly low?: number;
  readonly high?: number;
}

/**
 * Where `score` has the maximum that lies uphill from `start`, between `low` and `high`. It walks by
 * `step`, moves to the top of the parabola through three points, and repeats that with finer steps.
 */
export function maximize(
  score: (x: number) => number,
  { start, step, low = -Infinity, high = Infinity }: Search,
): number {
  let x: number = start;
  let best: number = score(x);
  /** Moves to `wanted` if that is better, and gives by how much it is. */
  const tryAt = (wanted: number): number => {
    const next: number = Math.min(Math.max(wanted, low), high);
    const value: number = next === x ? best : score(next);
    const gain: number = value - best;
    if (gain > 0) [x, best] = [next, value];
    return gain;
  };
  for (const width of [step, step / 32, step / 1024]) {
    let [right, left] = [1, 1];
    while (right > 0 || left > 0) {
      right = tryAt(x + width);
      if (!(right > 0)) left = tryAt(x - width);
    }
    if (left + right < 0) tryAt(x + (width * (left - right)) / (2 * (left + right)));
  }
  return x;
}
