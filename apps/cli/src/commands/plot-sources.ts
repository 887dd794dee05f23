import { KymoError, type Log, type Series, type Warning } from "@kymo/core";
import { say } from "@kymo/core/internal";
import { carriedWarnings } from "../carried-warnings";
import { resolveChannelList } from "../channel-list";
import { isTimeOfDay, offsetFromStart } from "../flags";
import { titleOf } from "../input";
import { openForLists, openLog } from "../open";
import { settleRange } from "../range-settle";
import { bridgeWarnings } from "../results";
import { printWarnings, type Terminal } from "../terminal";
import type { PlotFlags } from "./plot-flags";

/** A log, and the channels that the arguments and flags name in it. */
export interface Source {
  readonly file: string;
  /** The file's name, or its path if another file has the same name. */
  readonly label: string;
  readonly log: Log;
  readonly channels: readonly Series[];
  readonly x: Series | undefined;
  readonly right: readonly Series[];
  readonly bands: readonly Series[];
}

function resolve(
  log: Log,
  lists: readonly string[],
  flags: PlotFlags,
): Omit<Source, "file" | "label"> {
  const named = (list: readonly string[] = []): Series[] =>
    list.length > 0 ? resolveChannelList(log, list, flags) : [];
  const x: Series[] = flags.x === undefined ? [] : named([flags.x]);
  if (x.length > 1) {
    throw new KymoError(
      "invalid-option",
      `--x ${flags.x} names ${x.length} channels; expected one`,
    );
  }
  return {
    log,
    channels: named(lists),
    x: x.at(0),
    right: named(flags.right),
    bands: named(flags.bands),
  };
}

/**
 * Reads the files and prints their warnings. With several, each message names its file. The flags
 * come back with the range on the log's clock.
 */
export async function openSources(
  terminal: Terminal,
  files: readonly string[],
  lists: readonly string[],
  given: PlotFlags,
): Promise<{ sources: Source[]; flags: PlotFlags }> {
  let flags: PlotFlags = given;
  if (files.length > 1 && [flags.from, flags.to].some(isTimeOfDay)) {
    const message =
      "with --with, time counts from each log's start; give --from and --to as in 90s";
    throw new KymoError("invalid-option", message);
  }
  if (files.length > 1) {
    const [from, to] = [given.from, given.to].map((time) => offsetFromStart(time) ?? time);
    flags = { ...given, from, to };
  }
  const wanted: string[] = [lists, flags.x ?? [], flags.right ?? [], flags.bands ?? []].flat();
  const areNamesDistinct: boolean =
    new Set(files.map((file) => titleOf(file))).size === files.length;
  const sources: Source[] = [];
  for (const file of files) {
    // Which channels give the position and the laps is known only from their values.
    const log: Log = await (flags.map || flags.laps
      ? openLog(terminal, file, flags)
      : openForLists(terminal, file, flags, { lists: wanted, suffix: "_var" }));
    if (files.length === 1) flags = settleRange(terminal, log, given);
    try {
      sources.push({
        file,
        label: areNamesDistinct ? titleOf(file) : file,
        ...resolve(log, lists, flags),
      });
    } catch (error) {
      if (files.length === 1 || !(error instanceof KymoError)) throw error;
      throw new KymoError(error.code, say`${file}: ${error}`, { cause: error });
    }
    const { channels, right, bands } = sources[sources.length - 1];
    const results: Series[] = [...channels, ...right, ...bands];
    // With several logs the range counts from each one's start, so the whole of each is checked.
    const range = files.length > 1 ? { maxGap: flags.maxGap } : flags;
    const warnings: Warning[] = [
      ...log.warnings,
      ...carriedWarnings(results),
      ...bridgeWarnings(results, range),
    ];
    printWarnings(
      terminal,
      files.length === 1 ? warnings : warnings.map((one) => ({ ...one, ...say`${file}: ${one}` })),
    );
  }
  return { sources, flags };
}
