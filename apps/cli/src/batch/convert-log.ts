import type { AccelRun, ChosenChannels } from "@kymo/accel";
import { KymoError, Log, type Warning } from "@kymo/core";
import { readLog } from "@kymo/io/node";
import { writeParquet } from "@kymo/io-parquet";
import { findRuns, type RunFlags } from "../commands/accel-runs";
import type { FlagNames } from "../flag-names";
import type { GapFlags } from "../flags";
import { withFlags } from "../messages";
import { type ReadFlags, readOptions } from "../read-flags";
import { compute } from "../results";
import { type Outcome, type WriteFailure, writePart } from "./part";
import { encodeTables } from "./tables";

/** The work on one log. */
export interface Task {
  /** Where to read it. */
  readonly file: string;
  /** What the tables call it. */
  readonly path: string;
  readonly stamp: string;
  readonly flags: GapFlags & ReadFlags & RunFlags;
  readonly flagNames: FlagNames;
}

interface Runs {
  readonly runs: readonly AccelRun[];
  readonly channels: readonly ChosenChannels[];
  readonly warnings: readonly Warning[];
  readonly noRunsReason: string | null;
}

function tryRuns(log: Log, { flags, flagNames }: Task): Runs {
  try {
    const { runs, channels, warnings } = findRuns(log, flags, compute);
    const own: Warning[] = warnings
      .slice(log.warnings.length)
      .filter(({ code }) => code !== "assumed-unit");
    const reason: string =
      own.map((warning) => withFlags(warning, flagNames)).join("; ") || "no run found";
    return { runs, channels, warnings, noRunsReason: runs.length > 0 ? null : reason };
  } catch (error) {
    if (!(error instanceof KymoError)) throw error;
    return {
      runs: [],
      channels: [],
      warnings: log.warnings,
      noRunsReason: withFlags(error, flagNames),
    };
  }
}

async function write(
  draft: string,
  { path, stamp, flags, flagNames }: Task,
  { log, error, found }: { log: Log; error: string | null; found: Runs },
): Promise<Outcome | WriteFailure> {
  const { runs, channels, noRunsReason } = found;
  const outcome: Outcome = {
    path,
    status: error === null ? "ok" : "failed",
    error,
    runs: runs.length,
    noRunsReason,
    warnings: found.warnings.map((warning) => ({
      code: warning.code,
      message: withFlags(warning, flagNames),
    })),
  };
  const files: Record<string, Uint8Array> = {
    "samples.parquet": await writeParquet(log, { layout: "long" }),
    ...encodeTables(log, { runs, channels, outcome, flags }),
  };
  return (await writePart(draft, files, { stamp, outcome })) ?? outcome;
}

/** Reads a log and writes its part into the new folder `draft`. */
export async function convertLog(task: Task, draft: string): Promise<Outcome | WriteFailure> {
  const log: Log = await readLog(task.file, { ...readOptions(task.flags), threads: 1 }).catch(
    (error: unknown) => {
      // Only an error's message reaches the main process, so the flags are named here.
      throw error instanceof KymoError
        ? new KymoError(error.code, withFlags(error, task.flagNames))
        : error;
    },
  );
  return write(draft, task, { log, error: null, found: tryRuns(log, task) });
}

/** Writes the part of a log that failed: its error, and tables with no rows for globs to match. */
export function recordFailure(
  task: Task,
  draft: string,
  message: string,
): Promise<Outcome | WriteFailure> {
  const found: Runs = { runs: [], channels: [], warnings: [], noRunsReason: null };
  return write(draft, task, { log: new Log([]), error: message, found });
}
