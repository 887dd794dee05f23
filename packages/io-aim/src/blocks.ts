import { fieldText } from "@kymo/core/internal";

/** A tagged message: `<h`, tag, length, version and `>`; the content; `<`, tag, checksum and `>`. */
export interface Block {
  readonly tag: string;
  readonly content: DataView;
  /** Where the block starts and ends in the file. */
  readonly start: number;
  readonly end: number;
  /** Whether the content agrees with its checksum. */
  readonly isIntact: boolean;
}

const HEADER_BYTES = 12;
const FOOTER_BYTES = 8;
const OPEN = 0x3c;
const CLOSE = 0x3e;
const BLOCK_MAGIC = 0x683c;

/** The text from `start` up to a zero byte or `end`. */
export function textOf(view: DataView, start: number = 0, end: number = view.byteLength): string {
  return fieldText(
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(start, end),
  );
}

/** Whether the header of a block stands here, whatever follows it. */
export function isBlockHeader(file: DataView, start: number): boolean {
  return (
    start + HEADER_BYTES <= file.byteLength &&
    file.getUint16(start, true) === BLOCK_MAGIC &&
    file.getUint8(start + HEADER_BYTES - 1) === CLOSE
  );
}

/** The block that starts here, if its header and footer agree and it ends by `limit`. */
export function blockAt(file: DataView, start: number, limit: number): Block | undefined {
  if (!isBlockHeader(file, start)) return undefined;
  const length: number = file.getUint32(start + 6, true);
  const footer: number = start + HEADER_BYTES + length;
  const end: number = footer + FOOTER_BYTES;
  if (end > limit || file.getUint8(footer) !== OPEN || file.getUint8(end - 1) !== CLOSE) {
    return undefined;
  }
  if (file.getUint32(footer + 1) !== file.getUint32(start + 2)) return undefined;
  let sum = 0;
  for (let at = start + HEADER_BYTES; at < footer; at++) sum += file.getUint8(at);
  return {
    tag: textOf(file, start + 2, start + 6),
    content: new DataView(file.buffer, file.byteOffset + start + HEADER_BYTES, length),
    start,
    end,
    isIntact: sum % 0x1_0000 === file.getUint16(footer + 5, true),
  };
}

/** The intact blocks inside another. Each has its own checksum, so damage costs only that one. */
export function* innerBlocks(file: DataView, outer: Block): Generator<Block> {
  const limit: number = outer.end - FOOTER_BYTES;
  for (let at = outer.start + HEADER_BYTES; at < limit; ) {
    const block: Block | undefined = blockAt(file, at, limit);
    if (block?.isIntact) yield block;
    at = block?.end ?? at + 1;
  }
}
