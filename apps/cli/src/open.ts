import { type ChannelSelection, Log } from "@kymo/core";
import { formulaChannels } from "@kymo/formula";
import { readLog } from "@kymo/io/node";
import { type ProgressBar, progressBar } from "./progress";
import { inFlagTerms, type ReadFlags, readOptions } from "./read-flags";
import type { Terminal } from "./terminal";

export async function openLog(
  terminal: Terminal,
  file: string,
  flags: ReadFlags,
  channels?: ChannelSelection,
): Promise<Log> {
  const bar: ProgressBar = progressBar(
    terminal,
    "reading",
    (bytes) => `${Math.round(bytes / 1e6)} MB`,
  );
  try {
    const log: Log = await readLog(file, {
      ...readOptions(flags),
      channels,
      onProgress: ({ bytes, total }) => bar.update(bytes, total),
    });
    const warnings = log.warnings.map((warning) => ({
      ...warning,
      message: inFlagTerms(warning.message),
    }));
    return new Log(log.channels, {
      format: log.format,
      metadata: log.metadata,
      history: log.history,
      warnings,
    });
  } finally {
    bar.finish();
  }
}

/** Reads only the channels that the formulas need, and those of `optional` that exist. */
export async function openForFormulas(
  terminal: Terminal,
  file: string,
  flags: ReadFlags,
  { formulas, optional = [] }: { formulas: readonly string[]; optional?: readonly string[] },
): Promise<Log> {
  const wanted: Set<string> = new Set([
    ...optional,
    ...formulas.flatMap((formula) => formulaChannels(formula)),
  ]);
  const all: Set<string> = new Set();
  const log: Log = await openLog(terminal, file, flags, (name) => {
    all.add(name);
    return wanted.has(name);
  });
  // Checked against every name in the file, so that a misspelling gets its suggestions.
  for (const formula of formulas) formulaChannels(formula, { names: [...all, ...log.names] });
  return log;
}
