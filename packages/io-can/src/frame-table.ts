import type { Timescale } from "@kymo/core";
import type { PlaceUnit } from "@kymo/core/reading";
import { grown } from "./grown";
import { Places } from "./places";

/** The longest payload, that of CAN FD. */
export const MAX_PAYLOAD = 64;

/** The data frames of a log in file order, with one array for each field. */
export interface CanFrames {
  readonly count: number;
  readonly time: Float64Array;
  readonly timescale: Timescale;
  /** The date of time 0 in nanoseconds since 1970 UTC, if known. */
  readonly origin: bigint | undefined;
  /** The 11 or 29 bits of the id, without flags. */
  readonly id: Uint32Array;
  /** 1 where the id is an extended one. */
  readonly extended: Uint8Array;
  /** The number of the bus. */
  readonly bus: Uint16Array;
  /** The file's names for bus numbers, such as `can0`, if it has any. */
  readonly busNames: readonly string[] | undefined;
  /** The payload of frame `i` is `payload` from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Uint32Array;
  readonly payload: Uint8Array;
  /** Remote and error frames carry no data, so they are only counted. */
  readonly remoteFrames: number;
  readonly errorFrames: number;
  readonly placeUnit: PlaceUnit;
  /** The line, byte or record that a frame came from. */
  readonly placeOf: (frame: number) => number;
}

/** What a reader knows about its frames as a whole. */
export interface CanFrameContext {
  /** Default `"s"`. */
  readonly timescale?: Timescale | undefined;
  readonly origin?: bigint | undefined;
  readonly busNames?: readonly string[] | undefined;
  /** What the places given to `add` count. Default `"line"`. */
  readonly placeUnit?: PlaceUnit | undefined;
}

const FIRST_CAPACITY = 4096;

/** Large steps save copies, and memory that is never written costs nothing. */
function nextCapacity(length: number): number {
  return length * (length < 2 ** 24 ? 4 : 2);
}

/** Collects frames one by one, without an object for each. */
export class CanFrameBuilder {
  count = 0;
  remoteFrames = 0;
  errorFrames = 0;
  /**
   * Where the next frame's bytes go, from `payloadEnd` on. There is always room for 64. `add` may
   * replace the array, so read this field again for each frame.
   */
  payload = new Uint8Array(8 * FIRST_CAPACITY);
  payloadEnd = 0;
  #time = new Float64Array(FIRST_CAPACITY);
  readonly #places = new Places();
  #id = new Uint32Array(FIRST_CAPACITY);
  #extended = new Uint8Array(FIRST_CAPACITY);
  #bus = new Uint16Array(FIRST_CAPACITY);
  #offsets = new Uint32Array(FIRST_CAPACITY + 1);

  /** Copies the next frame's bytes into place, 64 at most. Call `add` afterwards. */
  copyPayload(source: Uint8Array, start: number, length: number): void {
    const { payload, payloadEnd } = this;
    const count: number = Math.min(length, MAX_PAYLOAD);
    for (let i = 0; i < count; i++) payload[payloadEnd + i] = source[start + i];
  }

  /** Adds the frame whose `length` bytes, 64 at most, have been written at `payloadEnd`. */
  add(
    time: number,
    id: number,
    isExtended: boolean,
    bus: number,
    length: number,
    place: number,
  ): void {
    const row: number = this.count++;
    if (row === this.#time.length) this.#grow(nextCapacity(row));
    this.#time[row] = time;
    this.#places.add(row, place);
    this.#id[row] = id & 0x1fff_ffff;
    this.#extended[row] = isExtended ? 1 : 0;
    this.#bus[row] = bus;
    this.payloadEnd += Math.min(length, MAX_PAYLOAD);
    this.#offsets[row + 1] = this.payloadEnd;
    if (this.payloadEnd + MAX_PAYLOAD > this.payload.length) {
      this.payload = grown(this.payload, nextCapacity(this.payload.length));
    }
  }

  /** The frames so far, as views of the builder's arrays. */
  finish({
    timescale = "s",
    origin,
    busNames,
    placeUnit = "line",
  }: CanFrameContext = {}): CanFrames {
    const { count, remoteFrames, errorFrames } = this;
    const places: Places = this.#places;
    return {
      count,
      time: this.#time.subarray(0, count),
      timescale,
      origin,
      id: this.#id.subarray(0, count),
      extended: this.#extended.subarray(0, count),
      bus: this.#bus.subarray(0, count),
      busNames,
      offsets: this.#offsets.subarray(0, count + 1),
      payload: this.payload.subarray(0, this.payloadEnd),
      remoteFrames,
      errorFrames,
      placeUnit,
      placeOf: (frame) => places.of(frame),
    };
  }

  #grow(capacity: number): void {
    this.#time = grown(this.#time, capacity);
    this.#id = grown(this.#id, capacity);
    this.#extended = grown(this.#extended, capacity);
    this.#bus = grown(this.#bus, capacity);
    this.#offsets = grown(this.#offsets, capacity + 1);
  }
}
