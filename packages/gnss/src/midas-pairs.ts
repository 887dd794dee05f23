import { countBefore } from "@kymo/core/internal";

/** The indices of an earlier and a later day. */
export type Pair = readonly [number, number];

const YEAR = 365;

/**
 * Pairs each day with the day a year later. Where that day is missing, the days after it take
 * turns as the partner, so that the first day after a gap does not decide many slopes.
 */
function pairAhead(days: Float64Array, endsAtStep: boolean): Pair[] {
  const pairs: Pair[] = [];
  let turn = 0;
  for (let early = 0; early < days.length; early++) {
    const first: number = countBefore(days, days[early] + YEAR);
    if (first === days.length) break;
    if (days[first] === days[early] + YEAR) {
      pairs.push([early, first]);
      continue;
    }
    // When the partners run out, the turns start over. Before a step, UNR's program starts them
    // with the second partner, and so does this, to choose the same pairs.
    if (turn === days.length) turn = endsAtStep ? first + 1 : first;
    turn = Math.max(turn, first);
    if (turn < days.length) pairs.push([early, turn++]);
  }
  return pairs;
}

/**
 * The pairs of MIDAS among increasing whole days. They are chosen forwards and backwards in time,
 * so most occur twice. No pair spans the day of a step or includes it.
 */
export function selectPairs(days: Float64Array, stepDays: readonly number[]): Pair[] {
  const edges: number[] = [-Infinity, ...[...stepDays].sort((a, b) => a - b), Infinity];
  return edges.slice(1).flatMap((end, k): Pair[] => {
    const [from, to] = [countBefore(days, edges[k] + 1), countBefore(days, end)];
    const stretch: Float64Array = days.subarray(from, to);
    const mirrored: Float64Array = stretch.map((day) => -day).reverse();
    return [
      ...pairAhead(stretch, to < days.length).map(([i, j]): Pair => [from + i, from + j]),
      ...pairAhead(mirrored, from > 0).map(([i, j]): Pair => [to - 1 - j, to - 1 - i]),
    ];
  });
}
