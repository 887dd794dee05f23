import { KymoError, type Warning } from "@kymo/core";
import { chunksOfStream, counted, say } from "@kymo/core/internal";
import type { Chunks } from "./chunks";
import type { Ending } from "./inflate";

const DEFAULT_MAX_BYTES: number = 8 * 2 ** 30;

// Real logs compress 3 to 30 times. Data that unpacks to far more is refused early.
const GREATEST_RATIO = 400;
const RATIO_CHECKED_FROM: number = 64 * 2 ** 20;

/** The chunks, gzipped. An error of the source comes out as it is. */
export async function* gzip(chunks: Chunks | Iterable<Uint8Array>): Chunks {
  const codec = new CompressionStream("gzip");
  const writer: WritableStreamDefaultWriter<BufferSource> = codec.writable.getWriter();
  let sourceError: unknown;
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) {
        // A codec may hold on to a chunk, so it gets a copy.
        const isRefused: boolean = await writer.write(new Uint8Array(chunk)).then(
          () => false,
          () => true,
        );
        if (isRefused) return;
      }
      await writer.close().catch(() => undefined);
    } catch (error) {
      sourceError = error;
      await writer.abort(error).catch(() => undefined);
    }
  };
  void feed();
  try {
    yield* chunksOfStream(codec.readable);
  } catch (error) {
    throw sourceError ?? error;
  }
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * The decompressed chunks. Setting `maxBytes` also lifts the limit on the ratio. With `warnings`, data
 * that is cut off gives its content up to the cut and adds a warning; without, it throws.
 */
export async function* unpack(
  chunks: Chunks,
  packing: "gzip" | "zlib",
  maxBytes: number | undefined,
  warnings?: Warning[],
): Chunks {
  let packed = 0;
  let size = 0;
  async function* tallied(): Chunks {
    for await (const chunk of chunks) {
      // Small pieces keep the count close to what has been unpacked.
      for (let start = 0; start < chunk.length; start += 1 << 16) {
        const piece: Uint8Array = chunk.subarray(start, start + (1 << 16));
        packed += piece.length;
        yield piece;
      }
    }
  }
  function finish(ending: Ending): void {
    if (ending.kind === "whole") {
      const message = `${counted(ending.bytesAfter, "byte")} after the end of the ${packing} data ${ending.bytesAfter === 1 ? "was" : "were"} skipped`;
      if (ending.bytesAfter > 0) warnings?.push({ code: "trailing-bytes", message });
      return;
    }
    const fault: string = ending.kind === "cut" ? "cut off" : `damaged (${ending.reason})`;
    const message = `the ${packing} data is ${fault} after ${counted(size, "byte")} of content`;
    if (ending.kind === "damaged" || size === 0 || !warnings)
      throw new KymoError("corrupt-file", message);
    warnings.push({
      code: "cut-off-file",
      message: `${message}; what came before the cut was read`,
    });
  }
  const { inflate } = await import("./inflate");
  for await (const chunk of inflate(tallied(), packing, finish)) {
    size += chunk.length;
    const limit: number =
      maxBytes ??
      Math.min(DEFAULT_MAX_BYTES, Math.max(RATIO_CHECKED_FROM, GREATEST_RATIO * packed));
    if (size > limit) {
      throw new KymoError(
        "limit-exceeded",
        say`${packed} bytes of ${packing} data unpack to more than ${limit}; set {maxBytes} to allow more`,
      );
    }
    yield chunk;
  }
}
