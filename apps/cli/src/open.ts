import type { ChannelSelection, Log, Series } from "@kymo/core";
import { buildSeries } from "@kymo/core/internal";
import { readLog } from "@kymo/io/node";
import { needsLogStart, type RangeFlags } from "./flags";
import { STANDARD, standardInput } from "./input";
import { type ProgressBar, progressBar } from "./progress";
import { type ReadFlags, readOptions } from "./read-flags";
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
    return await readLog(file === STANDARD ? standardInput(terminal) : file, {
      ...readOptions(flags),
      channels,
      onProgress: ({ bytes, total }) => bar.update(bytes, total),
    });
  } finally {
    bar.finish();
  }
}

type ChannelTest = Exclude<ChannelSelection, readonly unknown[]>;

/**
 * Reads only the channels that pass a test. The log has the others too, without samples, so that an
 * error about a misspelt or missing channel can name those that the file has.
 */
async function openPart(
  terminal: Terminal,
  file: string,
  flags: ReadFlags & RangeFlags,
  isWanted: ChannelTest,
): Promise<Log> {
  // These count from the log's start, which any of its channels may set.
  if ([flags.from, flags.to].some(needsLogStart)) return openLog(terminal, file, flags);
  const skipped = new Map<string, string | undefined>();
  const log: Log = await openLog(terminal, file, flags, (name, info) => {
    const wanted: boolean = isWanted(name, info);
    if (!wanted) skipped.set(name, info?.unit);
    return wanted;
  });
  const { clock } = log;
  const none = new Float64Array(0);
  const unread: Series[] = [...skipped]
    .filter(([name]) => !log.has(name))
    .map(([name, unit]) => buildSeries({ ...clock, time: none, values: none, name, unit }));
  if (unread.length === 0) return log;
  return log.with({ channels: [...log.channels, ...unread] });
}

/** Reads only the channels that the formulas need, and those that pass the test `also`. */
export async function openForFormulas(
  terminal: Terminal,
  file: string,
  flags: ReadFlags,
  { formulas, also }: { formulas: readonly string[]; also?: ChannelTest },
): Promise<Log> {
  const wanted = new Set<string>();
  for (const formula of formulas) {
    // The formula parser is slow to load, so it is loaded only if there is a formula.
    for (const name of (await import("@kymo/formula")).formulaChannels(formula)) wanted.add(name);
  }
  return openPart(terminal, file, flags, (name, info) => wanted.has(name) || !!also?.(name, info));
}

/** Reads only the channels that the lists could need, and any named as one of those plus `suffix`. */
export async function openForLists(
  terminal: Terminal,
  file: string,
  flags: ReadFlags,
  { lists, suffix }: { lists: readonly string[]; suffix?: string },
): Promise<Log> {
  const { mayBeListed } = await import("./channel-list");
  const isListed = mayBeListed(lists);
  const verdicts = new Map<string, boolean>();
  return openPart(terminal, file, flags, (name) => {
    const stem: string = suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
    if (!verdicts.has(name))
      verdicts.set(name, isListed(name) || (stem !== name && isListed(stem)));
    return verdicts.get(name) === true;
  });
}
