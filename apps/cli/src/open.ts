import { type FileHandle, open } from "node:fs/promises";
import { KymoError, type Log } from "@kymo/core";
import { readText } from "@kymo/io-text";

/** The file's bytes through one reused buffer, which leaves the collector nothing to do. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file: FileHandle = await open(path);
  try {
    const buffer: Uint8Array = new Uint8Array(1 << 20);
    for (;;) {
      const { bytesRead } = await file.read(buffer);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function openLog(path: string): Promise<Log> {
  try {
    return await readText(chunksOf(path));
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new KymoError("file-access", `cannot read ${path}: ${error.message}`, { cause: error });
  }
}
