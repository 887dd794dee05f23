import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { resolveRepeats } from "@kymo/core";
import { readLog } from "@kymo/io/node";
import type { SingleMode } from "@kymo/modes";
import { TensorSeries } from "@kymo/tensor";

export interface Extraction {
  /** What the modes are, for the report. */
  readonly source: string;
  readonly modes: SingleMode[];
}

const FILE_NAME = /psi4_l(\d+)_m(-?\d+)_r(inf|\d+(?:\.\d+)?)\.(?:asc|dat|txt)(?:\.gz)?$/i;

/** A radius as file names write it. */
export function parseRadius(text: string): number {
  return /^inf$/i.test(text) ? Infinity : Number(text);
}

/** A run that is stopped while it writes leaves some files longer than others. */
function upToCommonEnd(modes: SingleMode[]): SingleMode[] {
  const ends: number[] = modes.map(({ series }) => series.time[series.time.length - 1]);
  const end: number = Math.min(...ends);
  if (!ends.some((own) => own > end)) return modes;
  console.warn(`the files end at different times; all are read up to t = ${end}`);
  return modes.map((mode) => ({ ...mode, series: mode.series.trim({ end }) }));
}

/** The ψ4 files of one radius. The default is the largest radius among those with the most modes. */
export async function readModes(folder: string, radius?: number): Promise<Extraction> {
  const files = (await readdir(folder)).sort().flatMap((name) => {
    const [, ell, m, r] = FILE_NAME.exec(name) ?? [];
    return r ? [{ name, ell: Number(ell), m: Number(m), r: parseRadius(r) }] : [];
  });
  if (files.length === 0) throw new Error(`${folder} has no file like psi4_l2_m2_r100.00.asc`);
  const at = (r: number) => files.filter((file) => file.r === r);
  const radii: number[] = [...new Set(files.map(({ r }) => r))];
  const chosen: number =
    radius ?? radii.toSorted((a, b) => at(b).length - at(a).length || b - a)[0];
  const choices = `the folder has ${radii.join(", ")}`;
  if (!radii.includes(chosen)) throw new Error(`no modes at radius ${chosen}; ${choices}`);

  const modes: SingleMode[] = [];
  for (const { name, ell, m } of at(chosen)) {
    const { channels, warnings } = await readLog(join(folder, name));
    for (const { message } of warnings) console.warn(`${name}: ${message}`);
    if (channels.length !== 2) throw new Error(`${name}: expected time, real and imaginary part`);
    // A run that restarts from a checkpoint writes some times twice.
    const [re, im] = channels.map((channel) => resolveRepeats(channel, "last"));
    modes.push({ ell, m, series: TensorSeries.fromSeries(re, im) });
  }
  return { source: `radius ${chosen} (${choices})`, modes: upToCommonEnd(modes) };
}
