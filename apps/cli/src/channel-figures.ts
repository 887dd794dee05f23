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

export const FIGURE_COLUMNS: readonly Column<ChannelFigures>[] = [
  { title: "channel", cell: (row) => row.name },
  { title: "unit", cell: (row) => row.unit ?? "" },
  { title: "count", cell: (row) => row.count },
  { title: "missing", cell: (row) => row.missing },
  { title: "start (s)", cell: (row) => row.start, decimals: 3 },
  { title: "end (s)", cell: (row) => row.end, decimals: 3 },
  { title: "min", cell: (row) => row.min },
  { title: "max", cell: (row) => row.max },
  { title: "mean", cell: (row) => row.mean },
];
