import { counted } from "@kymo/core/internal";
import { type Block, blockAt, innerBlocks } from "./blocks";
import { type Channel, Configuration, type Group, type Track } from "./configuration";
import { FastInputs } from "./fast-inputs";
import { GPS_RECORD_BYTES, type GpsRecord } from "./gps-clock";
import type { XrkProblems } from "./problems";

/** Where everything in a file lies. No value has been decoded yet. */
export interface Contents {
  readonly channels: readonly Channel[];
  readonly gps: readonly GpsRecord[];
  /** The blocks that hold laps and descriptions. */
  readonly blocks: readonly Block[];
  /** The byte at which each configuration starts. */
  readonly sections: readonly number[];
}

const RECORD_OPEN = 0x28;
const RECORD_CLOSE = 0x29;
const BLOCK_OPEN = 0x3c;
const SHORTEST_RECORD = 10;

/** The letter after a record's opening bracket. */
const KIND = { group: 0x47, burst: 0x4d, single: 0x53, expansion: 0x63 } as const;

/** Walks through a file's messages. Each method gives the end of a message, or 0 if none starts there. */
class Scanner {
  readonly configuration = new Configuration();
  readonly fastInputs = new FastInputs();
  readonly gps: GpsRecord[] = [];
  readonly blocks: Block[] = [];
  readonly sections: number[] = [];
  /** Whether the bytes just before were no message. */
  isLost = false;
  readonly #file: DataView;
  readonly #problems: XrkProblems;
  #loggerTime = Number.NaN;

  constructor(file: DataView, problems: XrkProblems) {
    this.#file = file;
    this.#problems = problems;
  }

  message(at: number): number {
    const file: DataView = this.#file;
    if (at + SHORTEST_RECORD > file.byteLength) return 0;
    if (file.getUint8(at) !== RECORD_OPEN) return this.#block(at);
    const kind: number = file.getUint8(at + 1);
    if (kind === KIND.expansion) return this.#expansionRecord(at);
    const index: number = file.getUint16(at + 6, true);
    if (kind === KIND.group) {
      const group: Group | undefined = this.configuration.groups.get(index);
      return group ? this.#record(group.track, at + 2, at + 8, group.size, 1) : 0;
    }
    const channel: Channel | undefined = this.configuration.channels.get(index);
    if (!channel) return 0;
    const { track } = channel.sources[0];
    if (kind === KIND.single) return this.#record(track, at + 2, at + 8, channel.size, 1);
    if (kind !== KIND.burst || channel.period === 0) return 0;
    return this.#record(track, at + 2, at + 10, channel.size, file.getUint16(at + 8, true));
  }

  /** Records have no checksum, so after damage one counts only if another message follows it. */
  #closesAt(at: number): boolean {
    const file: DataView = this.#file;
    if (at >= file.byteLength || file.getUint8(at) !== RECORD_CLOSE) return false;
    if (!this.isLost || at + 1 === file.byteLength) return true;
    return [RECORD_OPEN, BLOCK_OPEN].includes(file.getUint8(at + 1));
  }

  #record(track: Track, timeAt: number, valuesAt: number, size: number, count: number): number {
    const close: number = valuesAt + size * count;
    if (!this.#closesAt(close)) return 0;
    this.#loggerTime = this.#file.getInt32(timeAt, true);
    if (count > 0) track.add(this.#loggerTime, valuesAt, count);
    return close + 1;
  }

  /** After `(c` come a flag for "no time", an address, the byte 0x84 and a byte for the layout. */
  #expansionRecord(at: number): number {
    const file: DataView = this.#file;
    if (file.getUint8(at + 5) !== 0x84) return 0;
    const flag: number = file.getUint8(at + 2);
    const address: number = file.getUint16(at + 3, true);
    const layout: number = file.getUint8(at + 6);
    if (flag === 0 && layout === 8 && this.#closesAt(at + 15)) {
      this.fastInputs.addPair(address, file.getInt32(at + 7, true), at + 11);
      return at + 16;
    }
    if (flag === 1 && layout === 2 && this.#closesAt(at + 9)) {
      this.fastInputs.addSingle(address, at + 7);
      return at + 10;
    }
    const channel: Channel | undefined = this.configuration.channels.get(address >> 3);
    if (flag !== 0 || layout !== 6 || (address & 7) !== 4 || !channel) return 0;
    return this.#record(channel.sources[0].track, at + 7, at + 11, channel.size, 1);
  }

  #block(at: number): number {
    const block: Block | undefined = blockAt(this.#file, at, this.#file.byteLength);
    if (!block) return 0;
    const { tag, content, isIntact } = block;
    const isGps: boolean = tag === "GPS" || tag === "GPS1";
    if (tag === "CNF") {
      this.configuration.update([...innerBlocks(this.#file, block)]);
      this.sections.push(at);
    }
    if (!isIntact) this.#problems.add("damaged-bytes", at, () => "wrong checksum");
    else if (!isGps) this.blocks.push(block);
    else if (content.byteLength % GPS_RECORD_BYTES !== 0) {
      this.#problems.add("damaged-bytes", at, () => "a GPS record of unknown length");
    } else {
      const first: number = content.byteOffset - this.#file.byteOffset;
      for (let offset = 0; offset < content.byteLength; offset += GPS_RECORD_BYTES) {
        this.gps.push({ place: first + offset, loggerTime: this.#loggerTime });
      }
    }
    return block.end;
  }
}

/** Finds every whole message. After damage it goes on at the next one. */
export function scan(file: DataView, problems: XrkProblems): Contents {
  const scanner = new Scanner(file, problems);
  let wholeUpTo = 0;
  for (let at = 0; at < file.byteLength; ) {
    const end: number = scanner.message(at);
    scanner.isLost = end === 0;
    if (scanner.isLost) {
      at++;
      continue;
    }
    if (at > wholeUpTo)
      problems.add("damaged-bytes", wholeUpTo, () => counted(at - wholeUpTo, "byte"));
    at = end;
    wholeUpTo = end;
  }
  if (wholeUpTo < file.byteLength) problems.add("cut-off-file", wholeUpTo);
  const { configuration, fastInputs, gps, blocks, sections } = scanner;
  fastInputs.assign(configuration.all, problems);
  return {
    channels: [...configuration.all].sort((a, b) => a.index - b.index),
    gps,
    blocks,
    sections,
  };
}
