import { KymoError } from "@kymo/core";
import { decodeLz4Frames, loadZstd, viewOf } from "@kymo/core/internal";
import { CompressionType } from "apache-arrow";

/** The length in front of a buffer of a compressed batch; -1 if the buffer was left as it is. */
function prefix(buffer: Uint8Array): number {
  if (buffer.length === 0) return 0;
  const view: DataView = viewOf(buffer);
  const size: number = Number(view.getBigInt64(0, true));
  if (size < -1) throw new Error("a buffer has a negative length");
  return size;
}

/** The size that a buffer of a compressed batch says it has. */
export function declaredSize(buffer: Uint8Array): number {
  return prefix(buffer) === -1 ? buffer.length : prefix(buffer);
}

/** The content of a buffer of a compressed batch. */
export async function decompress(buffer: Uint8Array, codec: CompressionType): Promise<Uint8Array> {
  const size: number = prefix(buffer);
  const input: Uint8Array = buffer.subarray(8);
  if (size === -1) return input;
  if (size === 0) return new Uint8Array();
  if (codec === CompressionType.LZ4_FRAME) return decodeLz4Frames(input, size);
  if (codec === CompressionType.ZSTD) return (await loadZstd(await import("zstddec")))(input, size);
  throw new KymoError("unsupported-format", `Arrow codec ${codec} is neither LZ4 nor zstd`);
}
