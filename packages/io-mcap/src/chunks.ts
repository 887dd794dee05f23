import { KymoError } from "@kymo/core";
import { crc32, type Decompress, decodeLz4Frames, loadZstd, uint64 } from "@kymo/core/internal";
import { checkTableSize } from "@kymo/core/reading";
import { blockOf } from "./records";

/** Two times, the unpacked size, its checksum and the length of the compression's name come first. */
const NAME_START = 32;

/** Unpacks the chunks of one file, and holds their total size to `maxBytes`. */
export class ChunkUnpacker {
  readonly #maxBytes: number | undefined;
  #zstd: Decompress | undefined;
  #total = 0;

  constructor(maxBytes: number | undefined) {
    this.#maxBytes = maxBytes;
  }

  /** A chunk's records. A chunk that is cut off has some only if it is not compressed. */
  async unpack(content: Uint8Array, isCut: boolean): Promise<Uint8Array> {
    const { view } = blockOf(content);
    const start: number =
      content.length < NAME_START ? Infinity : NAME_START + view.getUint32(28, true) + 8;
    if (isCut) return content.subarray(start === NAME_START + 8 ? start : content.length);
    if (start > content.length || start + uint64(view, start - 8) > content.length) {
      throw new Error("a chunk states an impossible size");
    }
    const compression: string = new TextDecoder().decode(content.subarray(NAME_START, start - 8));
    let records: Uint8Array = content.subarray(start, start + uint64(view, start - 8));
    if (compression !== "") {
      const size: number = uint64(view, 16);
      const decompress: Decompress = await this.#decompressor(compression);
      checkTableSize(this.#total + size, { maxBytes: this.#maxBytes });
      records = decompress(records, size);
      this.#total += size;
    }
    const checksum: number = view.getUint32(24, true);
    if (checksum !== 0 && checksum !== crc32(records))
      throw new Error("a chunk fails its checksum");
    return records;
  }

  async #decompressor(compression: string): Promise<Decompress> {
    if (compression === "lz4") return decodeLz4Frames;
    if (compression === "zstd") {
      this.#zstd ??= await loadZstd(await import("zstddec"));
      return this.#zstd;
    }
    if (!/^[\w-]{1,20}$/.test(compression)) throw new Error("a chunk names no compression");
    throw new KymoError(
      "unsupported-format",
      `the MCAP file is compressed with "${compression}"; write it with zstd, lz4 or no compression`,
    );
  }
}
