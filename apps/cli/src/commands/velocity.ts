import { readFile } from "node:fs/promises";
import { KymoError, type Log } from "@kymo/core";
import {
  compareVelocities,
  parseSteps,
  type StepCatalogue,
  type VelocityComparison,
} from "@kymo/gnss";
import { titleOf } from "../input";
import { openLog } from "../open";
import { announce, besidePlot } from "../output";
import type { ReadFlags } from "../read-flags";
import { checkSvgOutput, saveSvg } from "../svg-output";
import { WIDTH } from "../table";
import { report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";
import type { VelocityFlags } from "./velocity-flags";
import { datesOf, formatVelocities } from "./velocity-text";

interface Flags extends VelocityFlags, ReadFlags {
  readonly plot?: string;
  readonly json?: boolean;
}

async function readCatalogue({ steps, station, strict }: Flags): Promise<StepCatalogue[]> {
  if (steps === undefined) {
    if (station === undefined) return [];
    throw new KymoError(
      "invalid-option",
      "--station chooses rows of a catalogue; give --steps too",
    );
  }
  const bytes: Uint8Array = await readFile(steps).catch((cause: NodeJS.ErrnoException) => {
    const advice: string = /^\d{4}[-.]/.test(steps) ? "; for one date, use --step" : "";
    throw new KymoError(
      "file-access",
      `cannot read the catalogue ${steps} (${cause.code})${advice}`,
      { cause },
    );
  });
  return [parseSteps(bytes, { station, strict })];
}

export async function velocity(terminal: Terminal, file: string, flags: Flags): Promise<void> {
  const printer: Terminal = besidePlot(terminal, flags);
  if (flags.plot !== undefined) await checkSvgOutput(file, flags.plot);
  const catalogues: StepCatalogue[] = await readCatalogue(flags);
  const log: Log = await openLog(terminal, file, flags);
  const { components, noise, outliers, detectSteps, seasons, postseismic } = flags;
  const compared: VelocityComparison = compareVelocities(log, {
    components,
    noise,
    outliers,
    detectSteps,
    start: flags.from,
    end: flags.to,
    steps: [...catalogues, ...(flags.step ?? [])],
    annual: seasons,
    semiannual: seasons,
    postseismic: postseismic === false ? [] : postseismic,
  });
  const { series, midas, fit, detectedSteps, suggestedSteps, warnings } = compared;
  const title: string = series.station ?? titleOf(file);
  if (flags.plot !== undefined) {
    const { plotVelocities } = await import("./velocity-plot");
    await saveSvg(flags.plot, plotVelocities(compared, title));
  }
  const width: number = widthOf(printer.stdout, WIDTH);
  const result = {
    station: series.station ?? null,
    ...datesOf(series),
    count: series.length,
    unit: fit.unit,
    midas: midas ? { reference: midas.reference, components: midas.components } : null,
    fit: { reference: fit.reference, components: fit.components },
    detectedSteps,
    suggestedSteps,
    warnings,
  };
  report(printer, result, flags.json ? undefined : formatVelocities(compared, title, width));
  if (flags.plot !== undefined && !flags.json) announce(terminal, flags.plot);
}
