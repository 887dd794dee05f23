import type { Statistics } from "hyparquet/src/types.js";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { SIMD } from "./simd/binary";
import { PAGE_ROWS } from "./write-snappy";
import { statisticsOf } from "./write-statistics";

/** One column of a row group, encoded but not yet compressed. */
export interface EncodedColumn {
  /** Plain values, or indices if there is a dictionary. */
  readonly page: Uint8Array;
  readonly dictionary?: { readonly page: Uint8Array; readonly count: number };
  /** Which rows have a value, for a column that may hold nulls. The page holds only those values. */
  readonly levels?: Uint8Array;
  readonly statistics: Statistics;
}

export const TEXT_TYPE = {
  type: "BYTE_ARRAY",
  converted_type: "UTF8",
  logical_type: { type: "STRING" },
} as const;

/** With more distinct values, a dictionary is too large for the processor's cache and saves little. */
const MAX_ENTRIES: number = 2 ** 15;

const PLAN = {
  input: [Float64Array, PAGE_ROWS],
  slots: [Uint16Array, 2 * MAX_ENTRIES],
  entries: [Float64Array, MAX_ENTRIES],
  indices: [Uint16Array, PAGE_ROWS + 16],
  packed: [Uint8Array, 3 * PAGE_ROWS],
} as const;

function bytesOf({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The bits of an index into a dictionary of this size. */
function indexWidth(size: number): number {
  return Math.max(1, 32 - Math.clz32(size - 1));
}

/** Undefined unless each value comes four times on average, as a sensor's steps do. It needs WebAssembly. */
function encodeByDictionary(values: Float64Array): EncodedColumn | undefined {
  const found = SIMD.borrow(PLAN, ({ kernels, arrays }) => {
    const { input, slots, entries, indices, packed } = arrays;
    input.set(values);
    const size: number = kernels.indexValues(
      input.byteOffset,
      values.length,
      Math.min(MAX_ENTRIES, values.length >> 2),
      slots.byteOffset,
      entries.byteOffset,
      indices.byteOffset,
    );
    if (size === 0) return undefined;
    packed[0] = indexWidth(size);
    const length: number = kernels.packIndices(
      indices.byteOffset,
      values.length,
      packed[0],
      packed.byteOffset + 1,
    );
    return { page: packed.slice(0, 1 + length), distinct: entries.slice(0, size) };
  });
  if (!found) return undefined;
  const { page, distinct } = found;
  return {
    page,
    dictionary: { page: bytesOf(distinct), count: distinct.length },
    statistics: statisticsOf(distinct),
  };
}

/** A float64 column of 1 to `PAGE_ROWS` values. A plain page is a view of `values`. */
export function encodeNumbers(values: Float64Array): EncodedColumn {
  return encodeByDictionary(values) ?? { page: bytesOf(values), statistics: statisticsOf(values) };
}

/** A page in Parquet's run-length encoding, in which `indices[k]` is repeated `counts[k]` times. */
function runPage(indices: readonly number[], counts: readonly number[], size: number): Uint8Array {
  const bits: number = indexWidth(size);
  const page = new ByteWriter(8 * counts.length + 1);
  page.appendUint8(bits);
  for (let k = 0; k < counts.length; k++) {
    page.appendVarInt(2 * counts[k]);
    for (let shift = 0; shift < bits; shift += 8) page.appendUint8((indices[k] >> shift) & 255);
  }
  return page.getBytes();
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const at: number = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 || at === b.length ? a.length - b.length : a[at] - b[at];
}

/** A text column of runs, each of one of the distinct `texts`. By default each text has one run. */
export function encodeTexts(
  texts: readonly string[],
  counts: readonly number[],
  indices: readonly number[] = [...texts.keys()],
): EncodedColumn {
  const encoder = new TextEncoder();
  const entries: Uint8Array[] = texts.map((text) => encoder.encode(text));
  const page = new ByteWriter();
  for (const entry of entries) {
    page.appendUint32(entry.length);
    page.appendBytes(entry);
  }
  // Parquet orders text by its UTF-8 bytes, and JavaScript does not.
  entries.sort(compareBytes);
  return {
    page: runPage(indices, counts, texts.length),
    dictionary: { page: page.getBytes(), count: texts.length },
    statistics: { null_count: 0n, min_value: entries[0], max_value: entries[entries.length - 1] },
  };
}
