import * as z from "zod";
import { KymoError } from "../errors";
import { Frame } from "../frame";
import { type Modification, modification } from "../history";
import { DEFAULT_NAME, Log } from "../log";
import { parseOptions } from "../options";
import { say } from "../phrase";
import { timeZoneSchema } from "../reading/time/zones";
import { buildSeries, type Series } from "../series";
import { roundingSlack } from "../time/align";
import { type Duration, durationSchema } from "../time/resolve";
import { countBefore } from "../time/search";
import { type Clock, fromNanoseconds, type TimeAxis, toNanoseconds } from "../time/timescale";
import { boundaries } from "./boundaries";
import { figuresFor, infoOf, type PeriodFigure, REDUCERS } from "./figures";
import { labelOf } from "./labels";
import { type Period, parsePeriod } from "./period";

export interface PeriodOptions {
  /** Such as `"10min"`, `"6h"`, `"1day"`, `"1week"`, `"1month"` or `"1year"`. A number is in the data's timescale. */
  readonly every: Duration;
  /** Default: mean, min, max, sum and count. */
  readonly figures?: readonly PeriodFigure[] | undefined;
  /** Whose midnights divide the days, as an IANA name such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
}

const optionsSchema = z.strictObject({
  every: durationSchema,
  figures: z
    .array(z.enum(Object.keys(REDUCERS) as PeriodFigure[]))
    .min(1)
    .default(["mean", "min", "max", "sum", "count"]),
  timeZone: timeZoneSchema.optional(),
});

const OPERATION = "summarizePeriods";
const MOST_ROWS = 5_000_000;
const MOST_CELLS = 100_000_000;

/** The zone that was chosen for a summary with this history. */
export function zoneOfSummary(history: readonly Modification[]): string | undefined {
  const step = history.filter(({ operation }) => operation === OPERATION).at(-1);
  // A history may come from a file, so the zone is checked again.
  return step && timeZoneSchema.safeParse(step.parameters.timeZone).data;
}

function checkUndated(period: Period, timeZone: string | undefined): void {
  if (!("months" in period) && timeZone === undefined) return;
  throw new KymoError(
    "invalid-option",
    "months" in period
      ? say`the data has no dates, so it has no months or years; set {every} to a length such as 30day`
      : say`the data has no dates, so its periods are in no zone; leave out {timeZone}`,
  );
}

/**
 * The moment of a sample in nanoseconds, on a channel's clock or else on the log's. Rounding can leave a
 * time just short of the boundary that it stands for, so it is moved on by as much as rounding can take.
 */
function momentAt(channel: Series, index: number, origin: bigint): bigint {
  const time = channel.time.at(index) as number;
  return (channel.origin ?? origin) + toNanoseconds(time + roundingSlack(time), channel.timescale);
}

/** The row at which each period starts in a channel, and the row after the last period. */
function rowsOf(channel: Series, edges: readonly bigint[], origin: bigint): number[] {
  const rows: number[] = edges.map((edge) => {
    const time: number = fromNanoseconds(edge - (channel.origin ?? origin), channel.timescale);
    return countBefore(channel.time, time - roundingSlack(time));
  });
  // The periods span all samples, however the outermost ones round.
  [rows[0], rows[rows.length - 1]] = [0, channel.length];
  return rows;
}

function reducePeriods(
  values: Float64Array,
  rows: readonly number[],
  figures: readonly PeriodFigure[],
): Float64Array[] {
  const columns: Float64Array[] = figures.map((figure) =>
    new Float64Array(rows.length - 1).fill(figure === "count" ? 0 : Number.NaN),
  );
  for (let k = 0; k + 1 < rows.length; k++) {
    if (rows[k] === rows[k + 1]) continue;
    const all: Float64Array = values.subarray(rows[k], rows[k + 1]);
    const present: Float64Array = all.includes(Number.NaN)
      ? all.filter((value) => !Number.isNaN(value))
      : all;
    if (present.length === 0) continue;
    for (let i = 0; i < figures.length; i++) columns[i][k] = REDUCERS[figures[i]](present);
  }
  return columns;
}

/** The starts of the periods. Dates count in seconds from the first, so that they are exact. */
function axisOf(edges: readonly bigint[], { timescale, origin }: Clock): TimeAxis {
  const clock: Clock = origin === undefined ? { timescale } : { timescale: "s", origin: edges[0] };
  const time = Float64Array.from(edges.slice(0, -1), (edge) =>
    fromNanoseconds(edge - (clock.origin ?? 0n), clock.timescale),
  );
  return { ...clock, time };
}

/**
 * One row for each hour, day, month or other period, and a column such as `speed_mean` for each figure
 * of each channel. A row's time is the start of its period, which holds its start but not its end.
 * Periods follow the clocks of `timeZone`, so a day may have 23 or 25 hours, and weeks start on Monday.
 * Outside UTC, a first column `period` names each one in that zone, such as `2024-06-02`. Data without
 * dates is divided from its time 0.
 *
 * Every sample counts once, as in pandas: unlike that of `statistics`, the mean is not weighted by time.
 * NaN samples are skipped. A period without values has the count 0, and NaN for every other figure.
 * A channel of text gets `mode` in place of mean, min, max and sum.
 */
export function summarizePeriods(data: Series | Frame | Log, options: PeriodOptions): Frame {
  const parameters = parseOptions("summarizePeriods", optionsSchema, options);
  const { every, figures, timeZone } = parameters;
  const { channels, clock, metadata, history } = Log.from(data);
  const period: Period = parsePeriod(every, clock.timescale);
  const origin: bigint | undefined = channels.find((each) => each.origin !== undefined)?.origin;
  if (origin === undefined) checkUndated(period, timeZone);

  const ends: bigint[] = channels
    .filter(({ length }) => length > 0)
    .flatMap((channel) => [0, -1].map((index) => momentAt(channel, index, origin ?? 0n)))
    .sort((a, b) => Number(a - b));
  const most: number = Math.min(
    MOST_ROWS,
    Math.floor(MOST_CELLS / (channels.length * figures.length)),
  );
  const zone: string | undefined = origin === undefined ? undefined : (timeZone ?? "UTC");
  const edges: bigint[] =
    ends.length === 0
      ? [origin ?? 0n]
      : boundaries(period, { first: ends[0], last: ends[ends.length - 1], most }, zone);
  const axis: TimeAxis = axisOf(edges, { timescale: clock.timescale, origin });

  const step = modification(OPERATION, parameters);
  const columns: Series[] = channels.flatMap((channel) => {
    const own: PeriodFigure[] = figuresFor(channel, figures);
    const rows: number[] = rowsOf(channel, edges, origin ?? 0n);
    return reducePeriods(channel.values, rows, own).map((values, i) =>
      buildSeries({
        ...axis,
        ...infoOf(channel, own[i]),
        values,
        name: `${channel.name ?? DEFAULT_NAME}_${own[i]}`,
        history: [...channel.history, step],
      }),
    );
  });
  if (timeZone !== undefined && timeZone !== "UTC") {
    const states: string[] = edges.slice(0, -1).map((edge) => labelOf(edge, period, timeZone));
    const values: Float64Array = axis.time.map((_, row) => row);
    columns.unshift(buildSeries({ ...axis, values, name: "period", states }));
  }
  const { time, ...ownClock } = axis;
  return new Frame(time, columns, { ...ownClock, metadata, history: [...history, step] });
}
