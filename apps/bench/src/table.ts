import type { Case } from "./cases";
import type { Comparison } from "./compare";
import { batchLogs } from "./data";
import { type Figures, geometricMean, ratio, type Timing } from "./figures";

function line(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** The heading of the table that a row belongs in. Calls that are repeated have more columns. */
export function heading({ timing }: Case): string {
  const early: string[] = timing === "warm" ? ["first call", "best of first 7"] : [];
  const ours: string = timing === "warm" ? "kymo, warm" : "kymo";
  const names = ["work", ours, "best peer", "its time", "ratio", ...early, "10× the data"];
  const rules: string[] = names.map((_, k) => (k === 0 || k === 2 ? "---" : "--:"));
  return `${line(names)}\n${line(rules)}`;
}

function duration(time: number): string {
  return `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

function cost({ time, megabytes }: Figures, row: Case): string {
  if (row.work === "batch") return `${((60_000 * batchLogs(row.size)) / time).toFixed(0)} logs/min`;
  const showsMemory: boolean = row.timing === "cold" && !row.hidesMemory;
  return duration(time) + (showsMemory ? `, ${megabytes.toFixed(0)} MB` : "");
}

function growthCell({ row, growth }: Comparison): string {
  if (growth === undefined) return "";
  const step: number = Math.round(row.otherSize / row.size);
  return `${growth.toFixed(1)}×${step === 10 ? "" : ` for ${step}×`}`;
}

/** A row of the table. `earlier` holds the rows above it, for a time given as a share of theirs. */
export function tableRow(result: Comparison, earlier: readonly Comparison[]): string {
  const { row, ours, peers } = result;
  const [best, ...slower] = peers;
  const lead = (timing: Timing): string[] =>
    best ? [`${ratio(ours, peers, timing).toFixed(2)}×`] : [];
  const whole: Comparison | undefined = earlier.find((one) => one.row.work === row.shareOf);
  const share = whole ? ` (${((100 * ours.time) / whole.ours.time).toFixed(1)}% of all)` : "";
  const others: string = slower.map(({ name, time }) => ` (${name} ${duration(time)})`).join("");
  const early: Timing[] = row.timing === "warm" ? ["first", "bestOfSeven"] : [];
  return line([
    row.title,
    cost(ours, row) + share,
    best ? best.name + others : "not installed",
    best ? cost(best, row) : "",
    lead("time").join(),
    ...early.map((timing) => [duration(ours[timing]), ...lead(timing)].join(", ")),
    growthCell(result),
  ]);
}

/** The geometric means of the kernels' ratios, if any kernel was compared. */
export function kernelSummary(results: readonly Comparison[]): string | undefined {
  const kernels = results.filter(({ row, peers }) => row.group === "kernels" && peers.length > 0);
  if (kernels.length === 0) return undefined;
  const mean = (timing: Timing): string =>
    `${geometricMean(kernels.map(({ ours, peers }) => ratio(ours, peers, timing))).toFixed(2)}×`;
  return `Geometric mean of the ${kernels.length} kernels: ${mean("bestOfSeven")} for the best of the first 7 calls, ${mean("first")} for the first call and ${mean("time")} warm.`;
}
