import {
  type Clock,
  columnsOf,
  convertTime,
  type Duration,
  type Instant,
  KymoError,
  type Log,
  type Series,
  type Signal,
  type TimeRange,
} from "@kymo/core";
import {
  alignTime,
  checkSeries,
  durationSchema,
  instantSchema,
  parseOptions,
  resolveDuration,
  resolveRange,
  roundingSlack,
  timeRangeSchema,
} from "@kymo/core/internal";
import * as z from "zod";
import { type Extent, extentOf } from "./axis";
import { drawFigure, type FigureOptions, figureSchema, type Shade } from "./figure";
import { type Limits, limitsSchema } from "./limits";
import { type Style, styleSchema } from "./marks";
import { stateBand } from "./state-band";
import { calendarAxis, elapsedAxis } from "./time-axis";
import { type TimeWindow, type Trace, timeMark, traceSchema } from "./time-mark";

/** A series, a frame's columns, a log's channels, or a series with its own style. */
export type Plottable = Signal | Log | Trace;

/** A stretch of time to shade. The results of `findIntervals` have this shape. */
export interface ShadedInterval {
  readonly start: Instant;
  readonly end: Instant;
  readonly label?: string | undefined;
}

/** Times are in the first series' timescale, or durations, or dates. */
export interface PlotOptions extends FigureOptions, TimeRange {
  /** Default: `"calendar"` (UTC) if the data has an origin. */
  readonly time?: "elapsed" | "calendar" | undefined;
  /** Default: `"steps"` for a coded channel, and otherwise `"line"`. */
  readonly style?: Style | undefined;
  /** Whether to draw everything in one panel. Default false. */
  readonly overlay?: boolean | undefined;
  /** A longer step between samples breaks the line. Default: outages do. `Infinity` joins everything. */
  readonly maxGap?: Duration | undefined;
  /** Fixed ends for the left axis of every panel. */
  readonly yLimits?: Limits | undefined;
  /** Fixed ends for the axis of traces with `axis: "right"`. */
  readonly rightLimits?: Limits | undefined;
  /** Coded channels, conditions or others with a few values, drawn as strips above the panels. */
  readonly bands?: readonly Series[] | undefined;
  readonly intervals?: readonly ShadedInterval[] | undefined;
}

const optionsSchema = figureSchema.extend({
  ...timeRangeSchema.shape,
  time: z.enum(["elapsed", "calendar"]).optional(),
  style: styleSchema.optional(),
  overlay: z.boolean().default(false),
  maxGap: durationSchema.optional(),
  yLimits: limitsSchema,
  rightLimits: limitsSchema,
  bands: z.array(z.custom<Series>()).default([]),
  intervals: z
    .array(z.object({ start: instantSchema, end: instantSchema, label: z.string().optional() }))
    .default([]),
});

function tracesOf(item: Plottable): Trace[] {
  if (typeof item !== "object" || item === null || !("series" in item)) {
    const columns: readonly Series[] = item?.kind === "log" ? item.channels : columnsOf(item);
    return columns.map((series) => ({ series }));
  }
  checkSeries(item.series, "plot: a trace's series");
  return [parseOptions("plot: a trace", traceSchema, item)];
}

/** The range to draw. An open bound becomes the end of the data, and a single instant is widened. */
function timeExtent(traces: readonly Trace[], clock: Clock, range: TimeRange): Extent {
  const ends: Float64Array[] = traces.map(({ series: { time, timescale, origin } }) =>
    alignTime({ time: Float64Array.of(time[0], time[time.length - 1]), timescale, origin }, clock),
  );
  const [first, last] = extentOf(ends);
  const bounds = resolveRange(clock, range);
  const start: number = Number.isFinite(bounds.start) ? bounds.start : Math.min(first, bounds.end);
  const end: number = Number.isFinite(bounds.end) ? bounds.end : Math.max(last, start);
  if (!Number.isFinite(start) || !Number.isFinite(end)) return [0, 1];
  if (start < end) return [start, end];
  const margin: number = Math.max(convertTime(1, "s", clock.timescale), roundingSlack(start));
  return [start - margin, end + margin];
}

/**
 * Draws signals over time and returns the SVG. Each series, column or channel gets a panel, and a list inside
 * the list shares one. Timescales and origins are aligned. NaN, ±Infinity and outages are gaps.
 */
export function plot(
  data: Plottable | ReadonlyArray<Plottable | readonly Plottable[]>,
  options?: PlotOptions,
): string {
  const parsed = parseOptions("plot", optionsSchema, options);
  const groups: Trace[][] = (Array.isArray(data) ? data : [data])
    .flatMap((item) =>
      Array.isArray(item) ? [item.flatMap(tracesOf)] : tracesOf(item).map((trace) => [trace]),
    )
    .filter((group) => group.length > 0);
  const traces: Trace[] = groups.flat();
  if (traces.length === 0) throw new KymoError("invalid-data", "plot: there is no series to draw");
  const clock: Clock = {
    timescale: traces[0].series.timescale,
    origin: traces.find(({ series }) => series.origin !== undefined)?.series.origin,
  };
  const time: string = parsed.time ?? (clock.origin === undefined ? "elapsed" : "calendar");
  if (time === "calendar" && clock.origin === undefined) {
    throw new KymoError("invalid-option", "plot: calendar time needs data that has an origin");
  }
  const extent: Extent = timeExtent(traces, clock, parsed);
  const slack: number = roundingSlack(Math.max(...extent.map(Math.abs)));
  const maxGap: number | undefined =
    parsed.maxGap === undefined
      ? undefined
      : resolveDuration(clock, parsed.maxGap, { name: "maxGap" }) + slack;
  const window: TimeWindow = { clock, extent, maxGap, width: parsed.width, style: parsed.style };
  const shades: Shade[] = parsed.intervals
    .map((interval) => {
      const { start, end } = resolveRange(clock, interval);
      return { ...interval, start: Math.max(start, extent[0]), end: Math.min(end, extent[1]) };
    })
    .filter(({ start, end }) => start <= end)
    .sort((a, b) => a.start - b.start);
  return drawFigure({
    ...parsed,
    panels: (parsed.overlay ? [traces] : groups).map((group) => ({
      marks: group.map((trace) => timeMark(trace, window)),
      yLimits: parsed.yLimits,
      rightLimits: parsed.rightLimits,
    })),
    xAxis: (count) => (time === "calendar" ? calendarAxis : elapsedAxis)(clock, extent, count),
    shades,
    bands: parsed.bands.map((series) => stateBand(series, window)),
  });
}
