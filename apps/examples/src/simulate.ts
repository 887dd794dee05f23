// Writes a simulated log, of acceleration runs, laps or both, and prints its true times as JSON.
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { simulateCanLog } from "./simulator/can-log";
import { type LapSimulationOptions, simulateLaps } from "./simulator/lap-log";
import { type SimulationOptions, simulatePerLog } from "./simulator/per-log";

function amount(text: string): number {
  const value: number = Number(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Expected a number, 0 or more.");
}

function count(text: string): number {
  if (/^\d{1,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number, from 0 to 999.");
}

async function write(file: string, content: Iterable<string | Uint8Array>): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, content);
}

type Options = SimulationOptions & LapSimulationOptions & { readonly dbc?: string };

const RUN_OPTIONS: string[] = ["runs", "rows", "channels", "noise", "spikes"];

await new Command("simulate")
  .argument("<file>", "the log to write")
  .option("--seed <n>", "the same seed gives the same log (default 1)", amount)
  .option("--runs <n>", "runs of 20 s each (default 3)", amount)
  .option("--rows <n>", "rows to write, in place of --runs", amount)
  .option("--channels <n>", "at least 5 (default 20)", amount)
  .option("--noise <m/s>", "deviation of the wheel speeds (default 0.03)", amount)
  .option("--spikes <share>", "share of wheel speeds that are spikes (default 0.005)", amount)
  .addOption(
    new Option("--laps <n>", "drive this many flying laps of a circuit, in place of runs")
      .argParser(count)
      .conflicts(RUN_OPTIONS),
  )
  .option("--no-beacons", "with --laps, leave out the lap markers")
  .addOption(
    new Option(
      "--dbc <file>",
      "write raw CAN frames of 3 runs and then laps, and this DBC file for them",
    ).conflicts(RUN_OPTIONS),
  )
  .action(async (file: string, options: Options) => {
    let simulation: { chunks: Iterable<string | Uint8Array>; truth: unknown };
    if (options.dbc !== undefined) {
      const can = simulateCanLog(options);
      await write(options.dbc, [can.dbc]);
      simulation = can;
    } else if (options.laps !== undefined) simulation = simulateLaps(options);
    else simulation = simulatePerLog(options);
    await write(file, simulation.chunks);
    console.log(JSON.stringify({ file, truth: simulation.truth }));
  })
  .parseAsync();
