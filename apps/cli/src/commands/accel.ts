import type { Log } from "@kymo/core";
import { mayHaveRole } from "@kymo/vehicle";
import { titleOf } from "../input";
import { openForFormulas } from "../open";
import { announce, besidePlot } from "../output";
import type { ReadFlags } from "../read-flags";
import { checkSvgOutput, saveSvg } from "../svg-output";
import { WIDTH } from "../table";
import { report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";
import { checkRunFlags, findRuns, type RunFlags, runFormulas } from "./accel-runs";
import { formatRuns } from "./accel-text";

export interface AccelFlags extends RunFlags, ReadFlags {
  readonly plot?: string;
  readonly json?: boolean;
}

export async function accel(terminal: Terminal, file: string, flags: AccelFlags): Promise<void> {
  const printer: Terminal = besidePlot(terminal, flags);
  const settings: RunFlags = await checkRunFlags(flags);
  if (flags.plot !== undefined) await checkSvgOutput(file, flags.plot);
  const formulas: string[] = runFormulas(flags);
  const log: Log = await openForFormulas(terminal, file, flags, { formulas, also: mayHaveRole });
  const compute = formulas.length > 0 ? (await import("../results")).compute : undefined;
  const found = findRuns(log, settings, compute);
  const { runs, channels, warnings } = found;
  if (flags.plot !== undefined) {
    const { plotRuns } = await import("./accel-plot");
    await saveSvg(flags.plot, plotRuns(found, found.signals, titleOf(file)));
  }
  const result = { runs, channels, warnings };
  const width: number = widthOf(printer.stdout, WIDTH);
  report(printer, result, flags.json ? undefined : formatRuns(runs, channels, width));
  if (flags.plot !== undefined && !flags.json) announce(terminal, flags.plot);
}
