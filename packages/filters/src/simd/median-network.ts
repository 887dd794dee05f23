/**
 * A fixed list of exchanges that finds the medians of a tile, which is `tile` consecutive windows.
 * An exchange puts two values in order. The list does not depend on the data, so it runs without
 * branches and on several tiles at once.
 */
export interface MedianNetwork {
  readonly size: number;
  readonly tile: number;
  readonly exchanges: number;
  /**
   * A list of slot numbers. Each exchange has four: the two slots to read, then the slots for the
   * smaller and the larger value. After the exchanges come the slots of each window's two middle
   * values. At the start, the tile's rows are in slots 0, 1, 2 and so on.
   */
  readonly program: Int32Array;
}

/** A value in the network: a row of the tile, or a result of an exchange. */
type Wire = number;

/** Every second wire, from the one at `first` on. */
function alternate(wires: Wire[], first: number): Wire[] {
  const taken: Wire[] = [];
  for (let i = first; i < wires.length; i += 2) taken.push(wires[i]);
  return taken;
}

/** Exchange `i` reads `inputs[2i]` and `inputs[2i + 1]`, and gives the wires `rows + 2i` and the next. */
class Wiring {
  readonly inputs: Wire[] = [];
  readonly rows: number;

  constructor(rows: number) {
    this.rows = rows;
  }

  /** Batcher's odd-even merge of two sorted lists of any lengths. */
  merge(a: Wire[], b: Wire[]): Wire[] {
    if (a.length === 0 || b.length === 0) return a.concat(b);
    if (a.length === 1 && b.length === 1) return this.exchange(a[0], b[0], []);
    const even: Wire[] = this.merge(alternate(a, 0), alternate(b, 0));
    const odd: Wire[] = this.merge(alternate(a, 1), alternate(b, 1));
    const merged: Wire[] = [even[0]];
    let i = 0;
    for (; i < odd.length && i + 1 < even.length; i++) this.exchange(odd[i], even[i + 1], merged);
    return merged.concat(odd.slice(i), even.slice(i + 1));
  }

  /** Sorts `count` rows from `first` on. */
  sort(first: number, count: number): Wire[] {
    if (count === 1) return [first];
    const half: number = count >> 1;
    return this.merge(this.sort(first, half), this.sort(first + half, count - half));
  }

  /** Appends the smaller and the larger of two wires to `sorted`. */
  private exchange(a: Wire, b: Wire, sorted: Wire[]): Wire[] {
    const low: Wire = this.rows + this.inputs.length;
    this.inputs.push(a, b);
    sorted.push(low, low + 1);
    return sorted;
  }
}

/** Drops exchanges that no result needs, and reuses slots so that they stay in the cache. */
function assignSlots({ inputs, rows }: Wiring, results: Wire[]): number[] {
  // An exchange goes by the index of its first input.
  const lastRead: Int32Array = new Int32Array(rows + inputs.length).fill(-1);
  for (const wire of results) lastRead[wire] = inputs.length;
  const isNeeded = (i: number): boolean => lastRead[rows + i] >= 0 || lastRead[rows + i + 1] >= 0;
  for (let i = inputs.length - 2; i >= 0; i -= 2) {
    if (!isNeeded(i)) continue;
    for (let k = i; k < i + 2; k++) if (lastRead[inputs[k]] < 0) lastRead[inputs[k]] = i;
  }
  const slots = new Int32Array(lastRead.length);
  for (let row = 0; row < rows; row++) slots[row] = row;
  const free: number[] = [];
  const program: number[] = [];
  let used: number = rows;
  for (let i = 0; i < inputs.length; i += 2) {
    if (!isNeeded(i)) continue;
    for (let k = i; k < i + 2; k++) if (lastRead[inputs[k]] === i) free.push(slots[inputs[k]]);
    for (let k = i; k < i + 2; k++) slots[rows + k] = free.pop() ?? used++;
    for (let k = i; k < i + 2; k++) if (lastRead[rows + k] < 0) free.push(slots[rows + k]);
    program.push(slots[inputs[i]], slots[inputs[i + 1]], slots[rows + i], slots[rows + i + 1]);
  }
  return program.concat(results.map((wire) => slots[wire]));
}

/**
 * Neighbouring windows share most rows, and of those only the middle few can be a median. So the
 * shared rows are sorted once, and each half of the tile merges its further rows into the middle few.
 */
export function medianNetwork(size: number): MedianNetwork {
  const tile: number = 2 ** Math.max(Math.floor(Math.log2(size)) - 1, 0);
  const rows: number = size + tile - 1;
  const wiring = new Wiring(rows);
  const results: Wire[] = [];
  // `shared` holds the sorted values common to `count` windows from `first` on, without the
  // `dropped` lowest.
  const select = (shared: Wire[], dropped: number, first: number, count: number): void => {
    const lowest: number = Math.max(((size - 1) >> 1) - (count - 1), dropped);
    const middle: Wire[] = shared.slice(lowest - dropped, (size >> 1) - dropped + 1);
    const half: number = count >> 1;
    if (count === 1) results.push(middle[0], middle[middle.length - 1]);
    else {
      select(wiring.merge(middle, wiring.sort(first + half - 1, half)), lowest, first, half);
      select(wiring.merge(middle, wiring.sort(first + size, half)), lowest, first + half, half);
    }
  };
  select(wiring.sort(tile - 1, size - tile + 1), 0, 0, tile);
  const program = new Int32Array(assignSlots(wiring, results));
  return { size, tile, exchanges: (program.length - results.length) / 4, program };
}
