import { type ArenaArrays, MAX_CHANNELS } from "@kymo/core/internal";
import { BLOCK_ROWS, SampleBlocks } from "../samples/blocks";
import type { GroupLoops } from "../samples/group";
import type { Kernels } from "./binary";
import { Scanner } from "./scanner";

const ID_COUNT: number = 2 ** 16;
/** assembly/per.ts expects the shapes to follow the ids, and group.ts the rest in this order. */
const ARRAYS = {
  ids: [Uint32Array, ID_COUNT],
  shapes: [Uint8Array, 2 ** 17],
  time: [Float64Array, BLOCK_ROWS],
  values: [Float64Array, BLOCK_ROWS],
  slots: [Uint16Array, BLOCK_ROWS],
  rows: [Uint16Array, BLOCK_ROWS],
  offsets: [Int32Array, BLOCK_ROWS],
  groupedValues: [Float64Array, BLOCK_ROWS],
  perSlot: [Int32Array, MAX_CHANNELS],
} as const;

function groupLoops(kernels: Kernels, arrays: ArenaArrays<typeof ARRAYS>): GroupLoops {
  const { time, perSlot } = arrays;
  return {
    countSlots(slots: Uint16Array, counts: Int32Array): void {
      perSlot.set(counts);
      kernels.countSlots(slots.byteOffset, slots.length, perSlot.byteOffset);
      counts.set(perSlot.subarray(0, counts.length));
    },
    scatter({ slots: { length } }, next, rows, offsets, keptValues): number {
      perSlot.set(next);
      const flags: number = kernels.scatter(
        time.byteOffset,
        length,
        perSlot.byteOffset,
        keptValues.length,
      );
      next.set(perSlot.subarray(0, next.length));
      rows.set(arrays.rows.subarray(0, length));
      offsets.set(arrays.offsets.subarray(0, length));
      keptValues.set(arrays.groupedValues.subarray(0, keptValues.length));
      return flags;
    },
  };
}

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
    this.samples = new SampleBlocks(arrays, groupLoops(scanner.kernels, arrays));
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
