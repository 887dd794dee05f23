import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { KymoError } from "@kymo/core";
import { isSideFile } from "@kymo/io/internal";
import { STANDARD } from "../input";
import { findLogs, isWithin } from "./find-logs";
import { applyGlobs, type GlobFlags } from "./globs";
import type { Selection } from "./plan";

/** Endings of documents, pictures, films and scripts, which lie beside logs but never are one. */
const NO_LOG =
  /(?:\.(?:md|rst|pdf|docx?|pptx?|html?|png|jpe?g|gif|webp|heic|bmp|tiff?|svg|mp4|mov|avi|mkv|py|ipynb|sh)|(?:^|\/)(?:readme|licen[cs]e)(?:\.txt)?|(?:^|\/)(?:thumbs\.db|desktop\.ini))$/i;

function isNoLog(path: string): boolean {
  return NO_LOG.test(path) || isSideFile(path);
}

/** The real path of something that may not exist yet. */
async function realPlace(path: string): Promise<string> {
  const parent: string = dirname(path);
  return realpath(path).catch(async () =>
    parent === path ? path : join(await realPlace(parent), basename(path)),
  );
}

/** The logs that the command line names: a folder's, one of them with `only`, or a single file. */
export async function selectLogs(
  input: string,
  flags: GlobFlags & { readonly output: string; readonly only?: string },
): Promise<Selection> {
  const { output, only, include, exclude } = flags;
  if (input === STANDARD || output === STANDARD) {
    const message =
      "a batch reads and writes folders, so it cannot use -; for one log, use kymo convert";
    throw new KymoError("invalid-option", message);
  }
  const stats = await stat(input).catch(() => undefined);
  if (!stats) throw new KymoError("file-access", `cannot read ${input}: no such file or folder`);
  const isFolder: boolean = stats.isDirectory();
  const root: string = await realpath(isFolder ? input : dirname(input));
  const out: string = await realPlace(resolve(output));
  if (isWithin(root, out)) {
    throw new KymoError("invalid-option", `${output} holds the logs; name a new or empty folder`);
  }
  if ((await stat(out).catch(() => undefined))?.isDirectory() === false) {
    throw new KymoError("invalid-option", `${output} is a file; name a new or empty folder`);
  }
  if (isFolder && only === undefined) {
    const files: string[] = await findLogs(root, out);
    if (files.length === 0) throw new KymoError("file-access", `${input} holds no files`);
    const paths: string[] = files.filter((path) => !isNoLog(path));
    if (paths.length === 0) throw new KymoError("file-access", `${input} holds no logs`);
    if (!include && !exclude)
      return { root, paths, isWhole: true, passedOver: files.filter(isNoLog) };
    const { kept, idle } = applyGlobs(paths, flags);
    if (kept.length === 0) {
      const message = `--include and --exclude leave no log of ${input}; they are matched with paths such as ${paths[0]}`;
      throw new KymoError("invalid-option", message);
    }
    const passedOver: string[] = applyGlobs(files.filter(isNoLog), flags).kept;
    return { root, paths: kept, isWhole: false, passedOver, idleGlobs: idle };
  }
  if (include || exclude) {
    const message =
      "--include and --exclude choose among a folder's logs, so they do not go with --only or one log";
    throw new KymoError("invalid-option", message);
  }
  const file: string = resolve(root, only ?? basename(input));
  if (only !== undefined && (!isFolder || file === root || !isWithin(file, root))) {
    throw new KymoError("invalid-option", `--only takes the path of a log in the folder ${input}`);
  }
  return { root, paths: [relative(root, file).replaceAll(sep, "/")], isWhole: false };
}
