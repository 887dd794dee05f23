import { type FileHandle, open } from "node:fs/promises";
import type { Log } from "@kymo/core";
import type { WorkerPool } from "@kymo/core/reading";
import type { LogSource } from "../chunks";
import type { AnyFormat } from "../format";
import { FORMATS } from "../formats";
import type { OpenOptions } from "../options";
import {
  checkOpenOptions,
  type Platform,
  readStored,
  type StoredFile,
  storedFileOf,
} from "../read";
import { withFileErrors } from "./file-errors";
import { chunksOfFile, chunksReadAhead, loadCompanion, loadSideFile, sourceOfFile } from "./files";
import { readThreaded } from "./read-threaded";
import { ThreadPool } from "./thread-pool";

/** A thread takes about as long to start as this many bytes of text take to parse. */
const BYTES_PER_THREAD = 24 * 2 ** 20;
/** A file up to this size is read in one call, which is faster than several. */
const SMALL_BYTES = 4 * 2 ** 20;

async function storedOnDisk(
  file: FileHandle,
  pool: WorkerPool,
  { onProgress }: OpenOptions,
): Promise<StoredFile> {
  const stats = await file.stat();
  const { size } = stats;
  // Pipes, and the files of /proc and the like, have content but no size.
  if (!stats.isFile() || size === 0) return { chunks: chunksOfFile(file) };
  if (size <= SMALL_BYTES) return storedFileOf(await file.readFile());
  const threads: number = Math.min(pool.threads, Math.floor(size / BYTES_PER_THREAD));
  return {
    chunks: chunksReadAhead(file),
    source: sourceOfFile(file, size),
    readTextOnThreads:
      threads > 1
        ? (options) => readThreaded(file.fd, { size, pool, threads, onProgress }, options)
        : undefined,
  };
}

/** `readLog` with any list of formats. */
export async function readAmong(
  formats: readonly AnyFormat[],
  source: string | URL | LogSource,
  options?: OpenOptions,
): Promise<Log> {
  const parsed: OpenOptions = checkOpenOptions(options, formats);
  const isPath = typeof source === "string" || source instanceof URL;
  const pool = new ThreadPool({ threads: isPath ? parsed.threads : 1 });
  const platform: Platform = { formats, pool, loadFile: loadSideFile };
  if (!isPath) return readStored(storedFileOf(source), parsed, platform);
  return withFileErrors("read", source, async () => {
    const file: FileHandle = await open(source);
    try {
      const stored: StoredFile = {
        ...(await storedOnDisk(file, pool, parsed)),
        findCompanion: (ending) => loadCompanion(source, ending),
      };
      return await readStored(stored, parsed, platform);
    } finally {
      // Jobs may use the file's descriptor, so they must end before it is closed.
      await pool.close();
      await file.close();
    }
  });
}

/** Opens a log of any format that kymo reads, gzipped or not, from a path or from its content. */
export function readLog(source: string | URL | LogSource, options?: OpenOptions): Promise<Log> {
  return readAmong(FORMATS, source, options);
}
