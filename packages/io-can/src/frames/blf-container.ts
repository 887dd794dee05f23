import { viewOf } from "@kymo/core/internal";
import { Inflate, unzlibSync } from "fflate";

/** Deflate cannot shrink anything more than this. */
export const BEST_RATIO = 1032;

/** zlib's checksum, which fflate does not test. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; ) {
    // The sums of this many bytes stay below 2^31.
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= 65_521;
    high %= 65_521;
  }
  return high * 65_536 + low;
}

/** Unpacks a container's zlib data of at most `size` bytes. Undefined if it is damaged. */
export function unpackWhole(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const content: Uint8Array = unzlibSync(packed, { out: new Uint8Array(size) });
    const checksum: number = adler32(content);
    const view: DataView = viewOf(packed);
    // Some writers count a few bytes of padding as part of the data.
    const isIntact: boolean = [4, 5, 6, 7].some(
      (back) => view.getUint32(packed.length - back) === checksum,
    );
    return isIntact ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Unpacks as much as there is of zlib data that is cut off, up to about `size` bytes. */
export function unpackStart(packed: Uint8Array, size: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((piece) => {
    pieces.push(piece);
    length += piece.length;
  });
  try {
    for (let at = 2; at < packed.length && length < size; at += 1024) {
      stream.push(packed.subarray(at, at + 1024));
    }
    return pieces;
  } catch {
    return [];
  }
}
