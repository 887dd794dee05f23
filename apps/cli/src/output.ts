import { fstatSync, type Stats, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { KymoError } from "@kymo/core";
import { printable } from "@kymo/core/internal";
import { STANDARD } from "./input";
import { printText, type Terminal } from "./terminal";

/** Refuses an output that is the input, under whatever name or link. */
export async function checkNotInput(input: string, output: string): Promise<void> {
  if (output === STANDARD) return;
  const [a, b] = await Promise.all(
    [input === STANDARD ? "/dev/stdin" : input, output].map((path) =>
      stat(path, { bigint: true }).catch(() => undefined),
    ),
  );
  if (a?.isFile() && b && a.dev === b.dev && a.ino === b.ino) {
    throw new KymoError(
      "invalid-option",
      `${output} is the input file; give the output another name`,
    );
  }
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The path to write to, for an output that may be `-`. */
export function pathOf(output: string): string {
  return output === STANDARD ? "/dev/stdout" : output;
}

export function isStandardOutput(path: string): boolean {
  if (path === STANDARD) return true;
  const [file, standard] = [statsOf(path), fstatSync(1)];
  // Windows gives 0 for everything that is no file.
  return file?.ino === standard.ino && file.dev === standard.dev && file.ino !== 0;
}

/** Whether the output is a pipe, a device or the standard output, whose name need not tell a format. */
export function isStream(path: string): boolean {
  if (path === STANDARD) return true;
  const stats: Stats | undefined = statsOf(path);
  return stats !== undefined && !stats.isDirectory() && (!stats.isFile() || isStandardOutput(path));
}

/** Says that the output was written, unless the line would end up inside it. */
export function announce(terminal: Terminal, output: string, summary?: string): void {
  if (isStandardOutput(output)) return;
  printText(terminal.stdout, printable(`wrote ${output}${summary ? `: ${summary}` : ""}`));
}

/** Where a command with `--plot` prints its tables: on standard error if the picture goes to `-`. */
export function besidePlot(
  terminal: Terminal,
  { plot, json }: { plot?: string; json?: boolean },
): Terminal {
  if (plot !== STANDARD) return terminal;
  if (!json) return { ...terminal, stdout: terminal.stderr };
  throw new KymoError(
    "invalid-option",
    "--plot - and --json both need the standard output; give --plot a file",
  );
}

/** Runs a write that Ctrl-C aborts, so that it can remove its unfinished file. */
export async function interruptible(
  output: string,
  write: (signal: AbortSignal | undefined) => Promise<void>,
): Promise<void> {
  // A pipe leaves nothing to remove, and a wait for its reader cannot be aborted.
  if (isStream(output)) return write(undefined);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    await write(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}
