import { randomUUID } from "node:crypto";
import { type FileHandle, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { withFileErrors } from "./file-errors";

/**
 * Writes a file whole or not at all: to a hidden `.kymo-*.tmp` beside it, which is then renamed. If
 * writing fails or `signal` aborts it, whatever was at `path` stays as it was.
 */
export function replaceFile(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): Promise<void> {
  return withFileErrors("write", path, async () => {
    const temporary: string = join(dirname(path), `.kymo-${randomUUID()}.tmp`);
    const file: FileHandle = await open(temporary, "wx");
    try {
      try {
        await writeFile(file, content, { signal });
        await file.sync();
      } finally {
        await file.close();
      }
      signal?.throwIfAborted();
      await rename(temporary, path);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    }
  });
}
