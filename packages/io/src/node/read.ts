import { type FileHandle, open } from "node:fs/promises";
import { KymoError, type Log, parseOptions } from "@kymo/core";
import type { Chunks, LogSource } from "../chunks";
import { type OpenOptions, openOptionsSchema } from "../options";
import { readChunks, readLog as readSource } from "../read";
import { withFileErrors } from "./file-errors";

/** The file's bytes through one reused buffer, which leaves the collector nothing to do. */
async function* chunksOfFile(file: FileHandle): Chunks {
  const buffer: Uint8Array = new Uint8Array(1 << 20);
  for (let read = await file.read(buffer); read.bytesRead > 0; read = await file.read(buffer)) {
    yield buffer.subarray(0, read.bytesRead);
  }
}

async function readWhole(file: FileHandle, size: number): Promise<Uint8Array> {
  if (size >= 2 ** 32)
    throw new KymoError("limit-exceeded", "a binary file must be smaller than 4 GiB");
  const bytes: Uint8Array = new Uint8Array(size);
  for (let offset = 0; offset < size; ) {
    const { bytesRead } = await file.read(bytes, offset, Math.min(size - offset, 2 ** 30), offset);
    if (bytesRead === 0) return bytes.subarray(0, offset);
    offset += bytesRead;
  }
  return bytes;
}

/** Opens a log of any format that kymo reads, gzipped or not, from a path or from its content. */
export async function readLog(
  source: string | URL | LogSource,
  options?: OpenOptions,
): Promise<Log> {
  if (typeof source !== "string" && !(source instanceof URL)) return readSource(source, options);
  const parsed: OpenOptions = parseOptions("readLog", openOptionsSchema, options);
  return withFileErrors("read", source, async () => {
    const file: FileHandle = await open(source);
    try {
      const stats = await file.stat();
      const known = stats.isFile()
        ? { total: stats.size, whole: () => readWhole(file, stats.size) }
        : { total: undefined };
      return await readChunks(chunksOfFile(file), known, parsed);
    } finally {
      await file.close();
    }
  });
}
