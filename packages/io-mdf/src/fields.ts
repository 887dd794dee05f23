import { counted, fromFloat16 } from "@kymo/core/internal";
import { convert, type Scaling } from "./conversions";
import type { Channel, Field } from "./model";
import type { Batch } from "./records";

/** Why a channel's bits cannot be taken from records of this size, if they cannot. */
export function fieldObstacle(
  { field, invalidBit }: Channel,
  recordSize: number,
): string | undefined {
  const { type, byteOffset, bitOffset, bitCount } = field;
  if (typeof invalidBit === "number" && invalidBit >= 8 * recordSize) return "outside its record";
  if (type === "index") return undefined;
  if (byteOffset < 0 || 8 * byteOffset + bitOffset + bitCount > 8 * recordSize)
    return "outside its record";
  if (type === "text" || type === "bytes") return undefined;
  const fits: boolean =
    type === "float" ? [16, 32, 64].includes(bitCount) : bitCount > 0 && bitCount <= 64;
  return fits && bitOffset < 8 ? undefined : `${counted(bitCount, "bit")} from bit ${bitOffset}`;
}

/** Fills `out` from the records, at an offset in each. Each type has its own loop, so that it compiles well. */
type Loop = (
  view: DataView,
  starts: Int32Array,
  offset: number,
  little: boolean,
  out: Float64Array,
) => void;

const FLOAT_LOOPS: Readonly<Record<string, Loop>> = {
  float64(view, starts, offset, little, out) {
    for (let i = 0; i < starts.length; i++) out[i] = view.getFloat64(starts[i] + offset, little);
  },
  float32(view, starts, offset, little, out) {
    for (let i = 0; i < starts.length; i++) out[i] = view.getFloat32(starts[i] + offset, little);
  },
  float16(view, starts, offset, little, out) {
    for (let i = 0; i < starts.length; i++)
      out[i] = fromFloat16(view.getUint16(starts[i] + offset, little));
  },
};

/** An integer that lies within four bytes. The buffer always has room after a record for the whole word. */
function readNarrow(
  { view, starts }: Batch,
  field: Field,
  out: Float64Array,
  { factor, offset }: Scaling,
): void {
  const { type, byteOffset, bitOffset, bitCount, isBigEndian } = field;
  const unused: number = isBigEndian ? 32 - 8 * Math.ceil((bitOffset + bitCount) / 8) : 0;
  const [left, right, little] = [32 - bitCount - bitOffset - unused, 32 - bitCount, !isBigEndian];
  const count: number = starts.length;
  // The usual field has its own loop, without a test of the byte order or the sign for each value.
  if (little && (type === "signed" || bitCount < 32)) {
    const mask: number = type === "signed" ? -1 : -1 >>> right;
    for (let i = 0; i < count; i++) {
      const word: number = view.getInt32((starts[i] + byteOffset) | 0, true);
      out[i] = (((word << left) >> right) & mask) * factor + offset;
    }
    return;
  }
  for (let i = 0; i < count; i++) {
    const top: number = view.getInt32(starts[i] + byteOffset, little) << left;
    out[i] = (type === "signed" ? top >> right : top >>> right) * factor + offset;
  }
}

const scratch = new DataView(new ArrayBuffer(8));

/** Any other number. It is put together as two words, from up to nine bytes. */
function readWide({ bytes, view, starts }: Batch, field: Field, out: Float64Array): void {
  const { type, byteOffset, bitOffset, bitCount, isBigEndian } = field;
  const length: number = Math.ceil((bitOffset + bitCount) / 8);
  const isSigned: boolean = type === "signed";
  for (let i = 0; i < starts.length; i++) {
    const at: number = starts[i] + byteOffset;
    if (isBigEndian)
      for (let k = 0; k < 8 && k < length; k++) scratch.setUint8(k, bytes[at + length - 1 - k]);
    let low: number = isBigEndian ? scratch.getInt32(0, true) : view.getInt32(at, true);
    let high: number = isBigEndian ? scratch.getInt32(4, true) : view.getInt32(at + 4, true);
    if (bitOffset > 0) {
      low = (low >>> bitOffset) | (high << (32 - bitOffset));
      high = (high >>> bitOffset) | (bytes[isBigEndian ? at : at + 8] << (32 - bitOffset));
    }
    if (type === "float") {
      scratch.setInt32(0, low, true);
      scratch.setInt32(4, high, true);
      if (bitCount === 16) out[i] = fromFloat16(low);
      else out[i] = bitCount === 32 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true);
    } else {
      const spare: number = -bitCount & 31;
      const shifted: number = (bitCount > 32 ? high : low) << spare;
      const top: number = isSigned ? shifted >> spare : shifted >>> spare;
      out[i] = bitCount > 32 ? top * 2 ** 32 + (low >>> 0) : top;
    }
  }
}

const UNSCALED: Scaling = { offset: 0, factor: 1 };

/** Writes the number of a field in each record to the start of `out`: raw, or scaled by `line`. */
export function readField(batch: Batch, field: Field, out: Float64Array, line?: Scaling): void {
  const { type, byteOffset, bitOffset, bitCount, isBigEndian } = field;
  if (type === "index") for (let i = 0; i < batch.starts.length; i++) out[i] = batch.first + i;
  else if (type === "float" && bitOffset === 0) {
    FLOAT_LOOPS[`float${bitCount}`](batch.view, batch.starts, byteOffset, !isBigEndian, out);
  } else if (type !== "float" && bitOffset + bitCount <= 32) {
    readNarrow(batch, field, out, line ?? UNSCALED);
    return;
  } else readWide(batch, field, out);
  if (line) convert(out.subarray(0, batch.starts.length), { line });
}

/** Sets the values that their records mark as invalid to NaN. */
export function dropInvalid(
  { bytes, starts }: Batch,
  { invalidBit }: Channel,
  out: Float64Array,
): void {
  if (invalidBit === "always") out.fill(Number.NaN, 0, starts.length);
  else if (invalidBit !== undefined) {
    const [offset, mask] = [Math.floor(invalidBit / 8), 1 << (invalidBit % 8)];
    for (let i = 0; i < starts.length; i++)
      if (bytes[starts[i] + offset] & mask) out[i] = Number.NaN;
  }
}
