import {
  type Clock,
  type ColumnInput,
  Frame,
  type JsonObject,
  KymoError,
  type Log,
  resolveRepeats,
  type Series,
  type TimeAxis,
  type Warning,
} from "@kymo/core";
import {
  alignTime,
  counted,
  describeNames,
  excerpt,
  say,
  tryUnitFactor,
} from "@kymo/core/internal";
import { MJD_OF_1970, timeOfYear } from "./decimal-year";
import { findSigma, unitInName } from "./find-positions";
import { GnssSeries } from "./series";

const DAYS: Clock = { timescale: "day", origin: 0n };

/** The forms of dates that are bare numbers, with their ranges from 1980 to 2100. */
const NUMBERED_DATES = [
  { name: "decimal years", low: 1980, high: 2100, days: (year: number) => timeOfYear(DAYS, year) },
  { name: "modified Julian days", low: 44_239, high: 88_069, days: (n: number) => n - MJD_OF_1970 },
] as const;

/** Times without dates as days since 1970, if their range shows what they are. */
function toDays(time: Float64Array, warnings: Warning[]): Float64Array {
  const form = NUMBERED_DATES.find(({ low, high }) => time.every((t) => t >= low && t < high));
  if (!form) {
    throw new KymoError(
      "invalid-data",
      say`the times are not dates, decimal years or modified Julian days; set {timeColumn}, or {epoch} if they count from 1970`,
    );
  }
  warnings.push({ code: "assumed-dates", message: `the times are taken to be ${form.name}` });
  return time.map(form.days);
}

/** The station that a column of text names. Throws if it names several. */
function stationIn({ channels }: Log): JsonObject {
  const column: Series | undefined = channels.find(
    ({ name = "", states }) => states && /^(station|site|sta)[ _]?(id|name|code)?$/i.test(name),
  );
  const names: string[] = [...new Set(column?.values)].flatMap(
    (code) => column?.states?.[code] ?? [],
  );
  if (names.length <= 1) return names.length > 0 ? { station: names[0] } : {};
  throw new KymoError(
    "ambiguous-input",
    `the table holds ${names.length} stations (${describeNames(names.map((name) => excerpt(name)))}); keep the rows of one`,
  );
}

/** The values of the channel's first sample at each time of the axis, and NaN where it has none. */
function valuesOn(axis: TimeAxis, channel: Series): Float64Array {
  const distinct: Series = resolveRepeats(channel, "first");
  const values = new Map(Array.from(alignTime(distinct, axis), (t, i) => [t, distinct.values[i]]));
  return axis.time.map((t) => values.get(t) ?? Number.NaN);
}

/** Every time at which one of the channels has a sample, once. */
function axisOf(channels: readonly Series[], warnings: Warning[]): TimeAxis {
  const [first] = channels;
  const times: Float64Array[] = channels.map((channel) => alignTime(channel, first));
  const count: number = Math.max(...times.map((own) => own.length - new Set(own).size));
  if (count > 0) {
    const message = `skipped ${counted(count, "row")} with the time of an earlier one`;
    warnings.push({ code: "repeated-time", message, count });
  }
  const time = Float64Array.from(new Set(times.flatMap((own) => [...own]))).sort();
  return { time, timescale: first.timescale, origin: first.origin };
}

function unitOf({ name = "", unit }: Series): string | undefined {
  return unit || unitInName(name);
}

/** The variances of a position, if the table has them or its standard deviations. */
function varianceColumns(log: Log, axis: TimeAxis, position: string): ColumnInput[] {
  const name = `${position}_var`;
  if (log.has(name)) {
    return [{ name, unit: log.get(name).unit, values: valuesOn(axis, log.get(name)) }];
  }
  const found: string | undefined = findSigma(log, position);
  if (found === undefined) return [];
  const [from = "", to = ""] = [found, position].map((own) => unitOf(log.get(own)));
  const factor: number = tryUnitFactor(from, to) ?? 1;
  const sigmas: Float64Array = valuesOn(axis, log.get(found));
  return [{ name, values: sigmas.map((own) => (own > 0 ? (factor * own) ** 2 : Number.NaN)) }];
}

/** Any table of one station's positions as a series. What it assumes is added to `warnings`. */
export function seriesFromTable(
  log: Log,
  components: readonly string[],
  warnings: Warning[],
): GnssSeries {
  const metadata: JsonObject = stationIn(log);
  const positions: Series[] = components.map((name) => log.get(name));
  const axis: TimeAxis = axisOf(positions, warnings);
  const columns: ColumnInput[] = components.flatMap((name, k) => [
    { name, unit: unitOf(positions[k]), values: valuesOn(axis, positions[k]) },
    ...varianceColumns(log, axis, name),
  ]);
  const bare: string[] = components.filter((_, k) => !unitOf(positions[k]));
  const unit: string | undefined = positions.map(unitOf).find(Boolean);
  if (unit && bare.length > 0) {
    const message = `took ${bare.join(", ")} to be in ${unit} too; if that is wrong, write the unit in the heading`;
    warnings.push({ code: "assumed-unit", message });
  }
  const { time, ...clock } =
    axis.origin === undefined ? { ...DAYS, time: toDays(axis.time, warnings) } : axis;
  return GnssSeries.fromFrame(new Frame(time, columns, { ...clock, metadata }), { components });
}
