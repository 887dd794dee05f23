// lz4js, the usual library, checks no bounds, and so turns damaged input into zeros.
import { viewOf } from "./bytes";
import { type Decompress, sizeChecked } from "./decompress";

const FRAME_MAGIC = 0x184d2204;
const GREATEST_RATIO = 255;

function check(condition: boolean): void {
  if (!condition) throw new Error("an LZ4 block does not unpack");
}

/** Decodes one block to `output` at `start`, where matches may reach earlier blocks. Returns its end. */
function decodeBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to: number = start;
  const extend = (nibble: number): number => {
    let length: number = nibble;
    for (let byte = nibble === 15 ? 255 : 0; byte === 255; length += byte) byte = block[from++];
    return length;
  };
  while (from < block.length) {
    const token: number = block[from++];
    const literals: number = extend(token >> 4);
    check(from + literals <= block.length && to + literals <= output.length);
    for (let i = 0; i < literals; i++) output[to++] = block[from++];
    if (from === block.length) break;
    const distance: number = block[from++] + 256 * block[from++];
    const end: number = to + extend(token & 15) + 4;
    check(distance > 0 && distance <= to && end <= output.length);
    for (; to < end; to++) output[to] = output[to - distance];
  }
  return to;
}

function decodeFrames(input: Uint8Array, size: number): Uint8Array {
  const view: DataView = viewOf(input);
  const output = new Uint8Array(size);
  let to = 0;
  for (let at = 0; at < input.length; ) {
    const flags: number = view.getUint8(at + 4);
    // Version 1, without a preset dictionary.
    check(view.getUint32(at, true) === FRAME_MAGIC && (flags & 0xc1) === 0x40);
    const [blockChecksum, contentSize, contentChecksum] = [
      flags & 16 ? 4 : 0,
      flags & 8,
      flags & 4,
    ];
    at += 7 + contentSize;
    for (let word = view.getInt32(at, true); word !== 0; word = view.getInt32(at, true)) {
      const block: Uint8Array = input.subarray(at + 4, at + 4 + (word & 0x7fffffff));
      if (word < 0) output.set(block, to);
      to = word < 0 ? to + block.length : decodeBlock(block, output, to);
      at += 4 + block.length + blockChecksum;
    }
    at += 4 + contentChecksum;
  }
  return output.subarray(0, to);
}

function decodeBare(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, decodeBlock(input, output, 0));
}

/** Each group is its unpacked length and then blocks, each after its own length. All are big-endian. */
function decodeGroups(input: Uint8Array, size: number): Uint8Array {
  const view: DataView = viewOf(input);
  const output = new Uint8Array(size);
  let to = 0;
  for (let at = 0; at < input.length; ) {
    const end: number = to + view.getUint32(at);
    check(end <= size);
    for (at += 4; to < end; ) {
      const next: number = at + 4 + view.getUint32(at);
      check(next <= input.length);
      to += decodeBlock(input.subarray(at + 4, next), output.subarray(to, end), 0);
      at = next;
    }
  }
  check(to === size);
  return output;
}

/** Decodes LZ4 frames, as the `lz4` program writes them. Their checksums are passed over. */
export const decodeLz4Frames: Decompress = /* @__PURE__ */ sizeChecked(
  decodeFrames,
  GREATEST_RATIO,
);

/** Decodes one LZ4 block that has no frame around it. */
export const decodeLz4Block: Decompress = /* @__PURE__ */ sizeChecked(decodeBare, GREATEST_RATIO);

/** Decodes LZ4 blocks in Hadoop's framing. */
export const decodeLz4Hadoop: Decompress = /* @__PURE__ */ sizeChecked(
  decodeGroups,
  GREATEST_RATIO,
);
