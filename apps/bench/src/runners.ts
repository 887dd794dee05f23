import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Case, sized } from "./cases";
import { COMMANDS } from "./commands";
import { DATA, ROOT, runNode, runPeer } from "./execute";
import type { Measurement } from "./measurement";
import { disstansPython, mainPython } from "./python";

/** The work that kymo has done in this run. Files saved by an earlier build are never read. */
const done = new Set<string>();

function measureKymo(work: string, size: number, calls: readonly number[]): Measurement {
  const { output } = runNode("apps/bench/dist/measure.js", [work, size, ...calls]);
  done.add(`${work} ${size}`);
  return JSON.parse(output);
}

/** Writes the inputs that data.ts does not, unless they are there already. */
function prepare({ work, size, needs }: Case): void {
  if (needs && !done.has(`${needs} ${size}`)) measureKymo(needs, size, [1, 1]);
  if (!work.startsWith("mdf")) return;
  const name: string = work === "mdf" ? "signals.mf4" : "bus.mf4";
  if (!existsSync(join(DATA, sized(name, size)))) runPeer("mdf_data.py", [name, size]);
}

/** One process's measurement of a case, by `"kymo"` or a peer. */
export function measure(row: Case, name: string): Measurement {
  const { work, timing, size } = row;
  if (timing === "process") {
    const { elapsed, answer } = COMMANDS[work](name === "kymo", size);
    return { name, milliseconds: [elapsed], megabytes: Number.NaN, answer };
  }
  prepare(row);
  const isTenfold: boolean = size === row.otherSize;
  const calls: number[] = timing === "cold" ? [1, 1] : [isTenfold ? 3 : 10, 40];
  if (name === "kymo") return measureKymo(work, size, calls);
  const python: string = name === "disstans" ? disstansPython(ROOT) : mainPython(ROOT);
  return JSON.parse(runPeer("measure.py", [work, name, size, ...calls], python).output);
}
