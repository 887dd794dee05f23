import { findOutages } from "../outages";
import { Series } from "../series";
import { stepRange } from "./interval";
import { countBefore } from "./search";

/** Neighbouring steps within this factor of each other hold neither a gap nor a near repeat. */
const ABRUPT = 4;
/** A pause between bursts is this many times each of the `BURST` steps on both sides. */
const PAUSE = 10;
const BURST = 4;
/** Rows further from a step than this have no say in whether it is an outage. */
const CONTEXT = 1100;
/**
 * Up to `MOST_REPEATS` samples nearly repeat if the steps around them are `NEAR` times their span.
 * If those steps are unlike each other the sampling is just irregular, and it takes `VERY_NEAR`.
 */
const NEAR = 100;
const VERY_NEAR = 1000;
const MOST_REPEATS = 4;

/** The first row from `from` on where the step into it differs abruptly from the one before, or -1. */
function nextAbrupt(time: Float64Array, from: number): number {
  for (let i = Math.max(from, 2); i < time.length; i++) {
    const before: number = time[i - 1] - time[i - 2];
    const after: number = time[i] - time[i - 1];
    if (!(after < ABRUPT * before && before < ABRUPT * after)) return i;
  }
  return -1;
}

/** Whether times increase by steps that never change abruptly. */
export function stepsChangeGently(time: Float64Array): boolean {
  return time.length === 2 ? time[1] > time[0] : nextAbrupt(time, 0) < 0;
}

/**
 * Whether times increase by steps too alike for a pause, an outage or a near repeat. Jitter often
 * passes this where it fails `stepsChangeGently`, but it says nothing of missing samples.
 */
export function stepsAreAlike(time: Float64Array): boolean {
  const [shortest, longest] = stepRange(time);
  return longest < PAUSE * shortest;
}

function isPause(time: Float64Array, i: number): boolean {
  const limit: number = (0.99 * (time[i + 1] - time[i])) / PAUSE;
  const to: number = Math.min(i + BURST, time.length - 2);
  const from: number = Math.max(i - BURST, 0);
  for (let k = from; k <= to; k++) if (k !== i && time[k + 1] - time[k] >= limit) return false;
  return to - from >= BURST;
}

/**
 * Marks with 1 each step that a curve must not be drawn across: outages, pauses between bursts, and
 * long runs of missing samples. `logged` has the times of the missing samples as well.
 */
export function markGaps(time: Float64Array, logged: Float64Array = time): Uint8Array {
  const gaps = new Uint8Array(Math.max(time.length - 1, 0));
  // A far-away sample at either end is set aside, so that it has no say in what else is a gap.
  let [first, last] = [0, gaps.length];
  while (last - first > 2) {
    if (time[last] - time[last - 1] > PAUSE * (time[last - 1] - time[first])) gaps[--last] = 1;
    else if (time[first + 1] - time[first] > PAUSE * (time[last] - time[first + 1]))
      gaps[first++] = 1;
    else break;
  }
  // Only the rows around abrupt steps are searched, which on a long log saves most of the work.
  for (let row = nextAbrupt(time, 0); row >= 0; ) {
    const from: number = Math.max(row - CONTEXT, first);
    let to: number = row;
    for (; row >= 0 && row - to < 2 * CONTEXT; row = nextAbrupt(time, row + 1)) to = row;
    to = Math.min(to + CONTEXT, last);
    if (from < to) markWithin(time.subarray(from, to + 1), logged, gaps.subarray(from, to));
  }
  return gaps;
}

function markWithin(time: Float64Array, logged: Float64Array, gaps: Uint8Array): void {
  // The values are left out because a curve swings across a long step whatever the reason for it.
  for (const { start } of findOutages(new Series(time, new Float64Array(time.length))))
    gaps[countBefore(time, start)] = 1;
  for (let i = 0, row = countBefore(logged, time[0]); i < gaps.length; i++) {
    const k: number = i > 0 ? i - 1 : 1;
    if (time[i + 1] - time[i] > ABRUPT * (time[k + 1] - time[k]) && isPause(time, i)) gaps[i] = 1;
    while (logged[row] < time[i]) row++;
    if (logged[row + 1] === time[i + 1]) continue;
    const limit: number = (time[i + 1] - time[i]) / (ABRUPT + 0.5);
    if (time[i] - time[i - 1] < limit || time[i + 2] - time[i + 1] < limit) gaps[i] = 1;
  }
}

/** Rows whose times nearly repeat. */
export interface Cluster {
  readonly first: number;
  readonly last: number;
  /** At the edge of a stretch, the outer row. It stands for the cluster, so the stretch keeps its span. */
  readonly kept: number | undefined;
}

/** The clusters of samples whose times nearly repeat. Times must increase. */
export function findNearRepeats(time: Float64Array, gaps: Uint8Array): Cluster[] {
  const clusters: Cluster[] = [];
  const last: number = time.length - 1;
  // Beyond an end or across a gap there is no step to compare with, which NaN stands for.
  const step = (i: number): number =>
    i < 0 || i >= last || gaps[i] ? Number.NaN : time[i + 1] - time[i];
  for (let from = 0; from < last; from++) {
    if (
      from > 0 &&
      !gaps[from - 1] &&
      time[from] - time[from - 1] < ABRUPT * (time[from + 1] - time[from])
    )
      continue;
    for (let to = from + 1; to <= last && to < from + MOST_REPEATS && !gaps[to - 1]; to++) {
      const least: number = 0.99 * NEAR * (time[to] - time[from]);
      if (step(from - 1) < least) break;
      if (step(to) < least || !(step(from - 1) >= least || step(to) >= least)) continue;
      const before: number = from > 0 ? step(from - 1) : step(to + 1);
      const after: number = to < last ? step(to) : step(from - 2);
      const shorter: number = Math.min(before, after);
      const isIrregular: boolean = Math.max(before, after) > 1.55 * shorter;
      if (isIrregular && !(step(from > 0 ? from - 1 : to) >= (least * VERY_NEAR) / NEAR)) continue;
      const kept = Number.isNaN(step(from - 1)) ? from : Number.isNaN(step(to)) ? to : undefined;
      clusters.push({ first: from, last: to, kept });
      from = to;
      break;
    }
  }
  return clusters;
}

/** Times or values with each cluster replaced by its mean, or by the row that it keeps. */
export function mergeClusters(source: Float64Array, clusters: readonly Cluster[]): Float64Array {
  if (clusters.length === 0) return source;
  const merged = new Float64Array(source.length);
  let count = 0;
  for (let i = 0, k = 0; i < source.length; i++) {
    if (clusters[k]?.first !== i) {
      merged[count++] = source[i];
      continue;
    }
    const { first, last, kept } = clusters[k++];
    let excess = 0;
    while (i < last) excess += source[++i] - source[first];
    merged[count++] =
      kept === undefined ? source[first] + excess / (last - first + 1) : source[kept];
  }
  return merged.subarray(0, count);
}
