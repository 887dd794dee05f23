import { KymoError } from "@kymo/core";
import { type ByteSource, checkChannelCount, checkTableSize, Problems } from "@kymo/core/reading";

const DESCRIPTIONS = {
  "cut-off-file": "the file is cut off or damaged, so some records are missing",
  "missing-block": "the file is cut off or damaged, so parts of its description are missing",
  "bad-block": "compressed blocks are damaged, so their records were skipped",
  "bad-record": "the data goes on with something that is no record, so the rest was skipped",
  "bad-row": "records without a valid time or payload were skipped",
  "skipped-channel": "channels were passed over",
  "skipped-bus": "frames of buses other than CAN were passed over",
  "status-text": "samples that stand for a text in place of a measured value were read as missing",
  "rounded-integer": "integers that a float64 cannot hold were rounded",
  "not-time": "groups are not recorded against time, so another quantity was read as seconds",
} as const;

export type MdfProblems = Problems<keyof typeof DESCRIPTIONS>;

/** The blocks that describe a file are small and lie close together, so they are read in pages. */
const PAGE_BYTES = 1 << 15;
const MAX_PAGES = 256;

export function corrupt(reason: string): KymoError {
  return new KymoError("corrupt-file", `the MDF file is damaged: ${reason}`);
}

/** A file that is being read: its bytes, its problems, and how much of each limit it has used. */
export class MdfFile {
  readonly source: ByteSource;
  readonly problems: MdfProblems = new Problems("byte", DESCRIPTIONS);
  /** Where blocks are known to start. */
  readonly addresses: Set<number> = new Set();
  readonly #maxBytes: number | undefined;
  readonly #pages = new Map<number, Uint8Array>();
  readonly #visited = new Set<number>();
  readonly #used = { unpacked: 0, result: 0 };
  #channels = 0;

  constructor(source: ByteSource, maxBytes: number | undefined) {
    this.source = source;
    this.#maxBytes = maxBytes;
  }

  /** Some bytes, or undefined if they are not all inside the file. */
  async bytes(offset: number, length: number): Promise<Uint8Array | undefined> {
    const { source } = this;
    if (offset + length > source.size) return undefined;
    const within: number = offset % PAGE_BYTES;
    if (within + length > PAGE_BYTES) return source.read(offset, length);
    const start: number = offset - within;
    let page = this.#pages.get(start);
    if (!page) {
      page = await source.read(start, Math.min(PAGE_BYTES, source.size - start));
      if (this.#pages.size === MAX_PAGES) this.#pages.clear();
      this.#pages.set(start, page);
    }
    return page.subarray(within, within + length);
  }

  /** Reports that a link leads to no whole block of the expected kind. */
  missing(address: number): undefined {
    this.problems.add("missing-block", address);
    return undefined;
  }

  /** Throws if a block that can have only one owner is reached again. */
  visit(address: number): void {
    if (this.#visited.has(address)) throw corrupt(`its links form a loop at byte ${address}`);
    this.#visited.add(address);
  }

  /** The blocks of a list in which each block's first link leads to the next. */
  async chain<Block extends { readonly links: readonly number[] }>(
    first: number,
    read: (address: number) => Promise<Block | undefined>,
  ): Promise<Block[]> {
    const blocks: Block[] = [];
    for (let address = first; address; ) {
      const block: Block | undefined = await read(address);
      if (!block) break;
      this.visit(address);
      blocks.push(block);
      address = block.links[0];
    }
    return blocks;
  }

  /** The bytes from an offset to the next known block, or to the end of the file. */
  roomAfter(offset: number): number {
    let end: number = this.source.size;
    for (const address of this.addresses) if (address >= offset && address < end) end = address;
    return Math.max(0, end - offset);
  }

  countChannels(count: number): void {
    this.#channels += count;
    checkChannelCount(this.#channels);
  }

  /** Throws if these further bytes would exceed `maxBytes`. */
  spend(kind: "unpacked" | "result", bytes: number): void {
    this.#used[kind] += bytes;
    checkTableSize(this.#used[kind], { maxBytes: this.#maxBytes });
  }
}
