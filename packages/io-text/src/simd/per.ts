import type { ArenaArrays } from "@kymo/core/internal";
import { BLOCK_ROWS, SampleBlocks } from "../samples/blocks";
import { Scanner } from "./scanner";

const ID_COUNT: number = 2 ** 16;
const ARRAYS = {
  ids: [Uint32Array, ID_COUNT],
  time: [Float64Array, BLOCK_ROWS],
  values: [Float64Array, BLOCK_ROWS],
  slots: [Uint16Array, BLOCK_ROWS],
} as const;

/** Reads the plain rows of a PER log in WebAssembly. */
export class PerKernel {
  readonly scanner: Scanner;
  /** The open block is in the kernel's memory. */
  readonly samples: SampleBlocks;
  readonly #ids: Uint32Array;

  static open(delimiter: number, mark: number): PerKernel | undefined {
    const opened = Scanner.withArrays(delimiter, mark, ARRAYS);
    return opened && new PerKernel(opened.scanner, opened.arrays);
  }

  private constructor(scanner: Scanner, arrays: ArenaArrays<typeof ARRAYS>) {
    this.scanner = scanner;
    this.samples = new SampleBlocks(arrays);
    this.#ids = arrays.ids;
  }

  addSlot(id: number, slot: number, isKept: boolean): void {
    if (id >= 0 && id < ID_COUNT) this.#ids[id] = 4 * slot + (isKept ? 3 : 1);
  }

  /** Adds rows at `from` to the open block, and returns their end. */
  take(from: number): number {
    const { scanner, samples } = this;
    const { time, slots, values, used } = samples;
    samples.used += scanner.scan("scanPer", from, BLOCK_ROWS - used, [
      this.#ids.byteOffset,
      time.byteOffset + 8 * used,
      slots.byteOffset + 2 * used,
      values.byteOffset + 8 * used,
    ]);
    return scanner.end;
  }
}
