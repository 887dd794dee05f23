import { dateAt, formatDate } from "@kymo/core";
import type { Column } from "./table";

/** What both `info` and `stats` say of a channel. Times are in seconds. */
export interface ChannelFigures {
  readonly name: string | undefined;
  readonly unit: string | null;
  readonly count: number;
  readonly missing: number;
  readonly start: number;
  readonly end: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

/** Up to this many seconds, a time on the log's clock is easier to read than a date. */
const LONGEST_IN_SECONDS = 3600;

/** A time in seconds after `origin` as `2011-03-11 05:46:24.000`, in UTC. */
function stamp(origin: bigint, seconds: number): string {
  const rounded: bigint = dateAt({ timescale: "s", origin }, seconds) + 500_000n;
  const [whole, fraction = ""] = formatDate(rounded).slice(0, -1).split(".");
  return `${whole.replace("T", " ")}.${fraction.padEnd(3, "0").slice(0, 3)}`;
}

/** Times in seconds after `origin` as dates in UTC, without the zeros that all of them end in. */
export function formatDates(
  times: readonly (readonly [origin: bigint, seconds: number])[],
): string[] {
  const stamps: string[] = times.map(([origin, seconds]) => stamp(origin, seconds));
  const zeros = [" 00:00:00.000", ".000"].find((end) => stamps.every((text) => text.endsWith(end)));
  return zeros ? stamps.map((text) => text.slice(0, -zeros.length)) : stamps;
}

/** Columns of times, by title: dates where the rows have them and seconds would be hard to read. */
export function timeColumns<Row>(
  rows: readonly Row[],
  originOf: (row: Row) => bigint | undefined,
  times: Readonly<Record<string, (row: Row) => number | undefined>>,
): Column<Row>[] {
  const entries = Object.entries(times);
  const known = entries
    .flatMap(([title, time]) =>
      rows.map((row) => ({ title, row, seconds: time(row) ?? Number.NaN })),
    )
    .filter(({ seconds }) => Number.isFinite(seconds));
  const isDated: boolean =
    known.every(({ row }) => originOf(row) !== undefined) &&
    known.some(({ seconds }) => Math.abs(seconds) > LONGEST_IN_SECONDS);
  if (!isDated)
    return entries.map(([title, cell]) => ({ title: `${title} (s)`, cell, decimals: 3 }));
  const dates: string[] = formatDates(
    known.map(({ row, seconds }) => [originOf(row) ?? 0n, seconds]),
  );
  return entries.map(([title]) => {
    const own = new Map(
      known.flatMap((one, i) => (one.title === title ? [[one.row, dates[i]]] : [])),
    );
    return { title: `${title} (UTC)`, cell: (row) => own.get(row), isFigure: true };
  });
}

/** With `statesSpan`, a heading gives the span, so a start or an end that all rows share is spare. */
export function figureColumns<Row extends ChannelFigures>(
  rows: readonly Row[],
  originOf: (row: Row) => bigint | undefined,
  { statesSpan = false }: { statesSpan?: boolean } = {},
): Column<Row>[] {
  const span: Column<Row>[] = timeColumns(rows, originOf, {
    start: (row) => row.start,
    end: (row) => row.end,
  });
  const isShared = ({ cell }: Column<Row>): boolean =>
    rows.every((row) => cell(row) === cell(rows[0]));
  return [
    { title: "channel", cell: (row) => row.name },
    { title: "unit", cell: (row) => row.unit ?? "", isSpare: rows.every((row) => !row.unit) },
    { title: "count", cell: (row) => row.count },
    {
      title: "missing",
      cell: (row) => row.missing,
      isSpare: rows.every((row) => row.missing === 0),
    },
    ...span.map((column) => ({ ...column, isSpare: statesSpan && isShared(column) })),
    { title: "min", cell: (row) => row.min },
    { title: "max", cell: (row) => row.max },
    { title: "mean", cell: (row) => row.mean },
  ];
}
