import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { SIMD } from "./simd/binary";

/** The most values in a page, and so in a row group, which has one page for each column. */
export const PAGE_ROWS: number = 2 ** 17;

const PLAN = {
  input: [Uint8Array, 8 * PAGE_ROWS + 16],
  output: [Uint8Array, 10 * PAGE_ROWS + 64],
  tables: [Uint8Array, 2 ** 15],
} as const;

/** A block that shrinks less than this is stored as it is, which is faster to read. */
const WORTHWHILE_SHARE = 0.95;

/** A snappy block that holds the bytes as they are: a header, and the bytes themselves. */
export function snappyLiteral(bytes: Uint8Array): Uint8Array[] {
  const header = new ByteWriter(16);
  header.appendVarInt(bytes.length);
  // The tag 63 says that four bytes of length follow.
  header.appendUint8(63 << 2);
  header.appendUint32(bytes.length - 1);
  return [header.getBytes(), bytes];
}

/** A snappy block, in pieces, of the bytes of 1 to `PAGE_ROWS` float64 values. */
export function snappyDoubles(bytes: Uint8Array): Uint8Array[] {
  const block: Uint8Array[] | undefined = SIMD.borrow(PLAN, ({ kernels, arrays }) => {
    const { input, output, tables } = arrays;
    input.set(bytes);
    const length: number = kernels.compressDoubles(
      input.byteOffset,
      bytes.length,
      output.byteOffset,
      tables.byteOffset,
    );
    if (length > WORTHWHILE_SHARE * bytes.length) return snappyLiteral(bytes);
    const size = new ByteWriter(8);
    size.appendVarInt(bytes.length);
    return [size.getBytes(), output.slice(0, length)];
  });
  return block ?? [snappyCompress(bytes)];
}
