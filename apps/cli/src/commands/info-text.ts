import { convertTime, type Log, parseDate, type Series } from "@kymo/core";
import { counted, describeDuration, spanOf } from "@kymo/core/internal";
import { figureColumns, formatDates } from "../channel-figures";
import { formatSeconds } from "../range";
import { type Column, formatTable } from "../table";
import type { ChannelRow } from "./info-channel";

/** An entry of a CAN log's `metadata.can.ids`. */
type IdRow = Readonly<Record<string, string | number | null>>;

const ID_COLUMNS: readonly Column<IdRow>[] = [
  { title: "id", cell: (row) => row.id },
  { title: "bus", cell: (row) => row.bus },
  { title: "frames", cell: (row) => row.count },
  { title: "rate (Hz)", cell: (row) => row.rate, decimals: 1 },
  { title: "bytes", cell: (row) => row.length },
];

/** The table of a CAN log's ids, if none of its frames could be decoded. */
export function listIds({ channels, format, metadata }: Log, width: number): string | undefined {
  const can = metadata.can as { dataFrames?: number; ids?: IdRow[] } | undefined;
  if (channels.length > 0 || !Array.isArray(can?.ids)) return undefined;
  return `format ${format}, ${counted(can.dataFrames ?? 0, "CAN frame")}\n${formatTable(can.ids, ID_COLUMNS, width)}`;
}

function formatRate({ rate }: ChannelRow): string | undefined {
  if (Number.isNaN(rate)) return undefined;
  return rate > 0.5 ? `${Number(rate.toPrecision(4))} Hz` : `every ${describeDuration(1 / rate)}`;
}

/** From the first to the last sample, as dates if the log has them, and how long that is. */
export function spanLine(log: Log, channels: readonly Series[]): string[] {
  const { clock } = log;
  const { start, end } = spanOf({ clock, channels });
  if (start > end) return [];
  const { origin, timescale } = clock;
  const [first, last] = [start, end].map((time) => convertTime(time, timescale, "s"));
  const span: string =
    origin === undefined
      ? `${formatSeconds(clock, start)} to ${formatSeconds(clock, end)}`
      : `${formatDates([
          [origin, first],
          [origin, last],
        ]).join(" to ")} UTC`;
  return [`${span} (${describeDuration(last - first)})`];
}

export function formatChannels(rows: readonly ChannelRow[], width: number): string {
  const originOf = ({ origin }: ChannelRow): bigint | undefined =>
    origin ? parseDate(origin) : undefined;
  const rate: Column<ChannelRow> = { title: "rate", cell: formatRate, isFigure: true };
  return formatTable(rows, [...figureColumns(rows, originOf, { statesSpan: true }), rate], width);
}
