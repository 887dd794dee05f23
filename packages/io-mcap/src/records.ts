import { KymoError } from "@kymo/core";
import { uint64, viewOf } from "@kymo/core/internal";
import type { ByteSource } from "@kymo/core/reading";
import { MCAP_MAGIC, McapStreamReader, Opcode, type TypedMcapRecord } from "@mcap/core";

/** A record starts with an opcode of 1 byte and the length of its content in 8. */
export const PREFIX_BYTES = 9;
/** The footer record and the magic after it. */
const FOOTER_BYTES: number = PREFIX_BYTES + 20 + MCAP_MAGIC.length;
const WINDOW_BYTES = 2 ** 20;

/** Some bytes of a file or chunk, with a view for reading numbers from them. */
export interface Block {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export function blockOf(bytes: Uint8Array): Block {
  return { bytes, view: viewOf(bytes) };
}

export function isMagic(bytes: Uint8Array): boolean {
  return MCAP_MAGIC.every((byte, i) => bytes[i] === byte);
}

/** Parses one record, prefix included. A reader of its own keeps damage from reaching the next. */
export function parseRecord(bytes: Uint8Array): TypedMcapRecord {
  const reader = new McapStreamReader({ noMagicPrefix: true });
  reader.append(bytes);
  const record: TypedMcapRecord | undefined = reader.nextRecord();
  if (!record) throw new Error("a record is incomplete");
  return record;
}

/** Gets a record that lies from `start`, where its opcode is, to `end` in a block. */
export type RecordVisitor = (block: Block, start: number, end: number) => void;

/** Visits the whole records at the start of a block, and returns how many bytes they take. */
export function visitRecords(block: Block, visit: RecordVisitor): number {
  const { bytes, view } = block;
  let at = 0;
  while (at + PREFIX_BYTES <= bytes.length && bytes[at] !== 0) {
    const end: number = at + PREFIX_BYTES + uint64(view, at + 1);
    if (end > bytes.length) break;
    visit(block, at, end);
    at = end;
  }
  return at;
}

/** Where the zeros at the end of the file begin. A logger that loses power can leave many. */
async function startOfZeros(source: ByteSource): Promise<number> {
  for (let end: number = source.size; end > 0; end -= WINDOW_BYTES) {
    const start: number = Math.max(0, end - WINDOW_BYTES);
    const bytes: Uint8Array = await source.read(start, end - start);
    for (let i: number = bytes.length; i > 0; i--) if (bytes[i - 1] !== 0) return start + i;
  }
  return 0;
}

export interface FileVisitor {
  /** Gets each record outside chunks, apart from attachments and indexes. */
  record(block: Block, start: number, end: number, place: number): void;
  /** Gets a chunk's content, or what there is of it. */
  chunk(content: Uint8Array, place: number, isCut: boolean): Promise<void>;
  problem(code: "cut-off-file" | "trailing-bytes" | "skipped-record", place: number): void;
}

function isIndex(opcode: number): boolean {
  return opcode >= Opcode.MESSAGE_INDEX && opcode <= Opcode.DATA_END && opcode !== Opcode.METADATA;
}

/** Walks a file from start to end without its index, holding a megabyte or one record at a time. */
export async function walkFile(source: ByteSource, visitor: FileVisitor): Promise<void> {
  const { size } = source;
  const magicBytes: number = MCAP_MAGIC.length;
  const isClosed: boolean =
    size > FOOTER_BYTES && isMagic(await source.read(size - magicBytes, magicBytes));
  const written: number = isClosed ? size : await startOfZeros(source);
  let block: Block = blockOf(new Uint8Array());
  let base = 0;
  let at: number = magicBytes;
  const load = async (end: number): Promise<void> => {
    base = at;
    const length: number = Math.min(size - at, Math.max(end - at, WINDOW_BYTES));
    block = blockOf(await source.read(at, length, "an MCAP record"));
  };
  while (at + PREFIX_BYTES <= size) {
    if (at + PREFIX_BYTES > base + block.bytes.length) await load(at + PREFIX_BYTES);
    const opcode: number = block.bytes[at - base];
    const length: number = uint64(block.view, at - base + 1);
    const end: number = at + PREFIX_BYTES + length;
    if (opcode === Opcode.FOOTER && length === 20 && end <= size) {
      if (end + magicBytes < size) visitor.problem("trailing-bytes", end + magicBytes);
      return;
    }
    // A record that runs into zeros may have lost its end to them, unless the file ends with it.
    const isWhole: boolean = end <= written || end === size;
    if (opcode === 0 || !isWhole || (opcode === Opcode.CHUNK && length === 0)) {
      if (opcode === Opcode.CHUNK && !isClosed) {
        const start: number = at + PREFIX_BYTES;
        const content: Uint8Array = await source.read(start, Math.max(written - start, 0));
        await visitor.chunk(content, at, true);
      }
      break;
    }
    if (opcode === Opcode.ATTACHMENT || opcode > Opcode.DATA_END) {
      visitor.problem("skipped-record", at);
    } else if (!isIndex(opcode)) {
      if (end > base + block.bytes.length) await load(end);
      if (opcode !== Opcode.CHUNK) visitor.record(block, at - base, end - base, at);
      else await visitor.chunk(block.bytes.subarray(end - base - length, end - base), at, false);
    }
    at = end;
  }
  if (isClosed) {
    throw new KymoError(
      "corrupt-file",
      `the MCAP file is damaged: the record at byte ${at} has an impossible kind or length; copy the file again, or try "mcap recover"`,
    );
  }
  visitor.problem("cut-off-file", at);
}

/** The summary at the end of the file, which repeats schemas and channels. It may be empty. */
export async function readSummary(source: ByteSource): Promise<Block> {
  const end: number = source.size - FOOTER_BYTES;
  const none: Block = blockOf(new Uint8Array());
  if (end < 0) return none;
  const { bytes, view } = blockOf(await source.read(end, FOOTER_BYTES));
  const start: number = uint64(view, PREFIX_BYTES);
  if (!isMagic(bytes.subarray(-MCAP_MAGIC.length)) || start === 0 || start > end) return none;
  return blockOf(await source.read(start, end - start, "the MCAP summary"));
}
