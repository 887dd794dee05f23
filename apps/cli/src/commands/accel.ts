import { basename } from "node:path";
import { type AccelRun, PER_DEFAULTS } from "@kymo/accel";
import type { Log } from "@kymo/core";
import { openForFormulas } from "../open";
import type { ReadFlags } from "../read-flags";
import { checkSvgOutput, saveSvg } from "../svg-output";
import { type Column, formatTable } from "../table";
import { report, type Terminal } from "../terminal";
import { findRuns, type RunFlags } from "./accel-runs";

export interface AccelFlags extends RunFlags, ReadFlags {
  readonly plot?: string;
  readonly json?: boolean;
}

function formatRuns(runs: readonly AccelRun[]): string {
  if (runs.length === 0) return "No run found.";
  const columns: Column<AccelRun>[] = [
    { title: "run", cell: (run) => runs.indexOf(run) + 1 },
    { title: "start (s)", cell: (run) => run.startTime, decimals: 2 },
    { title: "gate (s)", cell: (run) => run.gateTime, decimals: 3 },
    { title: "from trigger (s)", cell: (run) => run.timeToDist, decimals: 3 },
    { title: "exit (km/h)", cell: (run) => run.exitSpeed * 3.6, decimals: 1 },
    { title: "peak (g)", cell: (run) => run.peakAcceleration / 9.80665, decimals: 2 },
    { title: "0-100 (s)", cell: (run) => run.timeTo100Kph, decimals: 2 },
    ...runs[0].splits.map(({ distance }, i) => ({
      title: `${distance} m (s)`,
      cell: (run: AccelRun) => run.splits[i].time,
      decimals: 3,
    })),
  ];
  return formatTable(runs, columns);
}

export async function accel(terminal: Terminal, file: string, flags: AccelFlags): Promise<void> {
  if (flags.plot !== undefined) await checkSvgOutput(file, flags.plot);
  const log: Log = await openForFormulas(terminal, file, flags, {
    formulas: [flags.speed ?? [], flags.torque ?? []].flat(),
    optional: [...PER_DEFAULTS.speed, PER_DEFAULTS.torque],
  });
  const { torque, ...found } = findRuns(log, flags);
  const result = { runs: found.runs, warnings: found.warnings };
  if (flags.plot !== undefined) {
    const { plotRuns } = await import("./accel-plot");
    await saveSvg(flags.plot, plotRuns(found, torque, basename(file)));
  }
  report(terminal, result, flags.json ? undefined : formatRuns(result.runs));
  if (flags.plot !== undefined && !flags.json) terminal.stdout.write(`wrote ${flags.plot}\n`);
}
