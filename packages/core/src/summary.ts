import { formatDate } from "./time/dates";
import type { TimeAxis } from "./time/timescale";
import { valueRange } from "./value-range";
import { counted } from "./wording";

/** What a summary shows of a channel. */
export interface Shown extends TimeAxis {
  readonly values: Float64Array;
  readonly name: string | undefined;
  readonly label: string | undefined;
  readonly id: number | undefined;
  readonly unit: string | undefined;
  readonly states: readonly string[] | undefined;
  readonly valueLabels: Readonly<Record<number, string>> | undefined;
}

interface ShownFrame extends TimeAxis {
  readonly columns: readonly Shown[];
}

interface ShownLog {
  readonly format: string | undefined;
  readonly channels: readonly Shown[];
  readonly warnings: readonly unknown[];
}

const MOST_LINES = 20;

export function short(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

export function describeTime({ time, timescale, origin }: TimeAxis): string {
  if (time.length === 0) return "0 samples";
  const since: string = origin === undefined ? "" : ` after ${formatDate(origin)}`;
  return `${counted(time.length, "sample")}, ${time[0]} to ${time.at(-1)} ${timescale}${since}`;
}

export function describeValues({ values, unit }: Shown): string {
  const { min, max, missing } = valueRange(values);
  const range: string =
    missing === values.length ? "no values" : `${short(min)} to ${short(max)} ${unit ?? ""}`.trim();
  return missing > 0 ? `${range}, ${missing} missing` : range;
}

function list(channels: readonly Shown[], describe: (channel: Shown) => string): string[] {
  const lines: string[] = channels.slice(0, MOST_LINES).map((c) => `  ${c.name}: ${describe(c)}`);
  const rest: number = channels.length - lines.length;
  return rest > 0 ? [...lines, `  … and ${rest} more`] : lines;
}

export function summarizeSeries(series: Shown): string {
  const { name, label, id } = series;
  const title: string = ["Series", name, label && `"${label}"`, id !== undefined && `(id ${id})`]
    .filter(Boolean)
    .join(" ");
  return `${title}: ${describeTime(series)}; ${describeValues(series)}`;
}

export function frameTitle(frame: ShownFrame): string {
  return `Frame: ${counted(frame.columns.length, "column")}, ${describeTime(frame)}`;
}

export function summarizeFrame(frame: ShownFrame): string {
  return [frameTitle(frame), ...list(frame.columns, describeValues)].join("\n");
}

export function logTitle({ format, channels, warnings }: ShownLog): string {
  const kind: string = format ? `Log (${format})` : "Log";
  return `${kind}: ${counted(channels.length, "channel")}, ${counted(warnings.length, "warning")}`;
}

/** A line for each channel. `more` gives any text to add at its end. */
export function summarizeLog(log: ShownLog, more: (channel: Shown) => string = () => ""): string {
  return [
    logTitle(log),
    ...list(log.channels, (c) => `${describeTime(c)}; ${describeValues(c)}${more(c)}`),
  ].join("\n");
}
