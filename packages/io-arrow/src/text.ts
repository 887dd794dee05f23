import { viewOf } from "@kymo/core/internal";
import { type Data, DataType } from "apache-arrow";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A string view holds text up to this long in itself. */
const INLINE_BYTES = 12;

function decode(bytes: Uint8Array | undefined, from: number, to: number): string {
  if (!bytes || from < 0 || to < from || to > bytes.length) {
    throw new Error("a text lies outside its buffer");
  }
  return decoder.decode(bytes.subarray(from, to));
}

/** The function that gives the text in a cell of a chunk of strings, large strings or views. */
export function textReader(chunk: Data): (index: number) => string {
  const { type, values, valueOffsets, variadicBuffers } = chunk;
  if (!DataType.isUtf8View(type)) {
    return (index) => decode(values, Number(valueOffsets[index]), Number(valueOffsets[index + 1]));
  }
  const views: DataView = viewOf(values);
  return (index) => {
    const at: number = 16 * index;
    const length: number = views.getInt32(at, true);
    if (length <= INLINE_BYTES) return decode(values, at + 4, at + 4 + length);
    const from: number = views.getInt32(at + 12, true);
    return decode(variadicBuffers[views.getInt32(at + 8, true)], from, from + length);
  };
}
