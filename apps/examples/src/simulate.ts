// Writes a simulated PER log and prints its true times as JSON.
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { type SimulationOptions, simulatePerLog } from "./simulator/per-log";

function amount(text: string): number {
  const value: number = Number(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Expected a number, 0 or more.");
}

await new Command("simulate")
  .argument("<file>", "the log to write")
  .option("--seed <n>", "the same seed gives the same log (default 1)", amount)
  .option("--runs <n>", "runs of 20 s each (default 3)", amount)
  .option("--rows <n>", "rows to write, in place of --runs", amount)
  .option("--channels <n>", "at least 5 (default 20)", amount)
  .option("--noise <m/s>", "deviation of the wheel speeds (default 0.03)", amount)
  .option("--spikes <share>", "share of wheel speeds that are spikes (default 0.005)", amount)
  .action(async (file: string, options: SimulationOptions) => {
    const { chunks, truth } = simulatePerLog(options);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, chunks);
    console.log(JSON.stringify({ file, truth }));
  })
  .parseAsync();
