import { KymoError, type Log, type Warning } from "@kymo/core";
import { joinPhrases, matchesWildcard, unknownChannel } from "@kymo/core/internal";
import { diffLogs, type LogDiff } from "@kymo/joins";
import type { RangeFlags } from "../flags";
import { openLog } from "../open";
import { checkRange } from "../range";
import { settleRange } from "../range-settle";
import type { ReadFlags } from "../read-flags";
import { WIDTH } from "../table";
import { report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";
import { describeDiff } from "./diff-text";

export interface DiffFlags extends RangeFlags, ReadFlags {
  readonly channels?: readonly string[];
  readonly timeTolerance?: string;
  readonly tolerance?: number;
  readonly relativeTolerance?: number;
  readonly offset?: string;
  readonly check?: boolean;
  readonly json?: boolean;
}

/** Both logs with only the listed channels. A name or wildcard need fit only one of the logs. */
function chooseChannels(logs: readonly Log[], patterns: readonly string[]): Log[] {
  const unknown: string | undefined = patterns.find((pattern) =>
    logs.every((log) => log.match(pattern).length === 0),
  );
  if (unknown !== undefined) throw unknownChannel(unknown, logs[0].channels);
  return logs.map((log) =>
    log.with({
      channels: log.channels.filter(({ name = "" }) =>
        patterns.some((pattern) => matchesWildcard(name, pattern)),
      ),
    }),
  );
}

/** The warnings of reading a file, marked with the side that they are about. */
function warningsAbout(side: string, { warnings }: Log): Warning[] {
  return warnings.map((warning) => ({ ...warning, ...joinPhrases([`${side}: `, warning], "") }));
}

export async function diff(
  terminal: Terminal,
  fileA: string,
  fileB: string,
  flags: DiffFlags,
): Promise<void> {
  checkRange(flags);
  const logs: Log[] = [
    await openLog(terminal, fileA, flags),
    await openLog(terminal, fileB, flags),
  ];
  const [a, b] = flags.channels ? chooseChannels(logs, flags.channels) : logs;
  const { from: start, to: end } = settleRange(terminal, logs[0], flags);
  const { timeTolerance, tolerance, relativeTolerance, offset } = flags;
  const options = { start, end, timeTolerance, tolerance, relativeTolerance, offset };
  const found: LogDiff = diffLogs(a, b, options);
  const warnings = [...warningsAbout("A", a), ...warningsAbout("B", b), ...found.warnings];
  const result = { a: fileA, b: fileB, ...found, warnings };
  report(
    terminal,
    result,
    flags.json ? undefined : describeDiff(fileA, fileB, found, widthOf(terminal.stdout, WIDTH)),
  );
  if (flags.check && !found.same) throw new KymoError("invalid-data", "the logs differ");
}
