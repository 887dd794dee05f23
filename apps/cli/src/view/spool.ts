import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";

/** Saves a stream as a temporary file, since the page may ask for it again. It goes when the process ends. */
export async function spool(bytes: AsyncIterable<Uint8Array>, name: string): Promise<string> {
  const folder: string = mkdtempSync(join(tmpdir(), "kymo-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      remove();
      process.kill(process.pid, signal);
    });
  }
  const path: string = join(folder, name);
  await pipeline(bytes, createWriteStream(path));
  return path;
}
