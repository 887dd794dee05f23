import type { AccelRun, ChosenChannels } from "@kymo/accel";
import { unitFactor } from "@kymo/core";
import { printable } from "@kymo/core/internal";
import { type Column, formatTable } from "../table";
import { textWidth } from "../text-width";

function converted(value: number | null, from: string, to: string): number | null {
  return value === null ? null : value * unitFactor(from, to);
}

function metres(distance: number): string {
  return `${Number(distance.toFixed(1))} m`;
}

function formatTables(runs: readonly AccelRun[], width: number): string {
  const number: Column<AccelRun> = { title: "run", cell: (run) => runs.indexOf(run) + 1 };
  const energy: Column<AccelRun>[] = [
    { title: "energy (Wh)", cell: (run) => converted(run.energy, "J", "Wh"), decimals: 2 },
    { title: "peak (kW)", cell: (run) => converted(run.peakPower, "W", "kW"), decimals: 2 },
  ];
  const results: Column<AccelRun>[] = [
    number,
    { title: "start (s)", cell: (run) => run.startTime, decimals: 2 },
    { title: "gate (s)", cell: (run) => run.gateTime, decimals: 3 },
    { title: "exit (km/h)", cell: (run) => converted(run.exitSpeed, "m/s", "km/h"), decimals: 1 },
    { title: "peak (g)", cell: (run) => converted(run.peakAcceleration, "m/s²", "g"), decimals: 2 },
    ...(runs.some((run) => run.energy !== null) ? energy : []),
    { title: "", cell: (run) => (run.isFastest && runs.length > 1 ? "fastest" : "") },
  ];
  const details: Column<AccelRun>[] = [
    number,
    { title: "0-60 mph (s)", cell: (run) => run.timeTo60Mph, decimals: 2 },
    { title: "0-100 kph (s)", cell: (run) => run.timeTo100Kph, decimals: 2 },
    ...runs[0].splits.map(({ distance }, i) => ({
      title: `${metres(distance)} (s)`,
      cell: (run: AccelRun) => run.splits[i].time,
      decimals: 3,
    })),
    { title: "from trigger (s)", cell: (run) => run.timeToDist, decimals: 3 },
  ];
  return [results, details].map((columns) => formatTable(runs, columns, width)).join("\n\n");
}

function describeFastest(runs: readonly AccelRun[]): string[] {
  const index: number = runs.findIndex(({ isFastest }) => isFastest);
  if (index < 0) return [];
  const { distReached, gateTime, energy } = runs[index];
  const time = `fastest run ${index + 1}: ${metres(distReached)} in ${gateTime?.toFixed(3)} s`;
  return [energy === null ? time : `${time}, on ${(energy / 1000).toFixed(1)} kJ`];
}

/** A role with its channels and the reason for them, on further lines where one is too short. */
function describeChoice({ role, names, reason }: ChosenChannels, width: number): string {
  const joint: string = role === "power" ? " *" : " and";
  const pieces: string[] = names.map((name, i) => name + (i < names.length - 1 ? joint : ""));
  const lines: string[] = [role.padEnd(7)];
  for (const [i, piece] of [...pieces, `(${reason})`].map(printable).entries()) {
    if (i > 0 && textWidth(`${lines[lines.length - 1]} ${piece}`) > width)
      lines.push(" ".repeat(7));
    lines[lines.length - 1] += ` ${piece}`;
  }
  return lines.join("\n");
}

/** The tables of runs, and below them the fastest run and the channels that were used. */
export function formatRuns(
  runs: readonly AccelRun[],
  channels: readonly ChosenChannels[],
  width: number,
): string {
  const notes: string[] = [
    ...describeFastest(runs),
    ...channels.map((choice) => describeChoice(choice, width)),
  ];
  return `${runs.length === 0 ? "No run found." : formatTables(runs, width)}\n\n${notes.join("\n")}`;
}
