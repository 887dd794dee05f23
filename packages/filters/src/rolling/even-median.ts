import { medianBySimd } from "../simd/sliding";
import { Ranking } from "./ranking";
import type { Reach } from "./reach";

/** The first set bit at or after `place`. There must be one. */
function nextSet(bits: Int32Array, place: number): number {
  let index: number = place >> 5;
  let word: number = bits[index] & (-1 << place);
  while (word === 0) word = bits[++index];
  return (index << 5) + 31 - Math.clz32(word & -word);
}

/** The last set bit before `place`. There must be one. */
function previousSet(bits: Int32Array, place: number): number {
  let index: number = place >> 5;
  let word: number = bits[index] & ~(-1 << place);
  while (word === 0) word = bits[--index];
  return (index << 5) + 31 - Math.clz32(word);
}

/** The set bit with `skip` others from `place` up to it. A negative `skip` counts back. */
function seek(bits: Int32Array, place: number, skip: number): number {
  // Nearly always the answer is a neighbour in the same word. Noise makes the direction a coin
  // toss, so both are found and one is chosen without a branch.
  const word: number = bits[place >> 5];
  let above: number = word & (-1 << place);
  const below: number = word ^ above;
  above &= (above - (skip & 1)) | 0;
  const back: number = skip >> 31;
  const chosen: number = (below & back) | (above & -above & ~back);
  if (chosen !== 0 && (skip + 1) >>> 0 <= 2) return (place | 31) - Math.clz32(chosen);
  let found: number = skip < 0 ? place : nextSet(bits, place);
  for (let left = skip; left < 0; left++) found = previousSet(bits, found);
  for (let left = skip; left > 0; left--) found = nextSet(bits, found + 1);
  return found;
}

/** The medians around the rows from `centre` on, of a ranked block of `length` rows. */
function slide(
  { sorted, ranks }: Ranking,
  bits: Int32Array,
  length: number,
  { before, after }: Reach,
  centre: number,
  out: Float64Array,
): void {
  let place: number = 0;
  let lower: number = 0;
  for (let i = 0, first = 0, end = 0; i < out.length; i++) {
    for (const to = Math.min(centre + i + after + 1, length); end < to; end++) {
      const rank: number = ranks[end];
      bits[rank >> 5] |= 1 << rank;
      lower -= (rank - place) >> 31;
    }
    if (first < centre + i - before) {
      const rank: number = ranks[first++];
      bits[rank >> 5] ^= 1 << rank;
      lower += (rank - place) >> 31;
    }
    const size: number = end - first;
    place = seek(bits, place, (size >> 1) - lower);
    lower = size >> 1;
    out[i] = size & 1 ? sorted[place] : (sorted[previousSet(bits, place)] + sorted[place]) / 2;
  }
}

/**
 * Fills `out[from..to)`. A block of a few windows is ranked once. A window is then a set of bits, one
 * for each rank, and the median moves by at most one set bit a step.
 */
function medianByRanks(
  values: Float64Array,
  reach: Reach,
  out: Float64Array,
  from: number,
  to: number,
): void {
  const overlap: number = reach.before + reach.after;
  const hop: number = Math.min(4 * overlap + 64, to - from);
  const capacity: number = Math.min(hop + overlap, values.length);
  const ranking: Ranking = new Ranking(capacity);
  const bits: Int32Array = new Int32Array((capacity >> 5) + 1);
  for (let i = from; i < to; i += hop) {
    const stop: number = Math.min(i + hop, to);
    const start: number = Math.max(i - reach.before, 0);
    const block: Float64Array = values.subarray(start, stop + reach.after);
    ranking.rank(block);
    slide(ranking, bits.fill(0), block.length, reach, i - start, out.subarray(i, stop));
  }
}

/** The median of finite values over windows of one reach that shrink at the ends. */
export function evenMedian(values: Float64Array, reach: Reach): Float64Array {
  const { length } = values;
  const { before, after } = reach;
  const out: Float64Array = new Float64Array(length);
  if (medianBySimd(values, before + after + 1, out.subarray(before, length - after))) {
    medianByRanks(values, reach, out, 0, before);
    medianByRanks(values, reach, out, length - after, length);
  } else medianByRanks(values, reach, out, 0, length);
  return out;
}
