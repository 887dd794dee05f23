import type { FileHandle } from "node:fs/promises";
import type { Chunks } from "../chunks";

const BUFFER_BYTES: number = 2 ** 21;
/** After this many buffers the system is asked to put them on the disk, so little is left for the end. */
const BUFFERS_PER_SYNC = 16;

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await file.write(bytes, at)).bytesWritten;
}

/** Keeps a failure from ending the process before the work is waited for. */
function inBackground(work: Promise<void>): Promise<void> {
  work.catch(() => undefined);
  return work;
}

/** Writes chunks to a file on disk. The system stores one buffer of them while the next is made. */
export async function writeBehind(
  file: FileHandle,
  chunks: Chunks,
  signal: AbortSignal | undefined,
): Promise<void> {
  const buffers: Uint8Array[] = [new Uint8Array(BUFFER_BYTES), new Uint8Array(BUFFER_BYTES)];
  let writing: Promise<void> = Promise.resolve();
  let syncing: Promise<void> = Promise.resolve();
  let [filled, written] = [0, 0];
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    for (let at = 0; at < chunk.length; ) {
      const piece: Uint8Array = chunk.subarray(at, at + BUFFER_BYTES - filled);
      buffers[0].set(piece, filled);
      at += piece.length;
      filled += piece.length;
      if (filled < BUFFER_BYTES) break;
      await writing;
      signal?.throwIfAborted();
      writing = inBackground(writeAll(file, buffers[0]));
      if (++written % BUFFERS_PER_SYNC === 0) {
        syncing = inBackground(syncing.then(() => file.datasync()));
      }
      buffers.reverse();
      filled = 0;
    }
  }
  await writing;
  await writeAll(file, buffers[0].subarray(0, filled));
  await syncing;
}
