import { KymoError } from "@kymo/core";
import type { Encoding, SchemaElement } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { byteStreamSplit } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { type Cursor, cursorOn, takeBytes, takePrefixed } from "./cursor";
import { readRuns } from "./runs";
import type { Physical } from "./types";

function readDeltas<T extends Int32Array | BigInt64Array>(cursor: Cursor, output: T): T {
  const peek: Cursor = { ...cursor };
  const [block, miniblocks, count] = [readVarInt(peek), readVarInt(peek), readVarInt(peek)];
  const isSound: boolean = miniblocks > 0 && miniblocks <= 2 ** 16 && block > 0;
  if (!isSound || (block / miniblocks) % 8 !== 0 || count !== output.length) {
    throw new Error("a page of deltas has a wrong header");
  }
  deltaBinaryUnpack(cursor, count, output);
  return output;
}

/** Byte strings, each of which may start with a part of the one before it. */
function readDeltaBytes(cursor: Cursor, count: number, hasPrefixes: boolean): Uint8Array[] {
  const prefixes = new Int32Array(count);
  if (hasPrefixes) readDeltas(cursor, prefixes);
  let previous: Uint8Array = new Uint8Array();
  return Array.from(readDeltas(cursor, new Int32Array(count)), (length, i) => {
    const prefix: Uint8Array = takeBytes(cursorOn(previous), prefixes[i]);
    const suffix: Uint8Array = takeBytes(cursor, length);
    previous = new Uint8Array(prefix.length + suffix.length);
    previous.set(prefix);
    previous.set(suffix, prefix.length);
    return previous;
  });
}

interface Values {
  readonly encoding: Encoding;
  readonly count: number;
  readonly element: SchemaElement;
}

function decode(cursor: Cursor, { encoding, count, element }: Values): ArrayLike<Physical> {
  // INT96 is left as bytes: hyparquet loses its day where the nanoseconds are negative.
  const { type = "BYTE_ARRAY", type_length: width } =
    element.type === "INT96"
      ? ({ type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 } as const)
      : element;
  const left: number = cursor.view.byteLength - cursor.offset;
  if (encoding === "PLAIN" || encoding === "BYTE_STREAM_SPLIT") {
    const leastBytes: number = type === "FIXED_LEN_BYTE_ARRAY" ? Math.max(width ?? 1, 1) : 1 / 8;
    if (count * leastBytes > left) throw new Error("a page is too short");
    if (encoding === "PLAIN") return readPlain(cursor, type, count, width);
    return byteStreamSplit(cursor, count, type, width);
  }
  if (encoding === "RLE" && type === "BOOLEAN") return readRuns(takePrefixed(cursor), 1, count);
  if (encoding === "DELTA_BINARY_PACKED") {
    return readDeltas(cursor, type === "INT32" ? new Int32Array(count) : new BigInt64Array(count));
  }
  if (encoding === "DELTA_LENGTH_BYTE_ARRAY") return readDeltaBytes(cursor, count, false);
  if (encoding === "DELTA_BYTE_ARRAY") return readDeltaBytes(cursor, count, true);
  throw new KymoError(
    "unsupported-format",
    `the column "${element.name}" has the Parquet encoding ${encoding ?? "of a later version"}; save it as PLAIN`,
  );
}

/** Reads `count` values that are not in a dictionary. */
export function readValues(cursor: Cursor, values: Values): ArrayLike<Physical> {
  if (values.count === 0) return [];
  const decoded: ArrayLike<Physical> = decode(cursor, values);
  // hyparquet's plain decoders would read on into whatever follows the page.
  if (values.encoding === "PLAIN") takeBytes(cursor, 0);
  return decoded;
}
