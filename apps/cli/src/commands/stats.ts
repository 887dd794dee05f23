import {
  convertTime,
  extremes,
  KymoError,
  type Log,
  percentiles,
  type Series,
  type Warning,
} from "@kymo/core";
import { outageWarnings, readableUnit, tryUnitFactor } from "@kymo/core/internal";
import { type RangeFigures, rangeFigures } from "@kymo/integrate";
import { carriedWarnings } from "../carried-warnings";
import { type ChannelFigures, figureColumns, timeColumns } from "../channel-figures";
import { resolveChannelList } from "../channel-list";
import type { GapFlags, RangeFlags } from "../flags";
import { openForLists } from "../open";
import { type Bounds, checkRange, describeSpan, formatSeconds, resolveBounds } from "../range";
import { settleRange } from "../range-settle";
import type { ReadFlags } from "../read-flags";
import { reachOf, sourcesOf } from "../results";
import { type Column, formatTable } from "../table";
import { report, type Terminal } from "../terminal";
import { widthOf } from "../text-width";

export interface StatsFlags extends GapFlags, RangeFlags, ReadFlags {
  readonly extremes?: boolean;
  readonly json?: boolean;
}

interface StatsRow extends ChannelFigures {
  readonly deviation: number;
  readonly median: number;
  readonly integral: number;
  readonly integralUnit: string | null;
  readonly minTime?: number;
  readonly maxTime?: number;
}

function extremeTimes(series: Series, bounds: Bounds): Pick<StatsRow, "minTime" | "maxTime"> {
  const { min, max } = extremes(series, bounds);
  const [minTime, maxTime] = [min, max].map(({ time }) => convertTime(time, series.timescale, "s"));
  return { minTime, maxTime };
}

function figureWarnings(
  name: string | undefined,
  { held, skipped }: RangeFigures,
  { maxGap }: GapFlags,
): Warning[] {
  const warnings: Warning[] = held.map((source) => ({
    code: "held-values",
    message: `${name}: ${source.name} spans only ${describeSpan([source])}; its end values are held outside that`,
  }));
  if (skipped > 0) {
    const where = `beside NaN samples${maxGap === undefined ? "" : " or in steps over --max-gap"}`;
    const message = `${name}: ${formatSeconds({ timescale: "s" }, skipped)} ${where} are left out of the integral and the mean`;
    warnings.push({ code: "missing-values", message });
  }
  return warnings;
}

/** The figures of a series, or the error that says why it has none. */
function summarize(series: Series, flags: StatsFlags): [StatsRow, Warning[]] | KymoError {
  const { name, unit } = series;
  if (series.length === 0) return new KymoError("too-few-samples", `${name} has no samples`);
  const bounds: Bounds = resolveBounds(series, flags);
  const { maxGap } = flags;
  const sources: readonly Series[] = sourcesOf(series);
  const figures: RangeFigures = rangeFigures(series, { ...bounds, sources, maxGap });
  const { count, missing, start, end, min, max, mean, deviation, integral } = figures;
  if (Number.isNaN(start)) {
    return new KymoError(
      "invalid-option",
      `${name} has no data from ${flags.from ?? "the start"} to ${flags.to ?? "the end"}; it spans ${describeSpan([series])}`,
    );
  }
  const row: StatsRow = {
    name,
    unit: unit ?? null,
    count,
    missing,
    start,
    end,
    min,
    max,
    mean,
    deviation,
    median: percentiles(series, [50], bounds)[0],
    integral,
    integralUnit: figures.integralUnit ?? null,
    ...(flags.extremes && extremeTimes(series, bounds)),
  };
  const subject = `the mean and integral of ${name}`;
  const outages: Warning[] =
    maxGap === undefined
      ? outageWarnings(sources, { clock: series, range: reachOf(series, bounds), subject })
      : [];
  return [row, [...carriedWarnings([series]), ...outages, ...figureWarnings(name, figures, flags)]];
}

/** The integral as a person would give it, such as 75 m for 270 km·s/h. */
function readableIntegral({ integral, integralUnit }: StatsRow): { value: number; unit: string } {
  const { unit, factor } = readableUnit(integralUnit ?? "");
  return { value: integral * factor, unit };
}

function wattHours({ integral, integralUnit }: StatsRow): number | undefined {
  const factor: number | undefined = integralUnit ? tryUnitFactor(integralUnit, "Wh") : undefined;
  return factor === undefined ? undefined : integral * factor;
}

function formatRows(rows: readonly StatsRow[], origin: bigint | undefined, width: number): string {
  const columns: Column<StatsRow>[] = [
    ...figureColumns(rows, () => origin),
    { title: "deviation", cell: (row) => row.deviation },
    { title: "median", cell: (row) => row.median },
    { title: "integral", cell: (row) => readableIntegral(row).value },
    { title: "", cell: (row) => readableIntegral(row).unit },
  ];
  const hasEnergy: boolean = rows.some((row) => wattHours(row) !== undefined);
  if (hasEnergy) columns.push({ title: "energy (Wh)", cell: wattHours });
  if (rows.some((row) => row.minTime !== undefined)) {
    columns.push(
      ...timeColumns(rows, () => origin, {
        "min at": (row) => row.minTime,
        "max at": (row) => row.maxTime,
      }),
    );
  }
  return formatTable(rows, columns, width);
}

/** The figures of the channels that one argument names. Of several, those without data get a warning. */
function summarizeList(log: Log, list: string, flags: StatsFlags): [StatsRow[], Warning[]] {
  const results = resolveChannelList(log, [list], flags).map((series) => summarize(series, flags));
  if (results.every((result) => result instanceof KymoError)) throw results[0];
  return [
    results.flatMap((result) => (result instanceof KymoError ? [] : [result[0]])),
    results.flatMap((result) =>
      result instanceof KymoError ? [{ code: "no-data", message: result.message }] : result[1],
    ),
  ];
}

export async function stats(
  terminal: Terminal,
  file: string,
  lists: readonly string[],
  given: StatsFlags,
): Promise<void> {
  checkRange(given);
  const log: Log = await openForLists(terminal, file, given, { lists });
  const flags: StatsFlags = settleRange(terminal, log, given);
  const summaries = lists.map((list) => summarizeList(log, list, flags));
  const channels: StatsRow[] = summaries.flatMap(([rows]) => rows);
  const warnings: Warning[] = [...log.warnings, ...summaries.flatMap(([, own]) => own)];
  const text: string | undefined = flags.json
    ? undefined
    : formatRows(channels, log.clock.origin, widthOf(terminal.stdout));
  const result = { channels, warnings };
  report(terminal, result, text);
}
