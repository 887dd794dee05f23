import { BLOCK_ROWS, type SampleBlocks } from "../samples/blocks";
import { FREE, Scanner } from "./scanner";

const ID_COUNT: number = 2 ** 16;
/** The rows of one call: few enough to be copied out of the processor's cache. */
const ROOM: number = 2 ** 12;
const TIME: number = FREE + 4 * ID_COUNT;
const VALUES: number = TIME + 8 * ROOM;
const SLOTS: number = VALUES + 8 * ROOM;
const LAYOUT: number[] = [FREE, TIME, SLOTS, VALUES];

/** Reads the plain rows of a PER log in WebAssembly. */
export class PerKernel {
  readonly scanner: Scanner;
  readonly #ids: Uint32Array;

  static open(delimiter: number, mark: number): PerKernel | undefined {
    const scanner: Scanner | undefined = Scanner.open(delimiter, mark, SLOTS + 2 * ROOM - FREE);
    return scanner && new PerKernel(scanner);
  }

  private constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.#ids = new Uint32Array(scanner.buffer, FREE, ID_COUNT);
  }

  addSlot(id: number, slot: number, isKept: boolean): void {
    if (id >= 0 && id < ID_COUNT) this.#ids[id] = 4 * slot + (isKept ? 3 : 1);
  }

  /** Adds rows at `from` to the open block, and returns their end. */
  take(from: number, samples: SampleBlocks): number {
    const { scanner } = this;
    const { used } = samples;
    const count: number = scanner.scan("scanPer", from, Math.min(ROOM, BLOCK_ROWS - used), LAYOUT);
    samples.time.set(new Float64Array(scanner.buffer, TIME, count), used);
    samples.values.set(new Float64Array(scanner.buffer, VALUES, count), used);
    samples.slots.set(new Uint16Array(scanner.buffer, SLOTS, count), used);
    samples.used += count;
    return scanner.end;
  }
}
