import { readSync } from "node:fs";
import { type FileHandle, readFile, stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { checkedSource } from "@kymo/core/internal";
import type { ByteSource } from "@kymo/core/reading";
import type { Chunks } from "../chunks";
import { companionPaths } from "../format-table";
import { loadContent, type NamedFile, type SideFile } from "../side-files";
import { withFileErrors } from "./file-errors";

/** The most that one call to the system is asked for. */
const MAX_READ = 2 ** 30;

/** The file's bytes through one buffer that is used again and again, so no garbage is made. */
export async function* chunksOfFile(file: FileHandle): Chunks {
  const buffer = new Uint8Array(1 << 20);
  for (let read = await file.read(buffer); read.bytesRead > 0; read = await file.read(buffer)) {
    yield buffer.subarray(0, read.bytesRead);
  }
}

/** The same for a file on disk, whose next chunk is read while one is in use. A pipe could block that read. */
export async function* chunksReadAhead(file: FileHandle): Chunks {
  const buffers: Uint8Array[] = [new Uint8Array(1 << 20), new Uint8Array(1 << 20)];
  let next = file.read(buffers[0]);
  for (let read = await next; read.bytesRead > 0; read = await next) {
    next = file.read(buffers.reverse()[0]);
    // If the caller stops early, nobody waits for this.
    next.catch(() => {});
    yield read.buffer.subarray(0, read.bytesRead);
  }
}

/** Random access to an open file, for as long as it stays open. */
export function sourceOfFile(file: FileHandle, size: number): ByteSource {
  async function readInto(target: Uint8Array, offset: number): Promise<number> {
    let at = 0;
    for (let count = 1; at < target.length && count > 0; at += count) {
      const length: number = Math.min(target.length - at, MAX_READ);
      count = (await file.read(target, at, length, offset + at)).bytesRead;
    }
    return at;
  }
  const source: ByteSource = checkedSource({
    size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, await readInto(bytes, offset));
    },
    readSync(offset: number, length: number): Uint8Array {
      const bytes = new Uint8Array(length);
      let at = 0;
      for (let count = 1; at < length && count > 0; at += count) {
        count = readSync(file.fd, bytes, at, Math.min(length - at, MAX_READ), offset + at);
      }
      return bytes.subarray(0, at);
    },
  });
  return { ...source, readInto };
}

function pathOf(place: string | URL): string {
  return typeof place === "string" ? place : fileURLToPath(place);
}

async function loadPath(name: string): Promise<NamedFile> {
  return { name, bytes: new Uint8Array(await withFileErrors("read", name, () => readFile(name))) };
}

/** Loads a side file from its path or its content. A string with a line break is content. */
export function loadSideFile(file: SideFile, fallbackName: string): Promise<NamedFile> {
  const isPath = file instanceof URL || (typeof file === "string" && !/[\r\n]/.test(file));
  return isPath ? loadPath(pathOf(file)) : loadContent(file, fallbackName);
}

export async function loadCompanion(
  log: string | URL,
  ending: string,
): Promise<NamedFile | undefined> {
  for (const path of companionPaths(pathOf(log), ending)) {
    if ((await stat(path).catch(() => undefined))?.isFile()) return loadPath(path);
  }
  return undefined;
}
