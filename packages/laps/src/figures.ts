import {
  convertUnit,
  finiteSamples,
  type Log,
  mapColumns,
  type Series,
  type Statistics,
} from "@kymo/core";
import { checkSeries } from "@kymo/core/internal";
import { rangeFigures } from "@kymo/integrate";
import { findChannels, packPower } from "@kymo/vehicle";
import type { Lap } from "./lap";
import { onLogClock } from "./log-clock";

export interface LapStatistics extends Statistics {
  /** In value × seconds, without the intervals beside NaN samples. NaN if the lap has no data. */
  readonly integral: number;
  /** Undefined if the series has no unit. */
  readonly integralUnit: string | undefined;
}

/** A longer step, in seconds, hides what the power did. */
const LONGEST_GAP = 2.5;

/** The share of a lap that the power must cover for its energy to be known. */
const LEAST_COVER = 0.95;

const packPowers = new WeakMap<Log, Series | undefined>();

/** The pack's power, positive when driving. Over a whole log a pack gives more than it takes. */
function drawnPower(log: Log): Series | undefined {
  if (!packPowers.has(log)) {
    const power: Series | undefined = packPower(findChannels(log));
    const isReversed: boolean = power !== undefined && rangeFigures(power).integral < 0;
    packPowers.set(
      log,
      power && isReversed ? mapColumns(power, ({ values }) => values.map((v) => -v)) : power,
    );
  }
  return packPowers.get(log);
}

/** The statistics and the integral of a channel during a lap. The mean is weighted by time, and NaN is left out. */
export function lapStatistics({ start, end, log }: Lap, series: Series): LapStatistics {
  checkSeries(series, "series");
  const figures = rangeFigures(onLogClock(series, log), { start, end });
  const { start: _start, end: _end, skipped: _skipped, held: _held, ...statistics } = figures;
  return statistics;
}

/**
 * The net energy of a lap in J, from a power that is in W unless it has a unit. The default is the
 * pack's voltage times its current, positive when driving. NaN samples are bridged. Null without
 * power, or if it misses more than 5% of the lap.
 */
export function lapEnergy({ start, end, time, log }: Lap, power?: Series): number | null {
  const given: Series | undefined = power ?? drawnPower(log);
  if (given === undefined) return null;
  checkSeries(given, "power");
  const around: Series = onLogClock(given, log).trim({
    start: start - LONGEST_GAP,
    end: end + LONGEST_GAP,
  });
  const watts: Series = finiteSamples(around.unit ? convertUnit(around, "W") : around);
  const seen = rangeFigures(watts, { start, end, maxGap: LONGEST_GAP });
  if (!(seen.end - seen.start - seen.skipped >= LEAST_COVER * time)) return null;
  return rangeFigures(watts, { start, end }).integral;
}
