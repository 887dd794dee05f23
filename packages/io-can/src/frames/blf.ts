import { KymoError } from "@kymo/core";
import { say, uint64 } from "@kymo/core/internal";
import { CanFrameBuilder, type CanFrames, MAX_PAYLOAD } from "../frame-table";
import { BEST_RATIO, unpackStart, unpackWhole } from "./blf-container";
import { CONTAINER, LARGEST_OBJECT, ObjectStream } from "./blf-objects";
import type { FrameOptions, FrameProblems, FrameReader } from "./reader";
import { originOf } from "./start-date";

/** The part of the file's header that has a known meaning. */
const FILE_HEADER = 72;
const CONTAINER_HEADER = 32;
/** The shorter version of an object's header; both have the time at byte 24. */
const OBJECT_HEADER = 32;
const [STORED, ZLIB] = [0, 2];

const [MESSAGE, MESSAGE_2, FD_MESSAGE, FD_MESSAGE_64] = [1, 86, 100, 101];
const ERROR_TYPES: readonly number[] = [2, 73, 104];
/** Types that hold data of another kind. Status and statistics are passed over in silence. */
const OTHER_EVENTS: ReadonlyArray<readonly [name: string, types: readonly number[]]> = [
  ["LIN", [11, 57]],
  ["FlexRay", [29, 41, 50, 66]],
  ["Ethernet", [71, 120, 121]],
  ["CAN XL", [139]],
  ["variables", [6, 7, 8, 9, 72]],
];

/** Reads Vector's BLF format: a header, then containers whose joined content is a row of objects. */
export class BlfReader implements FrameReader {
  readonly #frames = new CanFrameBuilder();
  readonly #problems: FrameProblems;
  readonly #maxBytes: number;
  readonly #origin: bigint | undefined;
  readonly #statedSize: number;
  readonly #headerSize: number;
  #received = 0;
  #unpacked = 0;
  #objects = 0;
  /** The place in the file of the container or object that is being read. */
  #place = 0;
  readonly #file = new ObjectStream({
    object: (stream, at, size) => {
      this.#place = this.#headerSize + stream.offset + at;
      if (stream.view.getUint32(at + 12, true) !== CONTAINER) this.#readObject(stream, at, size);
      else this.#readContainer(stream, at, size, true);
    },
    damage: (stream, at) => {
      const isPadding: boolean = stream.bytes
        .subarray(Math.max(at, 0), at + 16)
        .every((b) => b === 0);
      this.#problems.add(
        isPadding ? "padding" : "damaged-data",
        this.#headerSize + stream.offset + at,
      );
      this.#content.restart();
    },
  });
  readonly #content = new ObjectStream({
    object: (stream, at, size) => this.#readObject(stream, at, size),
    damage: () => this.#problems.add("damaged-data", this.#place),
  });

  constructor(problems: FrameProblems, head: Uint8Array, { maxBytes }: FrameOptions) {
    if (head.length < FILE_HEADER) {
      throw new KymoError(
        "corrupt-file",
        "the BLF file is cut off in its header, before any frame",
      );
    }
    const view = new DataView(head.buffer, head.byteOffset, FILE_HEADER);
    const [year, month, , day, ...clock] = Array.from({ length: 8 }, (_, k) =>
      view.getUint16(40 + 2 * k, true),
    );
    const headerSize: number = view.getUint32(4, true);
    this.#problems = problems;
    this.#maxBytes = maxBytes ?? Infinity;
    this.#origin = originOf([year, month, day], clock);
    this.#statedSize = Number(view.getBigUint64(16, true));
    this.#headerSize = headerSize >= FILE_HEADER && headerSize <= 4096 ? headerSize : FILE_HEADER;
  }

  push(chunk: Uint8Array): void {
    this.#file.push(chunk.subarray(Math.max(this.#headerSize - this.#received, 0)));
    this.#received += chunk.length;
  }

  finish(): CanFrames {
    const file: ObjectStream = this.#file;
    const isCut: boolean = file.end();
    if (isCut && file.length > CONTAINER_HEADER && file.view.getUint32(12, true) === CONTAINER) {
      this.#readContainer(file, 0, file.length, false);
    }
    if (this.#content.end() || isCut || this.#received < this.#statedSize) {
      this.#problems.add("cut-off-file", this.#received);
    }
    return this.#frames.finish({ origin: this.#origin, placeUnit: "record" });
  }

  #readContainer({ bytes, view }: ObjectStream, at: number, size: number, isWhole: boolean): void {
    const data: Uint8Array = bytes.subarray(at + CONTAINER_HEADER, at + size);
    const method: number = size < CONTAINER_HEADER ? -1 : view.getUint16(at + 16, true);
    let pieces: Array<Uint8Array | undefined> = [method === STORED ? data : undefined];
    if (method === ZLIB) {
      const stated: number = view.getUint32(at + 24, true);
      const most: number = Math.min(stated || Infinity, BEST_RATIO * data.length, LARGEST_OBJECT);
      pieces = isWhole ? [unpackWhole(data, most)] : unpackStart(data, most);
    }
    for (const piece of pieces) {
      if (!piece) {
        this.#problems.add("damaged-data", this.#place);
        this.#content.restart();
        continue;
      }
      if (method === ZLIB) this.#unpacked += piece.length;
      if (this.#unpacked > this.#maxBytes) {
        throw new KymoError(
          "limit-exceeded",
          say`the BLF file unpacks to more than ${this.#maxBytes} bytes; to read it, raise {maxBytes}`,
        );
      }
      this.#content.push(piece);
    }
  }

  #readObject(stream: ObjectStream, at: number, size: number): void {
    const type: number = stream.view.getUint32(at + 12, true);
    this.#objects++;
    if (type === MESSAGE || type === MESSAGE_2 || type === FD_MESSAGE || type === FD_MESSAGE_64) {
      if (!this.#readFrame(stream, at, size, type)) this.#problems.add("damaged-data", this.#place);
    } else if (ERROR_TYPES.includes(type)) this.#frames.errorFrames++;
    else {
      const other = OTHER_EVENTS.find(([, types]) => types.includes(type));
      if (other) this.#problems.addNamed("other-events", other[0]);
    }
  }

  /** False if the object is too small for what it claims to hold. */
  #readFrame({ bytes, view }: ObjectStream, at: number, size: number, type: number): boolean {
    const frames: CanFrameBuilder = this.#frames;
    const body: number = at + view.getUint16(at + 4, true);
    const isWide: boolean = type === FD_MESSAGE_64;
    const data: number = body + (isWide ? 40 : type === FD_MESSAGE ? 20 : 8);
    if (body < at + OBJECT_HEADER || data > at + size) return false;
    if (isWide ? bytes[body + 12] & 0x10 : bytes[body + 2] & 0x80) {
      frames.remoteFrames++;
      return true;
    }
    let length: number = Math.min(bytes[body + 3], 8);
    if (isWide || type === FD_MESSAGE) length = bytes[body + (isWide ? 2 : 14)];
    // Further fields may follow the bytes, from an offset that the object gives.
    const end: number = at + Math.min((isWide && bytes[body + 35]) || size, size);
    const stored: number = Math.min(length, end - data);
    if (length > MAX_PAYLOAD || stored < (isWide ? 0 : length)) return false;
    frames.copyPayload(bytes, data, stored);
    // Vector's tools take the bytes that such an object leaves out as zeros.
    if (stored < length)
      frames.payload.fill(0, frames.payloadEnd + stored, frames.payloadEnd + length);

    const ticks: number = uint64(view, at + 24);
    // The flags say whether a tick is 10 microseconds or a nanosecond.
    const time: number = ticks / (view.getUint32(at + 16, true) === 1 ? 1e5 : 1e9);
    const id: number = view.getInt32(body + 4, true);
    const bus: number = isWide ? bytes[body] : view.getUint16(body, true);
    frames.add(time, id, id < 0, bus, length, this.#objects);
    return true;
  }
}
