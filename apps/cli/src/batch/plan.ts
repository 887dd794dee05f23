import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { companionEndings, companionPaths } from "@kymo/io/internal";
import { version } from "../../package.json";
import { filesAmong } from "../read-flags";
import type { Task } from "./convert-log";
import type { Dataset } from "./dataset";
import { type Outcome, type Part, partName } from "./part";

/** Raise this when the tables gain a column, so that parts which lack it are written again. */
const TABLES_REVISION = 2;

export interface Plan {
  /** Largest first, so that no long log is left to run alone at the end. */
  readonly tasks: readonly Task[];
  readonly unchanged: readonly Outcome[];
}

export interface Selection {
  readonly root: string;
  readonly paths: readonly string[];
  /** Whether these are all the folder's logs, so that any other in the dataset is gone. */
  readonly isWhole: boolean;
  /** The folder's files that are no logs by their names. */
  readonly passedOver?: readonly string[];
  /** The globs of `--include` and `--exclude` that fit no log. */
  readonly idleGlobs?: readonly string[];
}

/** The size and times of each file that exists, which change whenever the file does. */
async function versionsOf(paths: readonly string[]): Promise<bigint[]> {
  const all = await Promise.all(
    paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  return all.flatMap((stats) => (stats ? [stats.size, stats.mtimeNs, stats.ctimeNs] : []));
}

/** Finds what is left to do, and withdraws every stale part before any new one is written. */
export async function planBatch(
  { root, paths, isWhole }: Selection,
  dataset: Dataset,
  { flags, flagNames }: Pick<Task, "flags" | "flagNames">,
): Promise<Plan> {
  const wanted = new Set<string>(paths.map(partName));
  for (const name of isWhole ? await dataset.names() : []) {
    if (wanted.has(name)) continue;
    // With its log gone, a part may be the only copy of the samples.
    await dataset.withdraw(name, { keep: (await dataset.read(name))?.outcome.status !== "failed" });
  }
  const settings: string = JSON.stringify(flags, Object.keys(flags).sort());
  const sized: { task: Task; size: number }[] = [];
  const unchanged: Outcome[] = [];
  for (const path of paths) {
    const file: string = join(root, path);
    // Taken before the read, so that a log which grows meanwhile is done again next time.
    const own: bigint[] = await versionsOf([file]);
    const companions: string[] = companionEndings().flatMap((end) => companionPaths(file, end));
    const others: bigint[] = await versionsOf([...filesAmong(flags), ...companions]);
    const stamp: string = createHash("sha256")
      .update([version, TABLES_REVISION, settings, ...own, ...others].join("\n"))
      .digest("hex");
    const part: Part | undefined = await dataset.read(partName(path));
    const isOk: boolean = part?.outcome.status === "ok";
    if (part?.isIntact && isOk && part.stamp === stamp) {
      unchanged.push(part.outcome);
      continue;
    }
    await dataset.withdraw(partName(path), { keep: isOk && own.length === 0 });
    sized.push({ task: { file, path, stamp, flags, flagNames }, size: Number(own[0] ?? 0) });
  }
  return { tasks: sized.sort((a, b) => b.size - a.size).map(({ task }) => task), unchanged };
}
