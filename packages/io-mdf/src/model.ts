// What an MDF file says about its data, in one form for all versions.
import type { JsonObject, TimeMarker } from "@kymo/core";
import type { Conversion } from "./conversions";

/** Where a channel's raw value lies in a record. An `"index"` takes no room: it is the record's number. */
export interface Field {
  readonly type: "unsigned" | "signed" | "float" | "index" | "text" | "bytes";
  readonly byteOffset: number;
  readonly bitOffset: number;
  readonly bitCount: number;
  readonly isBigEndian: boolean;
  /** For text, its encoding. */
  readonly encoding?: string | undefined;
}

export interface Channel {
  readonly name: string;
  /** The name of the structure that it is a member of. */
  readonly parent?: string | undefined;
  readonly unit: string | undefined;
  readonly label: string | undefined;
  readonly field: Field;
  readonly conversion: Conversion;
  /** The bit, counted from the record's start, that marks a value as invalid. */
  readonly invalidBit?: number | "always" | undefined;
  /** For values of varying length, to which the field points: their blocks, or their group's address. */
  readonly variableData?: readonly DataBlock[] | number | undefined;
  /** Why it cannot be read, if it cannot. */
  readonly obstacle?: string | undefined;
}

/** Channels that are sampled together, into one kind of record. */
export interface Group {
  readonly address: number;
  readonly name: string | undefined;
  readonly recordId: number;
  /** The bytes of a record without its id, or `"variable"` if each starts with its length. */
  readonly size: number | "variable";
  /** The number of records, if the file states one that can be relied on. */
  readonly count: number | undefined;
  /** The channel that the others are recorded against. */
  readonly master: Channel | undefined;
  readonly masterKind: "time" | "angle" | "distance" | "record number";
  /** The address of another group whose master this one uses. */
  readonly masterGroup?: number | undefined;
  readonly channels: readonly Channel[];
}

/** A stretch of the file that holds records. */
export interface DataBlock {
  readonly offset: number;
  length: number;
  /** `columns` is the width in bytes of the rows that were transposed before compression, or 0. */
  readonly packed?: { readonly codec: Codec; readonly size: number; readonly columns: number };
  /** In column storage: the records' invalidation bytes, which lie apart from their values. */
  readonly invalidation?: {
    readonly block: DataBlock | undefined;
    readonly valueBytes: number;
    readonly flagBytes: number;
  };
}

export type Codec = "deflate" | "zstd" | "lz4";

/** One run of records. If it has several groups, each record starts with its group's id. */
export interface Stream {
  readonly idBytes: number;
  /** The bytes after each record, where MDF 3 may repeat the id. */
  readonly trailingBytes: number;
  readonly groups: readonly Group[];
  readonly blocks: readonly DataBlock[];
}

export interface Structure {
  readonly origin: bigint | undefined;
  /** Whether the origin is a reading of a local clock whose zone the file does not state. */
  readonly isLocal: boolean;
  readonly metadata: JsonObject;
  readonly markers: readonly TimeMarker[];
  readonly streams: readonly Stream[];
}
