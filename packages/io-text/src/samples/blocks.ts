import { MAX_CHANNELS } from "@kymo/core/internal";
import { checkChannelCount } from "@kymo/core/reading";
import { type GroupedRows, type GroupLoops, groupRows, type SampleRows } from "./group";

export interface SampleBlock extends GroupedRows {
  /** The rows whose values are the codes of labels, if there are any. */
  readonly texts: Uint16Array | undefined;
}

export interface SampleData {
  readonly blocks: readonly SampleBlock[];
  /** For each slot, 1 if its values are kept. Every row keeps its time, to repair the clock by. */
  readonly kept: Uint8Array;
  /** The memory of the blocks' values, in large pieces so that channels can take it over. */
  readonly slabs: readonly Float64Array[];
}

export const BLOCK_ROWS: number = 2 ** 16;
const LARGEST_SLAB: number = 2 ** 22;

/** Collects rows of one sample each. A parser fills place `used` of the arrays, then counts it. */
export class SampleBlocks implements SampleRows {
  readonly time: Float64Array;
  readonly slots: Uint16Array;
  readonly values: Float64Array;
  readonly kept: Uint8Array = new Uint8Array(MAX_CHANNELS);
  texts: number[] = [];
  used: number = 0;
  #sealed = 0;
  #slotCount = 0;
  readonly #loops: GroupLoops | undefined;
  readonly #blocks: SampleBlock[] = [];
  readonly #slabs: Float64Array[] = [];
  /** The rest of the last slab. */
  #free: Float64Array = new Float64Array(0);

  /** A kernel gives the arrays of the open block, and loops that work on them. */
  constructor(open?: SampleRows, loops?: GroupLoops) {
    this.#loops = loops;
    this.time = open?.time ?? new Float64Array(BLOCK_ROWS);
    this.slots = open?.slots ?? new Uint16Array(BLOCK_ROWS);
    this.values = open?.values ?? new Float64Array(BLOCK_ROWS);
  }

  get rowCount(): number {
    return this.#sealed + this.used;
  }

  addSlot(isKept: boolean): number {
    checkChannelCount(this.#slotCount + 1);
    this.kept[this.#slotCount] = Number(isKept);
    return this.#slotCount++;
  }

  /** Closes the block and starts another. */
  seal(): void {
    const { time, slots, values, used } = this;
    const grouped: GroupedRows = groupRows(
      { time: time.subarray(0, used), slots: slots.subarray(0, used), values },
      this.kept.subarray(0, this.#slotCount),
      (length) => this.#allocate(length),
      this.#loops,
    );
    const texts = this.texts.length > 0 ? Uint16Array.from(this.texts) : undefined;
    this.#blocks.push({ ...grouped, texts });
    this.texts = [];
    this.#sealed += used;
    this.used = 0;
  }

  finish(): SampleData {
    if (this.used > 0) this.seal();
    return { blocks: this.#blocks, kept: this.kept.slice(0, this.#slotCount), slabs: this.#slabs };
  }

  #allocate(length: number): Float64Array {
    if (length > this.#free.length) {
      const grown: number = Math.min(2 * (this.#slabs.at(-1)?.length ?? 0), LARGEST_SLAB);
      this.#free = new Float64Array(Math.max(length, grown));
      this.#slabs.push(this.#free);
    }
    const values: Float64Array = this.#free.subarray(0, length);
    this.#free = this.#free.subarray(length);
    return values;
  }
}
