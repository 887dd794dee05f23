import { KymoError } from "@kymo/core";
import { uint64, viewOf } from "@kymo/core/internal";
import type { MdfFile } from "../file";
import type { Codec, DataBlock } from "../model";
import { HEADER_BYTES, type Header, readBlock, readChain, readHeader } from "./blocks";

/** By half the number of the compression. An odd number means that the bytes were also transposed. */
const CODECS: readonly Codec[] = ["deflate", "zstd", "lz4"];

/** The most that each codec can compress, which bounds what a damaged size allocates. */
const GREATEST_RATIO: Readonly<Record<Codec, number>> = { deflate: 1032, zstd: 2 ** 15, lz4: 255 };

/** The sizes of the two parts of a record. */
interface RecordParts {
  readonly valueBytes: number;
  readonly flagBytes: number;
}

async function readLeaf(file: MdfFile, address: number): Promise<DataBlock | undefined> {
  const header: Header | undefined = await readHeader(file, address);
  if (!header) return undefined;
  const offset: number = address + HEADER_BYTES;
  if (["DT", "SD", "DV", "DI"].includes(header.kind)) {
    return { offset, length: Math.max(0, header.length - HEADER_BYTES) };
  }
  const fields = header.kind === "DZ" && (await file.bytes(offset, 24));
  if (!fields) return file.missing(address);
  const view: DataView = viewOf(fields);
  const [method, size, length] = [fields[2], uint64(view, 8), uint64(view, 16)];
  const codec: Codec | undefined = CODECS[method >> 1];
  if (!codec) {
    throw new KymoError(
      "unsupported-format",
      `the MDF file uses the unknown compression ${method}; save it with deflate or without compression`,
    );
  }
  if (offset + 24 + length > file.source.size || size > length * GREATEST_RATIO[codec]) {
    return file.missing(address);
  }
  file.spend("unpacked", size);
  const columns: number = method & 1 ? view.getUint32(4, true) : 0;
  return { offset: offset + 24, length, packed: { codec, size, columns } };
}

/** The blocks of data behind a link, in order, through any lists, up to the first that is missing. */
export async function readDataBlocks(
  file: MdfFile,
  link: number,
  parts: RecordParts = { valueBytes: 0, flagBytes: 0 },
): Promise<DataBlock[]> {
  let header: Header | undefined = await readHeader(file, link);
  if (header?.kind === "HL") {
    header = await readHeader(file, (await readBlock(file, link, "HL"))?.links[0] ?? 0);
  }
  if (!header) return [];
  const { kind, address } = header;
  const leaves: Array<[values: number, flags: number]> = [];
  if (kind === "DL" || kind === "LD") {
    for (const { links, data } of await readChain(file, address, kind)) {
      // An unfinalised list may have a stale count, so the links themselves are counted.
      const hasFlags: boolean = kind === "LD" && data.getInt32(0, true) < 0;
      const count: number = (links.length - 1) / (hasFlags ? 2 : 1);
      for (let k = 1; k <= count; k++) if (links[k]) leaves.push([links[k], links[count + k] ?? 0]);
    }
  } else leaves.push([address, 0]);

  const isColumn: boolean = (kind === "LD" || kind === "DV") && parts.flagBytes > 0;
  const blocks: DataBlock[] = [];
  for (const [valueLink, flagLink] of leaves) {
    const [values, flags] = [await readLeaf(file, valueLink), await readLeaf(file, flagLink)];
    if (!values || (flagLink && !flags)) break;
    blocks.push(isColumn ? { ...values, invalidation: { block: flags, ...parts } } : values);
  }
  return blocks;
}
