import { viewOf } from "@kymo/core/internal";
import { SIMD } from "./simd/binary";

/** Short pieces are copied in whole words, which may run this far past their end. */
const SLACK = 16;

/** Blocks up to this size are unpacked in WebAssembly. Most writers end a page at about 1 MiB. */
const KERNEL_BYTES: number = 3 * 2 ** 19;
const PLAN = {
  packed: [Uint8Array, KERNEL_BYTES + 32],
  unpacked: [Uint8Array, KERNEL_BYTES + 32],
} as const;

function damaged(): Error {
  return new Error("a snappy block is damaged");
}

/** Unpacks the elements from `start` on. `output` is `SLACK` bytes longer than `size`, or more. */
function unpack(input: Uint8Array, start: number, output: Uint8Array, size: number): Uint8Array {
  const source: DataView = viewOf(input);
  const target = new DataView(output.buffer);
  const end: number = input.length;
  let to = 0;
  for (let at = start; at < end; ) {
    const tag: number = input[at++];
    const kind: number = tag & 3;
    let length: number = (tag >>> 2) + 1;
    if (kind === 0) {
      if (length > 60) {
        const width: number = length - 60;
        if (width > end - at) throw damaged();
        length = 0;
        for (let k = 0; k < width; k++) length |= input[at++] << (8 * k);
        length = (length + 1) | 0;
      }
      if (length <= 0 || length > end - at || length > size - to) throw damaged();
      if (length <= 64 && at + length + 8 <= end) {
        for (let k = 0; k < length; k += 8) {
          target.setInt32(to + k, source.getInt32(at + k, true), true);
          target.setInt32(to + k + 4, source.getInt32(at + k + 4, true), true);
        }
      } else if (length === size) {
        if (at + length !== end) throw damaged();
        return input.subarray(at);
      } else output.set(input.subarray(at, at + length), to);
      at += length;
    } else {
      if (at + (kind === 3 ? 4 : kind) > end) throw damaged();
      let distance: number;
      if (kind === 1) {
        length = ((tag >>> 2) & 7) + 4;
        distance = ((tag >>> 5) << 8) | input[at];
      } else distance = kind === 2 ? source.getUint16(at, true) : source.getInt32(at, true);
      at += kind === 3 ? 4 : kind;
      if (distance <= 0 || distance > to || length > size - to) throw damaged();
      const from: number = to - distance;
      if (distance < 4) for (let k = 0; k < length; k++) output[to + k] = output[from + k];
      else {
        for (let k = 0; k < length; k += 8) {
          target.setInt32(to + k, target.getInt32(from + k, true), true);
          target.setInt32(to + k + 4, target.getInt32(from + k + 4, true), true);
        }
      }
    }
    to += length;
  }
  return output.subarray(0, to);
}

/** As `unpack`. Undefined if the block is too large or WebAssembly is missing. */
function unpackInKernel(
  tags: Uint8Array,
  output: Uint8Array,
  size: number,
): Uint8Array | undefined {
  if (Math.max(tags.length, size) > KERNEL_BYTES) return undefined;
  return SIMD.borrow(PLAN, ({ kernels, arrays: { packed, unpacked } }) => {
    packed.set(tags);
    const length: number = kernels.unpackSnappy(
      packed.byteOffset,
      tags.length,
      unpacked.byteOffset,
      size,
    );
    if (length < 0) throw damaged();
    output.set(unpacked.subarray(0, length));
    return output.subarray(0, length);
  });
}

/**
 * A decoder of snappy blocks. Its result holds only until its next call, which uses the same memory.
 * A block that is one literal gives a view on the input.
 */
export function snappyDecoder(): (input: Uint8Array, size: number) => Uint8Array {
  let output = new Uint8Array();
  return (input, size) => {
    let [at, stated] = [0, 0];
    do stated += (input[at] & 127) * 2 ** (7 * at);
    while (input[at++] > 127 && at < 5);
    if (stated !== size) throw damaged();
    if (output.length < size + SLACK) output = new Uint8Array(size + SLACK);
    // A block that did not shrink is mostly literals, which gain nothing from WebAssembly.
    const isPacked: boolean = input.length < size;
    return (
      (isPacked && unpackInKernel(input.subarray(at), output, size)) ||
      unpack(input, at, output, size)
    );
  };
}
