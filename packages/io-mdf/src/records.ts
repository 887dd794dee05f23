import { viewOf } from "@kymo/core/internal";
import { corrupt, type MdfFile } from "./file";
import type { Group, Stream } from "./model";
import { readPieces, totalSize } from "./pieces";

/** Some records of one group. The bytes are overwritten once the call that gets them returns. */
export interface Batch {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Where each record starts in the bytes, after its id. */
  readonly starts: Int32Array;
  /** The number of the first record within its group, from 0. */
  readonly first: number;
}

export type Sink = (batch: Batch) => void;

/** Room after the last record, so that a field can be read as whole words. */
const SPARE_BYTES = 16;

/** A batch of this size stays in the processor's cache while one channel after another is taken from it. */
const BATCH_BYTES: number = 1 << 17;
/** With fewer records in a batch, the cost of starting on each channel would outweigh that. */
const BATCH_RECORDS = 512;

/** The records of one group, as they are found in the buffer. */
class Tray {
  /** The length of a record, or -1 if each states its own. */
  readonly size: number;
  readonly sink: Sink | undefined;
  starts = new Int32Array(64);
  count = 0;
  first = 0;

  constructor({ size }: Group, sink: Sink | undefined) {
    this.size = size === "variable" ? -1 : size;
    this.sink = sink;
  }

  add(start: number): void {
    if (this.count === this.starts.length) {
      const larger = new Int32Array(2 * this.count);
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[this.count++] = start;
  }

  deliver(bytes: Uint8Array, view: DataView, limit: number): void {
    const count: number = Math.min(this.count, limit - this.first);
    if (count > 0)
      this.sink?.({ bytes, view, starts: this.starts.subarray(0, count), first: this.first });
    this.first += this.count;
    this.count = 0;
  }
}

/** Finds the whole records in a buffer, and gives where they end. That is negative, less 1, at an unknown id. */
type Scan = (view: DataView, start: number, end: number) => number;

function scanSorted(tray: Tray): Scan {
  return (_, start, end) => {
    let at: number = start;
    for (const { size } = tray; at + size <= end; at += size) tray.add(at);
    return at;
  };
}

function scanUnsorted({ idBytes, trailingBytes, groups }: Stream, trays: readonly Tray[]): Scan {
  if (![1, 2, 4, 8].includes(idBytes)) throw corrupt(`its records have ids of ${idBytes} bytes`);
  const byId = new Map(groups.map(({ recordId }, k) => [recordId, trays[k]]));
  const bySmallId: Array<Tray | undefined> = Array.from({ length: 256 }, (_, id) => byId.get(id));
  return (view, start, end) => {
    let at: number = start;
    while (at + idBytes <= end) {
      let id: number = view.getUint8(at);
      for (let k = 1; k < idBytes; k++) id += view.getUint8(at + k) * 256 ** k;
      const tray: Tray | undefined = id < 256 ? bySmallId[id] : byId.get(id);
      if (!tray) return -at - 1;
      const body: number = at + idBytes;
      if (tray.size < 0 && body + 4 > end) break;
      const size: number = tray.size < 0 ? 4 + view.getUint32(body, true) : tray.size;
      if (body + size + trailingBytes > end) break;
      tray.add(body);
      at = body + size + trailingBytes;
    }
    return at;
  };
}

/** The byte of the file that holds a position in a stream, or the start of its compressed block. */
function placeInFile(file: MdfFile, { blocks, groups }: Stream, position: number): number {
  let left: number = position;
  for (const block of blocks) {
    const size: number = totalSize(file, [block]);
    if (left <= size) return block.offset + (block.packed ? 0 : left);
    left -= size;
  }
  return groups[0].address;
}

/** Reads a stream once, and hands the records of each group that has a sink to it. */
export async function readRecords(
  file: MdfFile,
  stream: Stream,
  sinks: ReadonlyMap<Group, Sink>,
): Promise<void> {
  const { groups, blocks, idBytes } = stream;
  if (!groups.some((group) => sinks.has(group))) return;
  const trays: Tray[] = groups.map((group) => new Tray(group, sinks.get(group)));
  const isSorted: boolean = idBytes === 0;
  if (isSorted && groups.length > 1) throw corrupt("several groups share records that have no ids");
  if (isSorted && trays[0].size <= 0) return;
  const scan: Scan = isSorted ? scanSorted(trays[0]) : scanUnsorted(stream, trays);
  const placeOf = (position: number): number => placeInFile(file, stream, position);

  let buffer = new Uint8Array();
  // The bytes of an incomplete record at the buffer's start or, if negative, the bytes to skip.
  let held = 0;
  let passed = 0;
  const most = isSorted ? Math.max(BATCH_BYTES, BATCH_RECORDS * trays[0].size) : undefined;
  for await (const piece of readPieces(file, blocks, most)) {
    if (typeof piece === "number") {
      // Only records of one size can be found again after a gap.
      if (!isSorted) return file.problems.add("bad-record", placeOf(passed));
      const lost: number = Math.ceil((held + piece) / trays[0].size);
      trays[0].first += lost;
      held += piece - lost * trays[0].size;
      passed += piece;
      continue;
    }
    const kept: number = Math.max(held, 0);
    const end: number = kept + piece.length;
    if (end + SPARE_BYTES > buffer.length) {
      const larger = new Uint8Array(2 * end + SPARE_BYTES);
      larger.set(buffer.subarray(0, kept));
      buffer = larger;
    }
    buffer.set(piece, kept);
    const view: DataView = viewOf(buffer);
    const reached: number = scan(view, kept - held, end);
    trays.forEach((tray, k) => {
      tray.deliver(buffer, view, (isSorted && groups[k].count) || Infinity);
    });
    if (reached < 0) return file.problems.add("bad-record", placeOf(passed - kept - reached - 1));
    buffer.copyWithin(0, reached, end);
    held = end - reached;
    passed += piece.length;
  }
  const lacksRecords: boolean = groups.some(
    ({ count = 0, size }, k) => size !== "variable" && trays[k].first < count,
  );
  if (lacksRecords || (held > 0 && groups[0].count === undefined)) {
    file.problems.add("cut-off-file", placeOf(passed));
  }
}
