import { type ChannelSelection, Log, Series } from "@kymo/core";
import { formulaChannels } from "@kymo/formula";
import { readLog } from "@kymo/io/node";
import { mayBeListed, resolveChannelList } from "./channel-list";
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

/** A log of which only a part was read, and the look-up of lists of channels in it. */
export interface ListedLog {
  readonly log: Log;
  readonly resolve: (lists: readonly string[]) => Series[];
}

/** Reads only the channels that the lists could need, and any named as one of those plus `suffix`. */
export async function openForLists(
  terminal: Terminal,
  file: string,
  flags: ReadFlags,
  { lists, suffix }: { lists: readonly string[]; suffix?: string },
): Promise<ListedLog> {
  const isListed = mayBeListed(lists);
  const verdicts: Map<string, boolean> = new Map();
  const log: Log = await openLog(terminal, file, flags, (name) => {
    const stem: string = suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
    if (!verdicts.has(name))
      verdicts.set(name, isListed(name) || (stem !== name && isListed(stem)));
    return verdicts.get(name) === true;
  });
  const resolve = (some: readonly string[]): Series[] => {
    try {
      return resolveChannelList(log, some);
    } catch (error) {
      // Tried again with every name in the file, so that a misspelling gets its suggestions.
      const unread: Series[] = [...verdicts.keys()]
        .filter((name) => !log.has(name))
        .map((name) => new Series([], [], { ...log.clock, name }));
      resolveChannelList(new Log([...log.channels, ...unread]), some);
      throw error;
    }
  };
  return { log, resolve };
}
