import { basename } from "node:path";
import { type AccelReport, type AccelRun, findAccelRuns, PER_DEFAULTS } from "@kymo/accel";
import { KymoError, Log, type Series, type Warning } from "@kymo/core";
import { evaluateFormula, formulaChannels } from "@kymo/formula";
import { openForFormulas } from "../open";
import type { ReadFlags } from "../read-flags";
import { checkSvgOutput, saveSvg } from "../svg-output";
import { type Column, formatTable } from "../table";
import { report, type Terminal } from "../terminal";

export interface AccelFlags extends ReadFlags {
  readonly speed?: readonly string[];
  readonly torque?: string;
  readonly speedUnit?: string;
  readonly distance?: number;
  readonly startOffset?: number;
  readonly torqueThreshold?: number;
  readonly speedThreshold?: number;
  readonly restSpeed?: number;
  readonly splits?: readonly number[];
  readonly plot?: string;
  readonly json?: boolean;
}

const PER_WHEELS: string = "pcm.wheelSpeeds.";

function findRuns(log: Log, flags: AccelFlags): AccelReport & { readonly torque: Series } {
  const isPer: boolean = log.format === "per" || log.has(PER_DEFAULTS.torque);
  if (!isPer && !(flags.speed && flags.torque)) {
    throw new KymoError(
      "invalid-option",
      "name the channels with --speed and --torque; `kymo info` lists them",
    );
  }
  const assumed: Set<string> = new Set();
  const speed: Series[] = (flags.speed ?? PER_DEFAULTS.speed).map((formula) => {
    const inputs: Series[] = formulaChannels(formula, { names: log.names }).map((name) => {
      const channel: Series = log.get(name);
      if (channel.unit || flags.speedUnit || !name.startsWith(PER_WHEELS)) return channel;
      assumed.add(name);
      return channel.withInfo({ unit: PER_DEFAULTS.speedUnit });
    });
    const result: Series = evaluateFormula(new Log(inputs), formula);
    if (result.unit || flags.speedUnit) return result;
    throw new KymoError(
      "unknown-unit",
      `${formula} has no unit; give it with --speed-unit (km/h, mph or m/s)`,
    );
  });
  const { speedUnit, startOffset, torqueThreshold, speedThreshold, restSpeed, splits } = flags;
  const torque: Series = evaluateFormula(log, flags.torque ?? PER_DEFAULTS.torque);
  const found: AccelReport = findAccelRuns(
    { speed, torque },
    {
      speedUnit,
      startOffset,
      torqueThreshold,
      speedThreshold,
      restSpeed,
      splits,
      targetDist: flags.distance,
    },
  );
  const note: Warning = {
    code: "assumed-unit",
    message: "PER wheel speeds are taken as mph; --speed-unit overrides that",
  };
  return {
    ...found,
    torque,
    warnings: [...log.warnings, ...(assumed.size > 0 ? [note] : []), ...found.warnings],
  };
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
