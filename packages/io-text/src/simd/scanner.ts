import type { ArenaArrays, ArenaPlan } from "@kymo/core/internal";
import { type Kernels, SIMD } from "./binary";

/** assembly/cells.ts keeps its tables and results below this byte, and the text starts here. */
const TEXT: number = 2 ** 13;
const TEXT_BYTES: number = 2 ** 17;
/** The kernels read whole vectors, so they may read a little past the end of the text. */
const MARGIN = 64;
const OWN_ARRAYS = {
  reserved: [Uint32Array, TEXT / 4],
  text: [Uint8Array, TEXT_BYTES + MARGIN],
} as const;

/** A call that reads fewer bytes costs more than it saves. */
const WORTHWHILE = 256;
/** While a kernel keeps stopping early, the plain path takes ever more bytes, up to this many. */
const MAX_REST: number = 2 ** 16;

/** Runs a row kernel over runs of whole lines, and says which lines are left to the plain path. */
export class Scanner {
  /** Where the rows of the last scan end. */
  end: number = 0;
  /** Lines that start before this are for the plain path. */
  resume: number = 0;
  readonly kernels: Kernels;
  readonly #text: Uint8Array;
  readonly #results: Uint32Array;
  readonly #delimiter: number;
  readonly #mark: number;
  #rest = 1;

  /**
   * A scanner and typed arrays for its kernel to work on, which last as long as it does. Undefined if
   * the kernels cannot run or do not suit the syntax.
   */
  static withArrays<Plan extends ArenaPlan>(
    delimiter: number,
    mark: number,
    plan: Plan,
  ): { scanner: Scanner; arrays: ArenaArrays<Plan> } | undefined {
    if (!",;|\t".includes(String.fromCharCode(delimiter))) return undefined;
    // Several files may be read at once, so each needs an arena of its own.
    const arena = SIMD.open({ ...OWN_ARRAYS, ...plan });
    if (!arena) return undefined;
    const own = arena.arrays as ArenaArrays<typeof OWN_ARRAYS>;
    return { scanner: new Scanner(arena.kernels, own, delimiter, mark), arrays: arena.arrays };
  }

  private constructor(
    kernels: Kernels,
    { reserved, text }: ArenaArrays<typeof OWN_ARRAYS>,
    delimiter: number,
    mark: number,
  ) {
    this.kernels = kernels;
    this.#text = text;
    this.#results = reserved;
    this.#delimiter = delimiter;
    this.#mark = mark;
    kernels.prepare(delimiter);
  }

  /** The least width of the last column in the last `scanWide`, if that gave rows. */
  get leastLastWidth(): number {
    return this.#results[1];
  }

  /** Starts on another run of lines. */
  load(lines: Uint8Array): void {
    this.resume = lines.length > TEXT_BYTES ? lines.length : 0;
    if (this.resume > 0) return;
    this.#text.set(lines);
    this.#text[lines.length] = 0;
  }

  /** Reads up to `room` rows at `from`, and returns their count. `layout` is the kernel's last arguments. */
  scan(kernel: "scanPer" | "scanWide", from: number, room: number, layout: number[]): number {
    const start: number = TEXT + from;
    const [a, b, c, d] = layout;
    const count: number =
      kernel === "scanPer"
        ? this.kernels.scanPer(start, room, this.#delimiter, this.#mark, a, b, c, d)
        : this.kernels.scanWide(start, room, this.#delimiter, this.#mark, a, b, c);
    this.end = this.#results[0] - TEXT;
    if (this.end - from >= WORTHWHILE) this.#rest = 1;
    else if (count < room) this.#rest = Math.min(2 * this.#rest, MAX_REST);
    if (count < room) this.resume = this.end + this.#rest;
    return count;
  }
}
