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
import { type ChannelFigures, FIGURE_COLUMNS } from "../channel-figures";
import type { GapFlags, RangeFlags } from "../flags";
import { openForFormulas } from "../open";
import { type Bounds, checkRange, describeSpan, formatSeconds, resolveBounds } from "../range";
import type { ReadFlags } from "../read-flags";
import { compute, reachOf, sourcesOf } from "../results";
import { type Column, formatTable } from "../table";
import { report, type Terminal } from "../terminal";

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

function summarize(log: Log, formula: string, flags: StatsFlags): [StatsRow, Warning[]] {
  const series: Series = compute(log, formula, flags);
  const { name, unit } = series;
  if (series.length === 0) throw new KymoError("too-few-samples", `${name} has no samples`);
  const bounds: Bounds = resolveBounds(series, flags);
  const { maxGap } = flags;
  const sources: readonly Series[] = sourcesOf(series);
  const figures: RangeFigures = rangeFigures(series, { ...bounds, sources, maxGap });
  const { count, missing, start, end, min, max, mean, deviation, integral } = figures;
  if (Number.isNaN(start)) {
    throw new KymoError(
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

function formatRows(rows: readonly StatsRow[]): string {
  const columns: Column<StatsRow>[] = [
    ...FIGURE_COLUMNS,
    { title: "deviation", cell: (row) => row.deviation },
    { title: "median", cell: (row) => row.median },
    { title: "integral", cell: (row) => readableIntegral(row).value },
    { title: "", cell: (row) => readableIntegral(row).unit },
  ];
  const hasEnergy: boolean = rows.some((row) => wattHours(row) !== undefined);
  if (hasEnergy) columns.push({ title: "energy (Wh)", cell: wattHours });
  if (rows.some((row) => row.minTime !== undefined)) {
    columns.push(
      { title: "min at (s)", cell: (row) => row.minTime, decimals: 3 },
      { title: "max at (s)", cell: (row) => row.maxTime, decimals: 3 },
    );
  }
  return formatTable(rows, columns);
}

export async function stats(
  terminal: Terminal,
  file: string,
  formulas: readonly string[],
  flags: StatsFlags,
): Promise<void> {
  checkRange(flags);
  const log: Log = await openForFormulas(terminal, file, flags, { formulas });
  const summaries = formulas.map((formula) => summarize(log, formula, flags));
  const channels: StatsRow[] = summaries.map(([row]) => row);
  const warnings: Warning[] = [...log.warnings, ...summaries.flatMap(([, own]) => own)];
  const result = { channels, warnings };
  report(terminal, result, flags.json ? undefined : formatRows(channels));
}
