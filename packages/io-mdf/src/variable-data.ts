import { viewOf } from "@kymo/core/internal";
import { readField } from "./fields";
import type { MdfFile } from "./file";
import type { Channel, Group, Stream } from "./model";
import { readPieces, totalSize } from "./pieces";
import { type Batch, readRecords, type Sink } from "./records";

/** Where the text or bytes of each record of a batch lie. A length of -1 means that they are missing. */
export interface Spans {
  readonly bytes: Uint8Array;
  readonly starts: Float64Array;
  readonly lengths: Int32Array;
}

/** Values of varying length, one after another, each after its length in four bytes. */
class Store {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Copies the records of a group that holds such values. */
  add({ bytes, view, starts }: Batch): void {
    if (this.length + bytes.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length + bytes.length);
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    const target: Uint8Array = this.bytes;
    let to: number = this.length;
    for (let i = 0; i < starts.length; i++) {
      const end: number = starts[i] + 4 + view.getUint32(starts[i], true);
      for (let from = starts[i]; from < end; from++) target[to++] = bytes[from];
    }
    this.length = to;
  }
}

/** The values of varying length that some channels of a stream point to. */
export class VariableData {
  readonly #stores = new Map<Channel["variableData"], Store>();
  readonly #cursors = new Map<Channel, number>();
  readonly #hasOffsets: boolean;

  /** An unfinalised file may lack the offsets, and its values are then taken in turn. */
  constructor(hasOffsets: boolean) {
    this.#hasOffsets = hasOffsets;
  }

  async load(file: MdfFile, stream: Stream, channels: readonly Channel[]): Promise<void> {
    const sinks = new Map<Group, Sink>();
    for (const { variableData } of channels) {
      if (variableData === undefined || this.#stores.has(variableData)) continue;
      const isGroup = typeof variableData === "number";
      const store = new Store(isGroup ? 0 : totalSize(file, variableData));
      this.#stores.set(variableData, store);
      if (isGroup) {
        const group = stream.groups.find(({ address }) => address === variableData);
        if (group?.size === "variable") sinks.set(group, (batch) => store.add(batch));
        continue;
      }
      for await (const piece of readPieces(file, variableData)) {
        if (typeof piece === "number") break;
        store.bytes.set(piece, store.length);
        store.length += piece.length;
      }
    }
    await readRecords(file, stream, sinks);
  }

  /** The text or bytes of a channel in each record, be they in the record or apart from it. */
  spans(batch: Batch, channel: Channel): Spans {
    const { field } = channel;
    const count: number = batch.starts.length;
    const [starts, lengths] = [new Float64Array(count), new Int32Array(count)];
    const store: Store | undefined = this.#stores.get(channel.variableData);
    if (!store) {
      for (let i = 0; i < count; i++) starts[i] = batch.starts[i] + field.byteOffset;
      return { bytes: batch.bytes, starts, lengths: lengths.fill(field.bitCount >>> 3) };
    }
    readField(
      batch,
      { ...field, type: "unsigned", isBigEndian: false, bitCount: Math.min(64, field.bitCount) },
      starts,
    );
    const view: DataView = viewOf(store.bytes);
    const areInTurn: boolean = !this.#hasOffsets && typeof channel.variableData === "number";
    let cursor: number = this.#cursors.get(channel) ?? 0;
    for (let i = 0; i < count; i++) {
      const start: number = 4 + (areInTurn ? cursor : starts[i]);
      const length: number = start <= store.length ? view.getUint32(start - 4, true) : 0;
      cursor = start + length;
      starts[i] = start;
      lengths[i] = cursor <= store.length ? length : -1;
    }
    this.#cursors.set(channel, cursor);
    return { bytes: store.bytes, starts, lengths };
  }
}
