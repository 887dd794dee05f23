import { readVarInt } from "hyparquet/src/thrift.js";
import { type Cursor, skipBytes } from "./cursor";

/** Packed integers are unpacked this many at a time, into an array that stays in the processor's cache. */
const unpacked = /* @__PURE__ */ new Int32Array(1024);

/** Puts in `unpacked` the next `count` integers of `width` bits, packed from the lowest bit up. */
function unpackBits(cursor: Cursor, width: number, count: number): void {
  const { view } = cursor;
  const start: number = skipBytes(cursor, (count * width + 7) >> 3);
  const mask: number = -1 >>> (32 - width);
  let i = 0;
  // One 32-bit word holds a whole integer of up to 25 bits, but none can be read at the very end.
  if (width <= 25 && cursor.offset + 4 <= view.byteLength) {
    for (let bit = 0; i < count; i++, bit += width) {
      unpacked[i] = (view.getInt32(start + (bit >> 3), true) >> (bit & 7)) & mask;
    }
  }
  for (let bit = i * width; i < count; i++, bit += width) {
    let at: number = start + (bit >> 3);
    let value: number = view.getUint8(at) >> (bit & 7);
    for (let have = 8 - (bit & 7); have < width; have += 8) value |= view.getUint8(++at) << have;
    unpacked[i] = value & mask;
  }
}

/** What takes the integers from place `from` up to `to`. */
interface RunSink {
  repeated(integer: number, from: number, to: number): void;
  listed(integers: Int32Array, from: number, to: number): void;
}

/**
 * Reads `count` integers of `width` bits from runs and bit-packed groups. hyparquet's decoder
 * follows a damaged run length to its end, which can be billions of values away.
 */
function walkRuns(cursor: Cursor, width: number, count: number, sink: RunSink): void {
  if (width > 31) throw new Error("an index is over 31 bits wide");
  if (width === 0) sink.repeated(0, 0, count);
  const runBytes: number = (width + 7) >> 3;
  for (let at = 0; at < count && width > 0; ) {
    const header: number = readVarInt(cursor) >>> 0;
    const end: number = Math.min(at + (header >>> 1) * (header & 1 ? 8 : 1), count);
    if (header & 1) {
      for (let from = at; from < end; from += unpacked.length) {
        const to: number = Math.min(from + unpacked.length, end);
        unpackBits(cursor, width, to - from);
        sink.listed(unpacked, from, to);
      }
    } else {
      const start: number = skipBytes(cursor, runBytes);
      let integer = 0;
      for (let k = 0; k < runBytes; k++) integer |= cursor.view.getUint8(start + k) << (8 * k);
      sink.repeated(integer, at, end);
    }
    at = end;
  }
}

/** The `count` integers of `width` bits that follow. */
export function readRuns(cursor: Cursor, width: number, count: number): Int32Array {
  const output = new Int32Array(count);
  walkRuns(cursor, width, count, {
    repeated: (integer, from, to) => void output.fill(integer, from, to),
    listed: (integers, from, to) => output.set(integers.subarray(0, to - from), from),
  });
  return output;
}

/** Fills an array with the dictionary's entries that the integers name. */
class EntrySink implements RunSink {
  readonly #entries: Float64Array;
  readonly #output: Float64Array;

  constructor(entries: Float64Array, output: Float64Array) {
    this.#entries = entries;
    this.#output = output;
  }

  repeated(index: number, from: number, to: number): void {
    if (index < 0 || index >= this.#entries.length) throw noEntry();
    this.#output.fill(this.#entries[index], from, to);
  }

  listed(indices: Int32Array, from: number, to: number): void {
    const entries: Float64Array = this.#entries;
    const output: Float64Array = this.#output;
    for (let i = from; i < to; i++) {
      const index: number = indices[i - from];
      if (index >= entries.length) throw noEntry();
      output[i] = entries[index];
    }
  }
}

function noEntry(): Error {
  return new Error("a row refers to no entry of its dictionary");
}

/** Fills `output` with the entries that the indices of `width` bits name. */
export function readEntries(
  cursor: Cursor,
  width: number,
  entries: Float64Array,
  output: Float64Array,
): void {
  walkRuns(cursor, width, output.length, new EntrySink(entries, output));
}

/** The value of the first run, if that run covers all `count` integers. The cursor is not moved. */
export function soleRun(cursor: Cursor, width: number, count: number): number | undefined {
  if (width === 0) return 0;
  if (count === 0) return undefined;
  const header: number = readVarInt({ ...cursor }) >>> 0;
  return header & 1 || header >>> 1 < count ? undefined : readRuns({ ...cursor }, width, 1)[0];
}
