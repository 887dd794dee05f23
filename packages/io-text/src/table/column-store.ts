/** A reserve may be this much larger than its column and still become the column's array. */
const MOST_SLACK = 1.25;

/** Without a reserve, a column's arrays double in length up to this. */
const MOST_GROWTH: number = 2 ** 20;
/** The doubles in a page of memory. */
const PAGE = 512;
/** A reserve is made ready up to this many times the length that is in use. */
const LEAD = 4;

/**
 * Keeps the pieces of one column side by side in a few arrays, as many small ones are slow to collect
 * and to pass between threads. Given the column's likely length, it uses one array, which `joinPieces`
 * then completes in place. Memory that is never written costs nothing.
 */
export class ColumnStore {
  #array: Float64Array = new Float64Array(0);
  #used = 0;
  /** How much of the reserve has been written to, or Infinity if the array is no reserve. */
  #touched = Infinity;

  /** Starts an array of this length. The pieces so far must be passed to `keep` again. */
  reserve(length: number): void {
    this.#used = 0;
    this.#touched = 0;
    try {
      this.#array = new Float64Array(length);
    } catch {
      // The length is only a guess, so the pieces may still fit one by one.
      this.#array = new Float64Array(0);
    }
  }

  /** A copy of the column's next values. */
  keep(values: Float64Array): Float64Array {
    if (this.#used + values.length > this.#array.length) {
      this.#array = new Float64Array(
        Math.max(values.length, Math.min(2 * this.#used, MOST_GROWTH)),
      );
      this.#used = 0;
      this.#touched = Infinity;
    }
    this.#array.set(values, this.#used);
    this.#used += values.length;
    this.#touchAhead();
    return this.#array.subarray(this.#used - values.length, this.#used);
  }

  /**
   * The first write to a page is slow. For the rows of other threads it is made here, while those
   * threads still work, and not in `joinPieces`, when they have nothing to do.
   */
  #touchAhead(): void {
    const end: number = Math.min(LEAD * this.#used, this.#array.length);
    let at: number = Math.max(this.#touched, this.#used);
    for (; at < end; at += PAGE) this.#array[at] = 0;
    this.#touched = at;
  }
}

/** Two pieces that a store has kept in turn as one, if they share an array. */
export function mergePieces(first: Float64Array, next: Float64Array): Float64Array | undefined {
  if (first.buffer !== next.buffer) return undefined;
  return new Float64Array(first.buffer, first.byteOffset, first.length + next.length);
}

/** The pieces as one array: in the memory of the first, if that has about the right size. */
export function joinPieces(pieces: readonly Float64Array[]): Float64Array {
  const length: number = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const room: number = (pieces[0]?.buffer.byteLength ?? 0) / Float64Array.BYTES_PER_ELEMENT;
  const fits: boolean = room > length && room <= MOST_SLACK * length;
  const all: Float64Array = fits
    ? new Float64Array(pieces[0].buffer, 0, length)
    : new Float64Array(length);
  let at = 0;
  for (const piece of pieces) {
    if (piece.buffer !== all.buffer) all.set(piece, at);
    at += piece.length;
  }
  return all;
}
