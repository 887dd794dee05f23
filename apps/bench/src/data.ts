import { existsSync } from "node:fs";
import { copyFile, mkdir } from "node:fs/promises";
import { join } from "node:path";
import { simulatePerLog } from "@kymo/examples";
import { replaceFile } from "@kymo/io/node";
import { randomLcg } from "d3-random";
import { simulatedCandump, simulatedDbc } from "./can-data";
import { type Case, sized } from "./cases";

type Content = (size: number) => Iterable<Uint8Array | string>;

/** Samples in each array. Kernels are timed on the first tenth, and on all of it to check scaling. */
const SAMPLES = 10_000_000;

function numbers(seed: number, value: (index: number, noise: number) => number): Content {
  return () => {
    const random: () => number = randomLcg(seed);
    return [
      new Uint8Array(new Float64Array(SAMPLES).map((_, i) => value(i, random() - 0.5)).buffer),
    ];
  };
}

function* wideCsv(rows: number): Generator<string> {
  const random: () => number = randomLcg(1);
  const columns: number[] = Array.from({ length: 100 }, (_, k) => k);
  yield `time,${columns.map((k) => `channel${k}`)}\n`;
  for (let row = 0; row < rows; row++) {
    yield `${(row / 100).toFixed(2)},${columns.map((k) => ((random() - 0.3) * 10 ** (k % 4)).toFixed(4))}\n`;
  }
}

/** One station, a row a day. */
function* tenv3(days: number): Generator<string> {
  const random: () => number = randomLcg(2);
  const six = (scale: number, offset: number): string =>
    (offset + scale * random()).toFixed(6).padStart(9);
  yield "site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m) _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu _latitude(deg) _longitude(deg) __height(m)\n";
  for (let mjd = 53_000; mjd < 53_000 + days; mjd++) {
    const [, day, month, year] = new Date((mjd - 40_587) * 86_400_000)
      .toUTCString()
      .toUpperCase()
      .split(" ");
    const when = `${year.slice(2)}${month}${day} ${(2000 + (mjd - 51_544) / 365.25).toFixed(4)} ${mjd}`;
    const week = `${Math.floor((mjd - 44_244) / 7)} ${(mjd - 44_244) % 7}`;
    const position = `4295 ${six(0.01, 0.6)}   4283279 ${six(0.01, 0.7)}    83 ${six(0.03, 0.5)}`;
    const errors: string = [
      six(3e-4, 6e-4),
      six(3e-4, 8e-4),
      six(1e-3, 2e-3),
      six(0.4, -0.2),
      six(0.4, -0.2),
      six(0.4, -0.2),
    ].join(" ");
    yield `SIMU ${when} ${week}  141.4   ${position}  0.0000 ${errors}  38.6826989593 -218.5506301443    83.98920\n`;
  }
}

/** The inputs that come in several sizes. */
const SIZED: Readonly<Record<string, Content>> = {
  "per.csv": (size) => simulatePerLog({ rows: 10_000_000 * size, channels: 400 }).chunks,
  "wide.csv": (size) => wideCsv(255_000 * size),
  "can.log": (size) => simulatedCandump(2_000_000 * size),
  "station.tenv3": (size) => tenv3(Math.floor(7305 * size)),
};

const FIXED: Readonly<Record<string, Content>> = {
  "can.dbc": simulatedDbc,
  "even-time.f64": numbers(1, (i) => i / 1000),
  "left-time.f64": numbers(2, (i, noise) => (i + 0.8 * noise) / 1000),
  "right-time.f64": numbers(3, (i, noise) => (i + 0.5 + 0.8 * noise) / 1000),
  "left.f64": numbers(4, (i, noise) => Math.sin(i / 500) + noise + (i % 211 === 0 ? 9 : 0)),
  "right.f64": numbers(5, (i, noise) => Math.cos(i / 700) + noise),
};

/** How many logs `kymo batch` is given at a size. */
export function batchLogs(size: number): number {
  return Math.round(10 * size);
}

/** Copies, since a batch does a file only once however many links lead to it. */
async function writeSeason(folder: string, size: number): Promise<void> {
  const season: string = join(folder, sized("season", size));
  await writeInput(folder, "per.csv", 0.1);
  await mkdir(season, { recursive: true });
  for (let k = 0; k < batchLogs(size); k++) {
    const path: string = join(season, `log${k}.csv`);
    if (!existsSync(path)) await copyFile(join(folder, "per-tenth.csv"), path);
  }
}

async function writeInput(folder: string, name: string, size: number): Promise<void> {
  if (name === "season") return writeSeason(folder, size);
  const path: string = join(folder, name in SIZED ? sized(name, size) : name);
  if (existsSync(path)) return;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for (const piece of (SIZED[name] ?? FIXED[name])(size)) {
      yield typeof piece === "string" ? Buffer.from(piece) : piece;
    }
  }
  await replaceFile(path, bytes());
}

/** Writes the simulated inputs that kymo and its peers read for a row, unless they exist already. */
export async function writeInputs(folder: string, { inputs, size }: Case): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const name of inputs) await writeInput(folder, name, size);
}
