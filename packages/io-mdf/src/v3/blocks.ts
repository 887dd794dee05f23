import { fieldText, viewOf } from "@kymo/core/internal";
import type { MdfFile } from "../file";

/** For each kind of block, its number of links and the fewest bytes that it can have. */
const KINDS = {
  HD: [3, 164],
  DG: [4, 24],
  CG: [3, 26],
  CN: [5, 218],
  CC: [0, 46],
  TR: [1, 10],
  TX: [0, 4],
} as const;

/** A block of MDF 2 or 3. Offsets count from its start, and a field past its end is 0 or empty. */
export interface Block {
  readonly address: number;
  readonly length: number;
  readonly links: readonly number[];
  uint16(at: number): number;
  uint32(at: number): number;
  uint64(at: number): bigint;
  float64(at: number): number;
  text(at: number, length: number): string;
}

/** Reads blocks in the byte order that the file states. */
export class BlockReader {
  readonly file: MdfFile;
  readonly isBigEndian: boolean;

  constructor(file: MdfFile, isBigEndian: boolean) {
    this.file = file;
    this.isBigEndian = isBigEndian;
  }

  /**
   * The block at a link: undefined for an empty link, and with a warning for a bad one. `atLeast`
   * overrides the block's own length, whose 16 bits are too few for a large table.
   */
  async block(
    address: number,
    kind: keyof typeof KINDS,
    atLeast: number = 0,
  ): Promise<Block | undefined> {
    if (!address) return undefined;
    const { file } = this;
    const little = !this.isBigEndian;
    const head: Uint8Array | undefined = await file.bytes(address, 4);
    if (!head || String.fromCharCode(head[0], head[1]) !== kind) return file.missing(address);
    const [linkCount, least] = KINDS[kind];
    const length: number = Math.max(atLeast, viewOf(head).getUint16(2, little));
    const bytes = length >= least && (await file.bytes(address, length));
    if (!bytes) return file.missing(address);
    file.addresses.add(address);
    const view: DataView = viewOf(bytes);
    return {
      address,
      length,
      links: Array.from({ length: linkCount }, (_, k) => view.getUint32(4 + 4 * k, little)),
      uint16: (at) => (at + 2 > length ? 0 : view.getUint16(at, little)),
      uint32: (at) => (at + 4 > length ? 0 : view.getUint32(at, little)),
      uint64: (at) => (at + 8 > length ? 0n : view.getBigUint64(at, little)),
      float64: (at) => (at + 8 > length ? 0 : view.getFloat64(at, little)),
      text: (at, count) => fieldText(bytes.subarray(at, at + count)),
    };
  }

  chain(first: number, kind: keyof typeof KINDS): Promise<Block[]> {
    return this.file.chain(first, (address) => this.block(address, kind));
  }

  /** The text at a link, or undefined if it has none. */
  async text(address: number): Promise<string | undefined> {
    return (await this.block(address, "TX"))?.text(4, Infinity) || undefined;
  }
}
