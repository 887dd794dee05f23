import { KymoError, type Log, type Warning } from "@kymo/core";
import { printable, say } from "@kymo/core/internal";
import { formulaChannels } from "@kymo/formula";
import type { LapOptions } from "@kymo/laps";
import { titleOf } from "../input";
import { openLog } from "../open";
import { announce, besidePlot } from "../output";
import type { ReadFlags } from "../read-flags";
import { checkSvgOutput, saveSvg } from "../svg-output";
import { WIDTH } from "../table";
import { report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";
import { chooseLaps, type LapChoice, parseLapChoices } from "./laps-choose";
import {
  type LapFlags,
  type LapFormulas,
  type LapsOfLog,
  lapOptions,
  lapsOfLog,
} from "./laps-find";
import { lapTime } from "./laps-table";
import { formatLaps } from "./laps-text";

export interface LapsFlags extends LapFlags, LapFormulas, ReadFlags {
  readonly plot?: string;
  readonly laps?: readonly string[];
  readonly json?: boolean;
}

function toJson({ found, energies, figures }: LapsOfLog): object {
  const { source, laps, best, bestSectors, idealTime, line } = found;
  const statsOf = (i: number): object[] =>
    figures.map(({ name, unit, perLap }) => ({ name, unit, ...perLap[i] }));
  return {
    source,
    laps: laps.map((lap, i) => ({
      ...lap,
      energy: energies[i],
      stats: figures.length > 0 ? statsOf(i) : undefined,
    })),
    best: best?.number ?? null,
    bestSectors,
    idealTime,
    line: line ?? null,
  };
}

/** Runs the work on one of several files, and names that file in an error that does not already. */
async function naming<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof KymoError) || error.message.includes(file)) throw error;
    throw new KymoError(error.code, say`${file}: ${error}`);
  }
}

async function draw(
  output: string,
  results: readonly LapsOfLog[],
  files: readonly string[],
  choices: readonly LapChoice[] | undefined,
): Promise<Warning[]> {
  const { plotLaps } = await import("./laps-plot");
  const short: string[] = files.map((file) => titleOf(file));
  const names: readonly string[] = new Set(short).size === files.length ? short : files;
  const reports = results.map(({ found }) => found);
  const labelled = chooseLaps(reports, names, choices).map(({ lap, file }) => ({
    lap,
    label: `${files.length > 1 ? `${file}, ` : ""}lap ${lap.number}: ${lapTime(lap.time)}`,
  }));
  const { svg, warnings } = plotLaps(labelled, { title: names.join(", ") });
  await saveSvg(output, svg);
  return warnings;
}

export async function laps(
  terminal: Terminal,
  files: readonly string[],
  flags: LapsFlags,
): Promise<void> {
  const { plot, stats = [], json } = flags;
  const printer: Terminal = besidePlot(terminal, flags);
  const options: LapOptions = lapOptions(flags);
  const choices: LapChoice[] | undefined = flags.laps && parseLapChoices(flags.laps, files.length);
  if (choices && plot === undefined)
    throw new KymoError("invalid-option", "--laps chooses the laps to draw; add --plot OUT.svg");
  for (const formula of stats) formulaChannels(formula);
  if (plot !== undefined) for (const file of files) await checkSvgOutput(file, plot);

  const isOne: boolean = files.length === 1;
  const results: LapsOfLog[] = [];
  for (const file of files) {
    const work = async (): Promise<LapsOfLog> => {
      const log: Log = await openLog(terminal, file, flags);
      return lapsOfLog(log, options, flags);
    };
    results.push(await (isOne ? work() : naming(file, work)));
  }
  const warnings: Warning[] = [
    ...results.flatMap((result, i) =>
      result.warnings.map((one) => (isOne ? one : { ...one, ...say`${files[i]}: ${one}` })),
    ),
    ...(plot === undefined ? [] : await draw(plot, results, files, choices)),
  ];
  const data: object = isOne
    ? toJson(results[0])
    : { files: results.map((result, i) => ({ file: files[i], ...toJson(result) })) };
  const texts: string[] = results.map(
    (result, i) =>
      (isOne ? "" : `${i + 1}: ${printable(files[i])}\n`) +
      formatLaps(result, widthOf(printer.stdout, WIDTH)),
  );
  report(printer, { ...data, warnings }, json ? undefined : texts.join("\n\n"));
  if (plot !== undefined && !json) announce(terminal, plot);
}
