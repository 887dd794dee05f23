import { convertTime, formatDate, type Log, type Series, statistics } from "@kymo/core";
import { openLog } from "../open";
import type { ReadFlags } from "../read-flags";
import { type Column, formatTable } from "../table";
import { report, type Terminal } from "../terminal";

interface ChannelRow {
  readonly name: string | undefined;
  readonly unit: string | null;
  readonly count: number;
  readonly missing: number;
  readonly start: number;
  readonly end: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly label: string | undefined;
  readonly id: number | undefined;
  readonly origin: string | undefined;
  readonly states: readonly string[] | undefined;
}

function describe(channel: Series): ChannelRow {
  const { name, unit = null, label, id, states, time, timescale } = channel;
  const { count, missing, min, max, mean } = statistics(channel);
  const [start, end] = [time[0], time[time.length - 1]].map((t) => convertTime(t, timescale, "s"));
  const origin: string | undefined =
    channel.origin === undefined ? undefined : formatDate(channel.origin);
  return { name, unit, count, missing, start, end, min, max, mean, label, id, origin, states };
}

const COLUMNS: readonly Column<ChannelRow>[] = [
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

export async function info(
  terminal: Terminal,
  file: string,
  flags: ReadFlags & { json?: boolean },
): Promise<void> {
  const log: Log = await openLog(terminal, file, flags);
  const channels: ChannelRow[] = log.channels.map(describe);
  const origin: string | undefined = channels.find((channel) => channel.origin)?.origin;
  const title: string = `format ${log.format}, ${channels.length} channels${origin ? `, times from ${origin}` : ""}`;
  const result = { format: log.format, metadata: log.metadata, channels, warnings: log.warnings };
  report(terminal, result, flags.json ? undefined : `${title}\n${formatTable(channels, COLUMNS)}`);
}
