import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { KymoError, Series, statistics, type Warning } from "@kymo/core";
import { counted, printable } from "@kymo/core/internal";
import type { Task } from "../batch/convert-log";
import { Dataset } from "../batch/dataset";
import type { GlobFlags } from "../batch/globs";
import { claimOutput } from "../batch/manifest";
import { type Outcome, partName } from "../batch/part";
import { type Plan, planBatch, type Selection } from "../batch/plan";
import { runTasks } from "../batch/pool";
import { selectLogs } from "../batch/select";
import type { GapFlags } from "../flags";
import { type ProgressBar, progressBar } from "../progress";
import { type ReadFlags, readOptions } from "../read-flags";
import { printText, report, type Terminal } from "../terminal";
import { checkRunFlags, type RunFlags } from "./accel-runs";

export interface BatchFlags extends GapFlags, GlobFlags, RunFlags, ReadFlags {
  readonly output: string;
  readonly jobs?: number;
  readonly only?: string;
  readonly plan?: boolean;
  readonly json?: boolean;
}

function asideWarnings({ setAside }: Dataset): Warning[] {
  return setAside.map((place) => ({
    code: "set-aside",
    message: `results whose log is gone, or that were changed, are now in ${place}`,
  }));
}

function passedWarnings({ passedOver = [] }: Selection): Warning[] {
  if (passedOver.length === 0) return [];
  const message = `passed over ${counted(passedOver.length, "file")} that cannot be ${passedOver.length === 1 ? "a log" : "logs"}, such as ${passedOver[0]}`;
  return [{ code: "passed-over", message }];
}

function globWarnings({ idleGlobs = [] }: Selection): Warning[] {
  return idleGlobs.map((glob) => ({ code: "unused-glob", message: `"${glob}" fits no log` }));
}

/** One line for all the logs, since a season would give thousands. */
function logWarnings(logs: readonly Outcome[]): Warning[] {
  const summary = (code: string, what: string, text: (log: Outcome) => unknown): Warning[] => {
    const some: Outcome[] = logs.filter(text);
    if (some.length === 0) return [];
    const example = `${some[0].path}: ${text(some[0])}`;
    return [{ code, message: `${counted(some.length, "log")} with ${what}, such as ${example}` }];
  };
  return [
    ...summary("log-warnings", "warnings", (log) => log.warnings[0]?.message),
    ...summary("no-runs", "no runs", (log) => log.noRunsReason),
  ];
}

async function work(
  terminal: Terminal,
  { tasks, unchanged, notes }: Plan & { readonly notes: readonly Warning[] },
  dataset: Dataset,
  { jobs = availableParallelism(), output, json }: BatchFlags,
): Promise<void> {
  const outcomes: Outcome[] = [...unchanged];
  const bar: ProgressBar = progressBar(terminal, "converting logs", String);
  const draw = (): void => bar.update(outcomes.length, unchanged.length + tasks.length);
  const ticker: NodeJS.Timeout = setInterval(draw, 100);
  const onDone = (outcome: Outcome): void => {
    outcomes.push(outcome);
    if (outcome.error === null) return;
    bar.finish();
    printText(terminal.stderr, printable(`failed: ${outcome.path}: ${outcome.error}`));
  };
  try {
    await runTasks(tasks, dataset, { jobs, onDone });
  } finally {
    clearInterval(ticker);
    bar.finish();
  }
  const logs = outcomes
    .map((outcome) => ({ log: partName(outcome.path).slice("log=".length), ...outcome }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const failed: number = logs.filter(({ status }) => status === "failed").length;
  const converted: number = tasks.length - failed;
  const runs: number = logs.reduce((sum, log) => sum + log.runs, 0);
  const warnings: Warning[] = [...notes, ...logWarnings(logs), ...asideWarnings(dataset)];
  const result = { converted, unchanged: unchanged.length, failed, runs, logs, warnings };
  const line = `${output}: ${converted} converted, ${unchanged.length} unchanged, ${failed} failed; ${counted(runs, "run")}`;
  report(terminal, result, json ? undefined : line);
  if (failed > 0) {
    throw new KymoError("invalid-data", `${failed} of ${counted(logs.length, "log")} failed`);
  }
}

/** Refuses a wrong gap before any log is read. No limit is the default, so it is left out. */
function checkGap({ maxGap = Infinity }: GapFlags): GapFlags {
  statistics(new Series([0, 1], [0, 0]), { maxGap });
  return maxGap === Infinity ? {} : { maxGap };
}

export async function batch(terminal: Terminal, input: string, flags: BatchFlags): Promise<void> {
  if (!Number.isInteger(flags.jobs ?? 1)) {
    throw new KymoError("invalid-option", `--jobs is ${flags.jobs}; expected a whole number`);
  }
  const settings: Task["flags"] = {
    ...readOptions(flags),
    ...(await checkRunFlags(flags)),
    ...checkGap(flags),
  };
  const selection: Selection = await selectLogs(input, flags);
  await claimOutput(flags.output, selection.root);
  const dataset: Dataset = await Dataset.open(resolve(flags.output));
  try {
    const plan: Plan = await planBatch(selection, dataset, {
      flags: settings,
      flagNames: terminal.flagNames,
    });
    const notes: Warning[] = [...passedWarnings(selection), ...globWarnings(selection)];
    if (!flags.plan) return await work(terminal, { ...plan, notes }, dataset, flags);
    const pending: string[] = plan.tasks.map(({ path }) => path);
    const result = { pending, warnings: [...notes, ...asideWarnings(dataset)] };
    const lines: string = pending.map(printable).join("\n") || "Nothing is left to do.";
    report(terminal, result, flags.json ? undefined : lines);
  } catch (error) {
    await dataset.restore();
    throw error;
  } finally {
    await dataset.close();
  }
}
