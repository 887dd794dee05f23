import { KymoError, type Log } from "@kymo/core";
import { replaceFile } from "@kymo/io/node";
import type { LapOptions } from "@kymo/laps";
import { titleOf } from "../input";
import { openLog } from "../open";
import { announce, checkNotInput, interruptible, isStream, pathOf } from "../output";
import type { ReadFlags } from "../read-flags";
import { buildReport } from "../report/build";
import { printWarnings, type Terminal } from "../terminal";
import { checkRunFlags, type RunFlags } from "./accel-runs";
import { type LapFlags, lapOptions } from "./laps-find";

export interface ReportFlags extends LapFlags, RunFlags, ReadFlags {
  readonly output: string;
  readonly title?: string;
}

export async function report(terminal: Terminal, file: string, flags: ReportFlags): Promise<void> {
  const { output, title } = flags;
  const runs: RunFlags = await checkRunFlags(flags);
  const laps: LapOptions = lapOptions(flags);
  await checkNotInput(file, output);
  if (!/\.html?$/i.test(output) && !isStream(output))
    throw new KymoError("invalid-option", `a report is HTML, so ${output} must end in .html`);
  const log: Log = await openLog(terminal, file, flags);
  const { flagNames } = terminal;
  const built = buildReport(log, { name: titleOf(file), title, runs, laps, flagNames });
  await interruptible(output, (signal) => replaceFile(pathOf(output), built.page, { signal }));
  printWarnings(terminal, built.warnings);
  announce(terminal, output, built.titles.join(", ").toLowerCase());
}
