import { SIMD } from "../simd/write/binary";
import { formatNumber } from "./cells";
import { powersOfTen } from "./powers";

/** One cell of each row. */
export interface Column {
  readonly values: Float64Array;
  /** The text that stands in for each code. */
  readonly states?: readonly string[] | undefined;
  /** What follows the cell, up to the next one or to the end of the line. */
  readonly after: string;
}

/** The columns' texts as assembly/write/index.ts takes them. */
interface Packed {
  readonly layout: Uint32Array;
  readonly texts: Uint8Array;
  /** The most bytes that a row can take. */
  readonly rowBytes: number;
}

/** A chunk has as many rows as are sure to fit, so that it stays in the processor's cache. */
const CHUNK_BYTES: number = 2 ** 18;
/** Each column costs a call for each chunk, so very wide tables get larger chunks. */
const LEAST_ROWS = 8;
/** The length of a number such as -0.0000012345678901234567. */
const NUMBER_BYTES = 25;
/** The kernel reads and writes a little past the end of a text. */
const MARGIN = 128;

const encoder = /* @__PURE__ */ new TextEncoder();

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

/** The rows from `from` up to `to` as chunks of UTF-8, each an array of its own. */
export function* encodeRows(
  columns: readonly Column[],
  from: number,
  to: number,
): Generator<Uint8Array> {
  const packed: Packed = pack(columns);
  const step: number = Math.max(Math.floor(CHUNK_BYTES / packed.rowBytes), LEAST_ROWS);
  for (let start = from; start < to; start += step) {
    const end: number = Math.min(start + step, to);
    yield rowsByKernel(columns, packed, start, end) ?? encodeText(formatRows(columns, start, end));
  }
}

/** The same rows as a string, which is slower for all but a few. */
export function formatRows(columns: readonly Column[], from: number, to: number): string {
  let text = "";
  for (let row = from; row < to; row++) {
    for (const { values, states, after } of columns) {
      const value: number = values[row];
      const state: string | undefined = Object.is(value, -0) ? undefined : states?.[value];
      text += (state ?? formatNumber(value)) + after;
    }
  }
  return text;
}

function pack(columns: readonly Column[]): Packed {
  const room: number = columns.reduce(
    (sum, { after, states = [] }) => sum + after.length + states.join("").length,
    0,
  );
  // A UTF-16 unit takes at most three bytes.
  const texts = new Uint8Array(3 * room);
  const layout: number[] = [];
  let end = 0;
  const add = (text: string): number => {
    const { written } = encoder.encodeInto(text, texts.subarray(end));
    end += written;
    layout.push(end);
    return written;
  };
  let rowBytes = 0;
  for (const { after, states = [] } of columns) {
    layout.push(states.length, end);
    rowBytes += add(after);
    rowBytes += states.reduce((most, state) => Math.max(most, add(state)), NUMBER_BYTES);
  }
  return { layout: Uint32Array.from(layout), texts: texts.subarray(0, end), rowBytes };
}

function rowsByKernel(
  columns: readonly Column[],
  packed: Packed,
  from: number,
  to: number,
): Uint8Array | undefined {
  const rows: number = to - from;
  const plan = {
    powers: [Uint8Array, powersOfTen().length],
    layout: [Uint32Array, packed.layout.length],
    texts: [Uint8Array, packed.texts.length],
    values: [Float64Array, rows * columns.length],
    out: [Uint8Array, rows * packed.rowBytes + MARGIN],
  } as const;
  return SIMD.borrow(plan, ({ kernels, arrays: { powers, layout, texts, values, out } }) => {
    powers.set(powersOfTen());
    layout.set(packed.layout);
    texts.set(packed.texts);
    for (let k = 0; k < columns.length; k++) {
      values.set(columns[k].values.subarray(from, to), k * rows);
    }
    const length: number = kernels.writeRows(
      values.byteOffset,
      rows,
      layout.byteOffset,
      layout.byteOffset + layout.byteLength,
      texts.byteOffset,
      powers.byteOffset,
      out.byteOffset,
    );
    return out.slice(0, length);
  });
}
