import { type GeoPoint, KymoError, type Log, type Series, type Warning } from "@kymo/core";
import { outageWarnings } from "@kymo/core/internal";
import {
  findLaps,
  type LapOptions,
  type LapReport,
  type LapStatistics,
  lapEnergy,
  lapStatistics,
} from "@kymo/laps";
import { carriedWarnings } from "../carried-warnings";
import { compute, sourcesOf } from "../results";

/** The flags that say how to find laps. */
export interface LapFlags {
  readonly gps?: boolean;
  readonly line?: string;
  readonly sectors?: number;
}

/** The formulas to work out for each lap. */
export interface LapFormulas {
  readonly stats?: readonly string[] | undefined;
  readonly power?: string | undefined;
}

/** What one formula did in each lap. */
export interface FormulaFigures {
  readonly name: string;
  readonly unit: string | null;
  readonly perLap: readonly LapStatistics[];
}

export interface LapsOfLog {
  readonly found: LapReport;
  /** The power, if a formula gave it. */
  readonly power: Series | undefined;
  /** For each lap, in J. */
  readonly energies: ReadonlyArray<number | null>;
  readonly figures: readonly FormulaFigures[];
  /** Those of reading the log come first. */
  readonly warnings: readonly Warning[];
}

function parseLine(text: string): GeoPoint & { heading?: number } {
  const numbers: number[] = text.split(",").map((part) => Number(part.trim() || Number.NaN));
  const [latitude, longitude, heading] = numbers;
  const isPlace: boolean = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  if (isPlace && numbers.length <= 3 && numbers.every(Number.isFinite))
    return { latitude, longitude, heading };
  throw new KymoError(
    "invalid-option",
    `--line is "${text}"; expected LAT,LON in degrees with north and east positive, such as 44.8317,11.2238`,
  );
}

export function lapOptions({ gps, line, sectors }: LapFlags): LapOptions {
  return { gps, line: line === undefined ? undefined : parseLine(line), sectors };
}

/** An outage's warning without its closing advice to set a gap, for commands that have no such flag. */
export function withoutGapRemedy({ options: _, ...warning }: Warning): Warning {
  return { ...warning, message: warning.message.slice(0, warning.message.lastIndexOf(";")) };
}

/** A log's laps, with the energy of each and the figures of the formulas. */
export function lapsOfLog(
  log: Log,
  options: LapOptions,
  { stats: formulas = [], power: powerFormula }: LapFormulas,
): LapsOfLog {
  const results: Series[] = formulas.map((formula) => compute(log, formula, {}));
  const power: Series | undefined =
    powerFormula === undefined ? undefined : compute(log, powerFormula, {});
  const found: LapReport = findLaps(log, options);
  const outages: Warning[] = outageWarnings(results.flatMap(sourcesOf), {
    clock: { ...log.clock, timescale: "s" },
    range: { start: found.laps[0]?.start ?? 0, end: found.laps.at(-1)?.end ?? 0 },
    subject: "the laps' figures",
  }).map(withoutGapRemedy);
  return {
    found,
    power,
    energies: found.laps.map((lap) => lapEnergy(lap, power)),
    figures: results.map((series, i) => ({
      name: series.name ?? formulas[i],
      unit: series.unit ?? null,
      perLap: found.laps.map((lap) => lapStatistics(lap, series)),
    })),
    warnings: [...log.warnings, ...found.warnings, ...carriedWarnings(results), ...outages],
  };
}
