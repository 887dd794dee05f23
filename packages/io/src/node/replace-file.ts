import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import {
  type FileHandle,
  open,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { withFileErrors } from "./file-errors";
import { writeBehind } from "./write-behind";

type Content = string | Uint8Array | AsyncIterable<Uint8Array>;

/** Where `/dev/stdout` and its like lead: the name of an open descriptor, with its number. */
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

function isWhole(content: Content): content is string | Uint8Array {
  return typeof content === "string" || content instanceof Uint8Array;
}

/** Where a path's links end, whether or not a file is there. They must not form a loop. */
async function followLinks(path: string): Promise<string> {
  const folder: string = await realpath(dirname(path));
  const place: string = join(folder, basename(path), path.endsWith(sep) ? sep : "");
  const link = DESCRIPTOR.test(place) ? undefined : await readlink(place).catch(() => undefined);
  // Not `join`, which would remove a `..` that follows another link.
  return link === undefined ? place : followLinks(isAbsolute(link) ? link : folder + sep + link);
}

/** The standard output may be a socket, which cannot be opened by its name. */
async function writeToStandardOutput(content: Content, signal?: AbortSignal): Promise<void> {
  for await (const chunk of isWhole(content) ? [content] : content) {
    signal?.throwIfAborted();
    await new Promise<void>((resolve, reject) => {
      process.stdout.once("error", reject).write(chunk, (error) => {
        if (error) return reject(error);
        process.stdout.off("error", reject);
        resolve();
      });
    });
  }
}

async function writeAndRename(
  path: string,
  content: Content,
  { old, signal }: { old: Stats | undefined; signal: AbortSignal | undefined },
): Promise<void> {
  const temporary: string = join(dirname(path), `.kymo-${randomUUID()}.tmp`);
  const file: FileHandle = await open(temporary, "wx", old ? old.mode & 0o700 : 0o666);
  try {
    try {
      if (isWhole(content)) await writeFile(file, content, { signal });
      else await writeBehind(file, content, signal);
      if (old) {
        // Only root may give a file away, and some file systems have no owners or modes.
        await file
          .chown(old.uid, old.gid)
          .catch(() => file.chown(-1, old.gid).catch(() => undefined));
        await file.chmod(old.mode & 0o7777).catch(() => undefined);
      }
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
}

/**
 * Writes a file whole or not at all: to a hidden `.kymo-*.tmp` beside it, which is then renamed. If
 * writing fails or `signal` aborts it, whatever was at `path` stays as it was. A replaced file keeps its
 * mode, and a symbolic link stays while its target is written. A pipe or device is written to directly.
 */
export function replaceFile(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): Promise<void> {
  return withFileErrors("write", path, async () => {
    // Windows has no file of this name.
    if (path === "/dev/stdout") return writeToStandardOutput(content, signal);
    // This also throws for links that form a loop.
    const old: Stats | undefined = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      return undefined;
    });
    const target: string = await followLinks(path);
    const descriptor: string | undefined = DESCRIPTOR.exec(target)?.[1];
    if (descriptor === "1") return writeToStandardOutput(content, signal);
    if (descriptor === undefined && (!old || old.isFile())) {
      return writeAndRename(target, content, { old, signal });
    }
    // Appending leaves alone what a redirected descriptor already holds.
    return writeFile(target, content, { flag: descriptor ? "a" : "w", signal });
  });
}
