import { KymoError, Log, type Series, type Warning } from "@kymo/core";
import { counted, outageWarnings, printable, say } from "@kymo/core/internal";
import type { GapFlags } from "../flags";
import { withFlags } from "../messages";
import { openLog } from "../open";
import type { ReadFlags } from "../read-flags";
import { printJson, printText, printWarnings, report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";
import { type ChannelRow, describeChannel } from "./info-channel";
import { splitArguments } from "./info-files";
import type { LapList } from "./info-laps";
import { formatChannels, listIds, spanLine } from "./info-text";

type InfoFlags = GapFlags & ReadFlags & { readonly json?: boolean };

/** A CAN log that lacks its DBC is an error, but the error holds a log that lists the ids. */
function undecodedLog(error: unknown): Log {
  if (error instanceof KymoError && error.cause instanceof Log) return error.cause;
  throw error;
}

/** In a log with more samples, only laps that the logger marked are listed. */
const MOST_SAMPLES_FOR_LAPS = 5e6;

/** The code for laps is slow to load, so it loads only for a log that may have some. */
async function lapsOf(log: Log, width: number): Promise<LapList | undefined> {
  const isMarked: boolean = log.markers.some(({ kind }) => kind === "lap");
  const samples: number = log.channels.reduce((sum, { length }) => sum + length, 0);
  const isWorthSearch: boolean =
    samples <= MOST_SAMPLES_FOR_LAPS && log.names.some((name) => /lap|lat/i.test(name));
  return isMarked || isWorthSearch ? (await import("./info-laps")).listLaps(log, width) : undefined;
}

interface Description {
  readonly result: { readonly warnings: readonly Warning[] };
  readonly text: string | undefined;
  /** The JSON's warnings are about reading the file; there, each channel lists its outages instead. */
  readonly outages: readonly Warning[];
}

async function describeFile(
  terminal: Terminal,
  file: string,
  flags: InfoFlags,
  words: readonly string[],
): Promise<Description> {
  const log: Log = await openLog(terminal, file, flags).catch(undecodedLog);
  const width: number = widthOf(terminal.stdout);
  const isSearch: boolean = words.length > 0;
  const found: readonly Series[] = isSearch ? log.search(words.join(" ")) : log.channels;
  const channels: ChannelRow[] = found.map((channel) => describeChannel(channel, flags));
  const laps: LapList | undefined = isSearch ? undefined : await lapsOf(log, width);
  const { format, metadata, markers, warnings, clock } = log;
  const result = { format, metadata, channels, markers, laps: laps?.laps, warnings };
  const range = { start: -Infinity, end: Infinity };
  const outages: Warning[] =
    flags.maxGap === undefined ? outageWarnings(found, { clock, range, subject: "the mean" }) : [];
  if (flags.json) return { result, text: undefined, outages };

  const origin: string | undefined = channels.find((channel) => channel.origin)?.origin;
  const total: string = counted(log.channels.length, "channel");
  const count: string = isSearch
    ? `${channels.length} of ${total} ${channels.length === 1 ? "matches" : "match"} "${printable(words.join(" "))}"`
    : total;
  const lines: string[] = [
    `format ${format}, ${count}${origin ? `, times from ${origin}` : ""}`,
    ...spanLine(log, found),
    ...(isSearch && channels.length === 0 ? [] : [formatChannels(channels, width)]),
    ...(laps ? ["", laps.text] : []),
  ];
  return { result, text: listIds(log, width) ?? lines.join("\n"), outages };
}

/** Describes each file as soon as it is read. One that cannot be read does not stop the others. */
async function describeSeveral(
  terminal: Terminal,
  files: readonly string[],
  flags: InfoFlags,
  words: readonly string[],
): Promise<void> {
  const entries: object[] = [];
  const warnings: Warning[] = [];
  let failed = 0;
  for (const file of files) {
    const named = (list: readonly Warning[]): Warning[] =>
      list.map((one) => ({ ...one, ...say`${file}: ${one}` }));
    try {
      const { result, text, outages } = await describeFile(terminal, file, flags, words);
      const { warnings: own, ...rest } = result;
      if (text !== undefined && entries.length > failed) printText(terminal.stdout, "");
      printWarnings(terminal, named([...outages, ...own]));
      if (text !== undefined) printText(terminal.stdout, `${printable(file)}\n${text}`);
      entries.push({ file, ...rest });
      warnings.push(...named(own));
    } catch (error) {
      if (!(error instanceof KymoError)) throw error;
      const message: string = withFlags(error, terminal.flagNames);
      printText(terminal.stderr, printable(`failed: ${file}: ${message}`));
      entries.push({ file, error: message });
      failed++;
    }
  }
  const result = { files: entries, warnings };
  if (flags.json) printJson(terminal, result);
  if (failed > 0)
    throw new KymoError("invalid-data", `${failed} of ${counted(files.length, "file")} failed`);
}

export async function info(
  terminal: Terminal,
  file: string,
  flags: InfoFlags,
  rest: readonly string[] = [],
): Promise<void> {
  const { files, words } = splitArguments(file, rest);
  if (files.length > 1) return describeSeveral(terminal, files, flags, words);
  const { result, text, outages } = await describeFile(terminal, file, flags, words);
  printWarnings(terminal, outages);
  report(terminal, result, text);
}
