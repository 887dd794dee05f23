import { type Kernels, SIMD } from "./binary";

/** Samples worked out at a time. The intermediate results of a block stay in the cache. */
export const BLOCK: number = 2048;

const SLOT_BYTES: number = 8 * BLOCK;

/** A kernel, the slots that it reads, and its constants. assembly/index.ts says what each does. */
export interface Instruction {
  readonly kernel: keyof Kernels;
  readonly x: number;
  readonly y?: number;
  readonly factor?: number;
  readonly offset?: number;
}

function execute(kernels: Kernels, step: Instruction, slot: number): void {
  const { kernel, factor = 1, offset = 0 } = step;
  const x: number = step.x * SLOT_BYTES;
  const out: number = slot * SLOT_BYTES;
  if (step.y === undefined) kernels[kernel as "root" | "absolute"](x, out, SLOT_BYTES);
  else kernels[kernel](x, step.y * SLOT_BYTES, out, SLOT_BYTES, factor, offset);
}

/** Arithmetic on whole arrays, done a block at a time. A slot holds one block of values. */
export class Program {
  readonly #inputs: Array<{ source: Float64Array | number; slot: number }> = [];
  readonly #steps: Array<{ instruction: Instruction; slot: number }> = [];
  /** The slots of results that no instruction has read yet. */
  readonly #pending = new Set<number>();
  #slots = 0;

  /** The slot for an array or a constant. */
  input(source: Float64Array | number): number {
    const known = this.#inputs.find((input) => Object.is(input.source, source));
    if (known) return known.slot;
    this.#inputs.push({ source, slot: this.#slots });
    return this.#slots++;
  }

  /** Appends an instruction, and gives the slot of its result. Only one other may read that result. */
  add(instruction: Instruction): number {
    const { x, y = x } = instruction;
    const slot: number = [x, y].find((read) => this.#pending.has(read)) ?? this.#slots++;
    this.#pending.add(slot);
    this.#steps.push({ instruction, slot });
    return slot;
  }

  /** The `length` values that pass through the slot `result`, or undefined where SIMD is missing. */
  run(result: number, length: number): Float64Array | undefined {
    // The slots are the plan's only array, so they start at byte 0.
    const plan = { slots: [Float64Array, this.#slots * BLOCK] } as const;
    return SIMD.borrow(plan, ({ kernels, arrays: { slots } }) => {
      const arrays: Array<{ source: Float64Array; slot: number }> = [];
      for (const { source, slot } of this.#inputs) {
        if (typeof source === "number") slots.fill(source, slot * BLOCK, (slot + 1) * BLOCK);
        else arrays.push({ source, slot });
      }
      const values = new Float64Array(length);
      const block: Float64Array = slots.subarray(result * BLOCK, (result + 1) * BLOCK);
      for (let start = 0; start < length; start += BLOCK) {
        for (const { source, slot } of arrays)
          slots.set(source.subarray(start, start + BLOCK), slot * BLOCK);
        for (const { instruction, slot } of this.#steps) execute(kernels, instruction, slot);
        values.set(block.subarray(0, length - start), start);
      }
      return values;
    });
  }
}
