// A few rows of the data, as text for a terminal and as HTML for a notebook.

import { describeTime, describeValues, type Shown, short } from "./summary";
import { dateAt, formatDate } from "./time/dates";
import type { TimeAxis } from "./time/timescale";
import { printable } from "./wording";

/** Columns of cells, each with its heading first. */
type Table = ReadonlyArray<readonly string[]>;

const MORE = "…";
const TEXT_WIDTH = 80;
const TEXT_ROWS = 6;
const HTML_ROWS = 10;
const HTML_CHANNELS = 60;

/** The most columns that a notebook's table has, besides the time. */
export const HTML_COLUMNS = 20;

function escapeHtml(text: string): string {
  // Jupyter typesets what lies between two dollar signs, unless they are in separate elements.
  return text
    .replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`)
    .replace(/[$\\]/g, "<span>$&</span>");
}

function valueText({ values, states, valueLabels }: Shown, row: number): string {
  const value: number = values[row];
  // Seven digits would round a latitude to metres and change a counter.
  const number: number = Number.isInteger(value) ? value : short(value, 9);
  return printable(states?.[value] ?? valueLabels?.[value] ?? String(number));
}

function timeText(axis: TimeAxis, row: number): string {
  const time: number = axis.time[row];
  if (axis.origin === undefined) return String(short(time, 15));
  // Far from the origin, the digits below a microsecond are mostly rounding.
  const date: bigint = dateAt(axis, time);
  const rest: bigint = (((date + 500n) % 1000n) + 1000n) % 1000n;
  return formatDate(axis.timescale === "ns" ? date : date + 500n - rest);
}

/** Every row, or the first and last few with `undefined` for the gap. */
function shownRows(length: number, most: number): Array<number | undefined> {
  const run = (from: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => from + i);
  if (length <= most) return run(0, length);
  return [...run(0, most / 2), undefined, ...run(length - most / 2, most / 2)];
}

/** The axis without its origin if that would put a time beyond the years that a `Date` holds. */
function withinCalendar(axis: TimeAxis): TimeAxis {
  const { time, timescale, origin } = axis;
  const fits = (t: number): boolean => Math.abs(Number(dateAt(axis, t))) < 8.6e21;
  const isDated: boolean =
    origin !== undefined && time.length > 0 && fits(time[0]) && fits(time[time.length - 1]);
  return isDated ? axis : { time, timescale, origin: undefined };
}

function sampleTable(data: TimeAxis, columns: readonly Shown[], most: number): Table {
  const axis: TimeAxis = withinCalendar(data);
  const rows = shownRows(axis.time.length, most);
  const cells = (heading: string, cell: (row: number) => string): string[] => [
    printable(heading),
    ...rows.map((row) => (row === undefined ? MORE : cell(row))),
  ];
  const timeUnit: string = axis.origin === undefined ? axis.timescale : "UTC";
  return [
    cells(`time (${timeUnit})`, (row) => timeText(axis, row)),
    ...columns.slice(0, HTML_COLUMNS).map((column) => {
      const { name = "value", unit } = column;
      return cells(unit ? `${name} (${unit})` : name, (row) => valueText(column, row));
    }),
  ];
}

/** The table, with a last column of dots if it shows fewer than `total` columns besides the time. */
function markCut(table: Table, total: number): Table {
  return table.length > total ? table : [...table, table[0].map(() => MORE)];
}

/** The first and last rows, each on a new line, with as many columns as fit a narrow terminal. */
export function samplesAsText(axis: TimeAxis, columns: readonly Shown[]): string {
  if (axis.time.length === 0) return "";
  const widthOf = (cells: readonly string[]): number => 2 + Math.max(...cells.map((c) => c.length));
  let used: number = widthOf([MORE]);
  const fitting: Table = sampleTable(axis, columns, TEXT_ROWS).filter((cells, k) => {
    used += widthOf(cells);
    return k < 2 || used <= TEXT_WIDTH;
  });
  const table: Table = markCut(fitting, columns.length);
  return table[0]
    .map((_, row) => `\n${table.map((cells) => cells[row].padStart(widthOf(cells))).join("")}`)
    .join("");
}

/** A channel's first values, as in `1, 2, 3, …`. */
export function firstValues(channel: Shown): string {
  const { length } = channel.values;
  const first = Array.from({ length: Math.min(length, 3) }, (_, row) => valueText(channel, row));
  return (length > first.length ? [...first, MORE] : first).join(", ");
}

function tableAsHtml(title: string, table: Table): string {
  const [head, ...body] = table[0].map((_, row) => {
    const tag: string = row === 0 ? "th" : "td";
    return `<tr>${table.map((cells) => `<${tag}>${escapeHtml(cells[row])}</${tag}>`).join("")}</tr>`;
  });
  return `<div><p>${escapeHtml(title)}</p><table><thead>${head}</thead><tbody>${body.join("")}</tbody></table></div>`;
}

/** The first and last rows under a title. */
export function samplesAsHtml(title: string, axis: TimeAxis, columns: readonly Shown[]): string {
  return tableAsHtml(title, markCut(sampleTable(axis, columns, HTML_ROWS), columns.length));
}

/** A row for each channel under a title. */
export function channelsAsHtml(title: string, channels: readonly Shown[]): string {
  const rows = shownRows(channels.length, HTML_CHANNELS);
  const cells = (heading: string, cell: (channel: Shown) => string): string[] => [
    heading,
    ...rows.map((row) => (row === undefined ? MORE : cell(channels[row]))),
  ];
  return tableAsHtml(title, [
    cells("channel", ({ name = "" }) => name),
    cells("times", describeTime),
    cells("range", describeValues),
    cells("first values", firstValues),
  ]);
}

/**
 * Tells `console.log` and notebooks how to show a class. Inside an array or another object it prints
 * as its summary alone.
 */
export function defineDisplay<T extends { toHtml(): string }>(
  prototype: T,
  withValues: (data: T) => string,
): void {
  Object.defineProperties(prototype, {
    [Symbol.for("nodejs.util.inspect.custom")]: {
      value(this: T, depth?: number | null, options?: { readonly depth?: number | null }): string {
        return depth === options?.depth ? withValues(this) : String(this);
      },
    },
    [Symbol.for("Jupyter.display")]: {
      value(this: T): Record<string, string> {
        return { "text/html": this.toHtml(), "text/plain": withValues(this) };
      },
    },
  });
}
