import { measureDrops } from "../clock/repair";
import type { Drops } from "../clock/restarts";
import { checkChannelCount, MAX_CHANNELS } from "../limits";

/** Rows of one sample each, in file order. A slot is a part's own number for a channel. */
export interface SampleBlock {
  /** Times are `base + time[i]`. Where that is exact they take 32 bits each. */
  readonly base: number;
  readonly time: Int32Array | Float64Array;
  readonly drops: Drops;
  readonly slots: Uint16Array;
  /** The values of the rows whose slots are kept. */
  readonly values: Float64Array;
  /** The rows whose values are the codes of labels, if there are any. */
  readonly texts: Uint16Array | undefined;
}

export interface SampleData {
  readonly blocks: readonly SampleBlock[];
  /** For each slot, 1 if its values are kept. Every row keeps its time, to repair the clock by. */
  readonly kept: Uint8Array;
}

export const BLOCK_ROWS: number = 2 ** 16;

/** Collects rows of one sample each. A parser fills place `used` of the arrays, then counts it. */
export class SampleBlocks {
  readonly time: Float64Array = new Float64Array(BLOCK_ROWS);
  readonly kept: Uint8Array = new Uint8Array(MAX_CHANNELS);
  slots: Uint16Array = new Uint16Array(BLOCK_ROWS);
  values: Float64Array = new Float64Array(BLOCK_ROWS);
  texts: number[] = [];
  used: number = 0;
  #sealed: number = 0;
  #slotCount: number = 0;
  #keepsAll: boolean = true;
  readonly #blocks: SampleBlock[] = [];

  get rowCount(): number {
    return this.#sealed + this.used;
  }

  addSlot(isKept: boolean): number {
    checkChannelCount(this.#slotCount + 1);
    this.kept[this.#slotCount] = Number(isKept);
    this.#keepsAll &&= isKept;
    return this.#slotCount++;
  }

  /** Closes the block and starts another. */
  seal(): void {
    const time: Float64Array = this.time.subarray(0, this.used);
    const slots: Uint16Array = this.slots.subarray(0, this.used);
    this.#blocks.push({
      ...packTimes(time),
      drops: measureDrops(time),
      slots,
      values: this.#keepsAll ? this.values.subarray(0, this.used) : this.#keptValues(slots),
      texts: this.texts.length > 0 ? Uint16Array.from(this.texts) : undefined,
    });
    this.slots = new Uint16Array(BLOCK_ROWS);
    if (this.#keepsAll) this.values = new Float64Array(BLOCK_ROWS);
    this.texts = [];
    this.#sealed += this.used;
    this.used = 0;
  }

  finish(): SampleData {
    if (this.used > 0) this.seal();
    return { blocks: this.#blocks, kept: this.kept.slice(0, this.#slotCount) };
  }

  #keptValues(slots: Uint16Array): Float64Array {
    const { values, kept } = this;
    let count: number = 0;
    for (let i = 0; i < slots.length; i++) if (kept[slots[i]]) values[count++] = values[i];
    return values.slice(0, count);
  }
}

function packTimes(time: Float64Array): Pick<SampleBlock, "base" | "time"> {
  const base: number = time[0];
  const packed: Int32Array = new Int32Array(time.length);
  for (let i = 0; i < time.length; i++) {
    const stamp: number = time[i];
    packed[i] = stamp - base;
    if (base + packed[i] !== stamp || (stamp === 0 && 1 / stamp < 0)) {
      // Adding -0 changes no time, not even -0.
      return { base: -0, time: time.slice() };
    }
  }
  return { base, time: packed };
}
