/** A step longer than this many usual ones is a gap. The excess over 10 allows for rounding. */
export const GAP_STEPS: number = 10.01;

/** A step belongs to another rate if it is this many times longer or shorter than the usual one. */
const OTHER_RATE = 1.17;

/**
 * A run of steps has a rate of its own once it scores this much. Each step of another rate scores
 * 1 and any other costs `PENALTY`, so jitter and scattered dropouts do not add up to a run.
 */
const ENOUGH = 24;
const PENALTY = 3;

/** The first row from `from` on whose step is of another rate than `usual`, or the number of rows. */
function nextUnusual(time: Float64Array, from: number, usual: number): number {
  for (let i = from; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (!(step <= OTHER_RATE * usual) || step * OTHER_RATE < usual) return i;
  }
  return time.length;
}

/** The runs of steps that score enough. Step `i` leads to row `i`, and both ends are included. */
function scoringRuns(
  time: Float64Array,
  usual: number,
  score: (i: number) => number,
): Array<[number, number]> {
  const runs: Array<[number, number]> = [];
  const { length } = time;
  for (let i = nextUnusual(time, 1, usual); i < length; i = nextUnusual(time, i + 1, usual)) {
    const first: number = i;
    let last: number = i;
    let best = 0;
    for (let total = 0; i < length; i++) {
      total += score(i);
      if (total <= 0 || total < best - ENOUGH) break;
      if (total > best) [best, last] = [total, i];
    }
    if (best < ENOUGH) continue;
    runs.push([first, last]);
    i = last;
  }
  return runs;
}

/**
 * The rows at which the rate changes to or from the `usual` step, in order. The sample between two
 * rates goes with the faster one.
 */
export function rateChanges(time: Float64Array, usual: number): number[] {
  const { length } = time;
  const step = (i: number): number => time[i] - time[i - 1];
  const isLike = (i: number, other: number): boolean => Math.abs(step(other) / step(i) - 1) < 0.45;
  const slowScore = (i: number): number => {
    if (step(i) === 0) return 0;
    if (step(i) <= OTHER_RATE * usual) return -PENALTY;
    // Four similar gaps in a row are already a slower rate.
    const isSteadyGap = step(i) > GAP_STEPS * usual && (isLike(i, i - 1) || isLike(i, i + 1));
    return isSteadyGap ? ENOUGH / 4 : 1;
  };
  const fastScore = (i: number): number => {
    if (step(i) === 0) return 0;
    return step(i) * OTHER_RATE < usual ? 1 : -PENALTY;
  };
  const rows: number[] = [
    ...scoringRuns(time, usual, slowScore).flatMap(([first, last]) => [
      first === 1 ? 0 : first,
      last === length - 1 ? length : last,
    ]),
    ...scoringRuns(time, usual, fastScore).flatMap(([first, last]) => [first - 1, last + 1]),
  ];
  return [...new Set(rows)].filter((row) => row > 0 && row < length).sort((a, b) => a - b);
}
