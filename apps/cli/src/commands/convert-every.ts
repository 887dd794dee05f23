import { KymoError, Log, type PeriodFigure, Series, summarizePeriods } from "@kymo/core";
import { dateInZone } from "@kymo/core/internal";
import type { RangeFlags } from "../flags";
import type { ReadFlags } from "../read-flags";
import type { Terminal } from "../terminal";
import type { LayoutFlags } from "./convert-layout";

export interface EveryFlags extends LayoutFlags, RangeFlags, ReadFlags {
  readonly every?: string;
  readonly figures?: readonly string[];
  readonly periodZone?: string;
}

function hasDates({ channels }: Log): boolean {
  return channels.some(({ origin }) => origin !== undefined);
}

function zoneOf(log: Log, { periodZone, timeZone }: EveryFlags): string | undefined {
  return periodZone ?? (hasDates(log) ? timeZone : undefined);
}

function summarize(terminal: Terminal, log: Log, every: string, flags: EveryFlags): Log {
  const figures = flags.figures?.flatMap((list) => list.split(",")).map((name) => name.trim());
  const { flagNames } = terminal;
  if (flags.periodZone !== undefined)
    terminal.flagNames = { ...flagNames, timeZone: "--period-zone" };
  const options = { every, figures: figures as PeriodFigure[], timeZone: zoneOf(log, flags) };
  const summary: Log = Log.from(summarizePeriods(log, options));
  // An error above is printed with the changed names, so they are put back only after success.
  terminal.flagNames = flagNames;
  return summary;
}

/**
 * The flags with what `--every` implies: a plain table, and dates in the zone of the periods. A misspelt
 * period, figure or zone is refused here, before a large log has been read in vain.
 */
export function settleEvery<T extends EveryFlags>(terminal: Terminal, flags: T): T {
  const { every, figures, periodZone, timeZone, from, to } = flags;
  if (every === undefined) {
    if (!figures && periodZone === undefined) return flags;
    const flag: string = figures ? "--figures" : "--period-zone";
    throw new KymoError("invalid-option", `${flag} needs --every`);
  }
  summarize(terminal, Log.from(new Series([], [], { origin: 0n })), every, flags);
  const zone: string = periodZone ?? timeZone ?? "UTC";
  const plain: boolean = flags.plain ?? flags.outputLayout === undefined;
  return { ...flags, plain, from: from && dateInZone(from, zone), to: to && dateInZone(to, zone) };
}

/** The log's summary if `--every` is given, with a note on where its periods start. Otherwise the log. */
export function byPeriod(terminal: Terminal, log: Log, flags: EveryFlags): Log {
  if (flags.every === undefined) return log;
  const summary: Log = summarize(terminal, log, flags.every, flags);
  if (!hasDates(log))
    terminal.stderr.write("note: the log has no dates, so the periods count from its time 0\n");
  else if (zoneOf(log, flags) === undefined)
    terminal.stderr.write("note: the periods are in UTC; --period-zone chooses another zone\n");
  return summary;
}
