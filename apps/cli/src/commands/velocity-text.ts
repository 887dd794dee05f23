import { dateAt, formatDate } from "@kymo/core";
import { counted, printable } from "@kymo/core/internal";
import type { Estimate, GnssSeries, SuggestedStep, VelocityComparison } from "@kymo/gnss";
import { type Column, formatTable } from "../table";

/** The dates of the first and the last observation. */
export function datesOf(series: GnssSeries): { start: string; end: string } {
  const [start, end] = [0, series.length - 1].map((row) =>
    formatDate(dateAt(series, series.time[row])),
  );
  return { start, end };
}

/** With two decimals, or as many as show two digits of the error. */
export function formatEstimate(estimate: Estimate | undefined): string {
  if (!estimate) return "-";
  const { value, error } = estimate;
  if (!(error > 1e-9)) return String(Number(value.toPrecision(6)));
  const decimals: number = Math.max(1 - Math.floor(Math.log10(error)), 2);
  return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}

function estimates<Row>(title: string, of: (row: Row) => Estimate | undefined): Column<Row> {
  return { title, isFigure: true, cell: (row) => formatEstimate(of(row)) };
}

function velocityTable({ series, midas, fit }: VelocityComparison, width: number): string {
  const columns: Column<string>[] = [
    { title: "", cell: (name) => name },
    estimates(`MIDAS (${fit.unit})`, (name) => midas?.components[name].velocity),
    { title: "pairs", cell: (name) => midas?.components[name].pairs },
    estimates(`fit (${fit.unit})`, (name) => fit.components[name].velocity),
    {
      title: `rms${series.unit && ` (${series.unit})`}`,
      cell: (name) => Number(fit.components[name].rms.toPrecision(3)),
    },
    { title: "outliers", cell: (name) => fit.components[name].outliers.length },
  ];
  return formatTable(series.components, columns, width);
}

function describeModel({ fit }: VelocityComparison): string {
  const all = Object.values(fit.components);
  const [{ annual, noise, postseismic }] = all;
  const terms: string[] = [
    "a line",
    ...(annual ? ["seasons"] : []),
    counted(Math.max(...all.map(({ steps }) => steps.length)), "step"),
    ...postseismic.map(({ kind, date }) => `${kind} decay from ${date}`),
  ];
  const kind: string = noise
    ? `white plus ${noise.index === -1 ? "flicker" : "power-law"}`
    : "white";
  return `Fitted: ${terms.join(", ")}.\nErrors are 1σ; those of the fit are for ${kind} noise.`;
}

/** The table under its heading, or nothing if there are no steps. */
function stepTable(
  heading: string,
  steps: readonly SuggestedStep[],
  { components, unit }: GnssSeries,
  width: number,
): string[] {
  if (steps.length === 0) return [];
  const columns: Column<SuggestedStep>[] = [
    { title: "date", cell: (step) => step.date },
    ...components.map((name) =>
      estimates<SuggestedStep>(`${name}${unit && ` (${unit})`}`, (step) => step.sizes[name]),
    ),
  ];
  return [`${heading}\n${formatTable(steps, columns, width)}`];
}

export function formatVelocities(
  compared: VelocityComparison,
  title: string,
  width: number,
): string {
  const { series, detectedSteps, suggestedSteps } = compared;
  const { start, end } = datesOf(series);
  return [
    `${printable(title)}: ${counted(series.length, "position")}, ${start.slice(0, 10)} to ${end.slice(0, 10)}`,
    velocityTable(compared, width),
    describeModel(compared),
    ...stepTable("Unlisted steps that are fitted:", detectedSteps, series, width),
    ...stepTable("Suggested steps; fit one with --step DATE:", suggestedSteps, series, width),
  ].join("\n\n");
}
