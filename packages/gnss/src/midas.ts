import { convertTime, KymoError, type TimeAxis, type Warning } from "@kymo/core";
import { counted, parseOptions, say } from "@kymo/core/internal";
import * as z from "zod";
import type { Estimate } from "./component-fit";
import { DAYS_A_YEAR, startOfDay } from "./decimal-year";
import { distinctWarnings, rangeText } from "./messages";
import { type Pair, selectPairs } from "./midas-pairs";
import { valuesOf } from "./parts";
import { median, robustDeviation } from "./robust";
import { dateText } from "./rows";
import { checkGnss, GnssSeries } from "./series";
import {
  resolveSteps,
  type Step,
  type StepList,
  type Steps,
  stepsInside,
  stepsSchema,
} from "./steps";
import type { VelocityFit } from "./velocity";

export interface MidasOptions {
  /** No pair spans one of these steps or uses its day. */
  readonly steps?: Steps | undefined;
}

export interface MidasComponent {
  /** Per year of 365.25 days. */
  readonly velocity: Estimate;
  /** The line's value at the reference time, from the median residual. MIDAS gives no error: NaN. */
  readonly position: Estimate;
  /** The number of pairs, chosen forwards and backwards in time, before trimming. */
  readonly pairs: number;
  /** The share of the pairs that was trimmed, from 0 to 1. */
  readonly trimmed: number;
  /** The robust standard deviation of the remaining slopes, in the velocity's unit. */
  readonly deviation: number;
  /** The number of days that are in a pair. */
  readonly used: number;
  /** The rows left out because the value is NaN or infinite. */
  readonly skipped: number;
}

export interface MidasFit extends Pick<VelocityFit, "unit" | "reference" | "warnings"> {
  readonly components: Readonly<Record<string, MidasComponent>>;
  /** The straight line at every time of the series, without steps or variances. */
  readonly fitted: GnssSeries;
}

const optionsSchema = z.strictObject({ steps: stepsSchema.default([]) });

const LEAST_PAIRS = 10;
/** Slopes further from the median than this many deviations are trimmed. */
const TRIM = 2;
/** A day is in about four pairs: as the earlier and the later one, in each direction. */
const PAIRS_A_DAY = 4;
/** The paper's empirical factor for noise that is correlated in time. */
const ERROR_SCALE = 3;
/** With fewer years of data, one unlisted step is in enough pairs to move the median. */
const SAFE_YEARS = 3;

function dayNumber(axis: TimeAxis, time: number): number {
  return Math.round(
    convertTime(startOfDay(axis, time) - startOfDay(axis, 0), axis.timescale, "day"),
  );
}

/** One median for each UTC day. The error's factors hold for daily data, and no finer. */
function daily(
  axis: TimeAxis,
  values: Float64Array,
): Record<"days" | "years" | "positions", Float64Array> {
  const days: Float64Array = axis.time.map((time) => dayNumber(axis, time));
  const starts: number[] = [...days.keys()].filter((row) => days[row] !== days[row - 1]);
  const medians = (all: Float64Array): Float64Array =>
    Float64Array.from(starts, (start, k) => median(all.subarray(start, starts[k + 1])));
  const year: number = convertTime(DAYS_A_YEAR, "day", axis.timescale);
  return {
    days: medians(days),
    years: medians(axis.time).map((time) => time / year),
    positions: medians(values),
  };
}

function tooFewPairs(name: string, axis: TimeAxis, pairs: number, steps: number): KymoError {
  const { time } = axis;
  const need = `MIDAS needs ${LEAST_PAIRS} pairs of days at least a year apart, and ${name} has ${pairs}`;
  if (time.length === 0) {
    return new KymoError(
      "too-few-samples",
      `${name} has no usable observation; select the other components`,
    );
  }
  return new KymoError(
    "too-few-samples",
    steps > 0
      ? say`${need} from ${rangeText(axis)}, since none may span its ${counted(steps, "step")}; give more data or fewer {steps}`
      : `${need} from ${rangeText(axis)}; give more data, or use a least-squares fit`,
  );
}

function estimate(
  series: GnssSeries,
  name: string,
  all: Float64Array,
  steps: readonly Step[],
): { result: MidasComponent; warnings: readonly Warning[] } {
  const { timescale, origin } = series;
  const axis: TimeAxis = {
    timescale,
    origin,
    time: series.time.filter((_, i) => Number.isFinite(all[i])),
  };
  const { days, years, positions } = daily(axis, all.filter(Number.isFinite));
  const inside: StepList = stepsInside(axis, steps);
  const pairs: Pair[] = selectPairs(
    days,
    steps.map(({ at }) => dayNumber(axis, at)),
  );
  if (pairs.length < LEAST_PAIRS) throw tooFewPairs(name, axis, pairs.length, inside.steps.length);
  const slopes = Float64Array.from(
    pairs,
    ([i, j]) => (positions[j] - positions[i]) / (years[j] - years[i]),
  );
  const [centre, reach] = [median(slopes), TRIM * robustDeviation(slopes)];
  const kept: Float64Array = slopes.filter((slope) => Math.abs(slope - centre) <= reach);
  const [value, deviation] = [median(kept), robustDeviation(kept)];
  // A median of normal values is less precise than their mean by the root of π/2.
  const error: number =
    ERROR_SCALE * deviation * Math.sqrt(Math.PI / 2 / (kept.length / PAIRS_A_DAY));
  const start: number = convertTime(series.time[0], timescale, "day") / DAYS_A_YEAR;
  const span: number = years[years.length - 1] - years[0];
  const short: Warning = {
    code: "short-span",
    message: `the data spans ${(Math.floor(10 * span) / 10).toFixed(1)} years; with under ${SAFE_YEARS}, a step that is not listed can bias MIDAS`,
  };
  return {
    result: {
      velocity: { value, error },
      position: {
        value: median(positions.map((x, i) => x - value * (years[i] - start))),
        error: Number.NaN,
      },
      pairs: pairs.length,
      trimmed: 1 - kept.length / pairs.length,
      deviation,
      used: new Set(pairs.flat()).size,
      skipped: all.length - axis.time.length,
    },
    warnings: [...inside.warnings, ...(span < SAFE_YEARS ? [short] : [])],
  };
}

/**
 * Each component's velocity by MIDAS (Blewitt and others, 2016): the median slope between days a
 * year apart, taken again after trimming. Seasons, outliers and unlisted steps barely move it.
 * Variances are not used, and NaN rows are left out. Throws with fewer than 10 pairs.
 */
export function midasVelocity(series: GnssSeries, options?: MidasOptions): MidasFit {
  const parsed = parseOptions("midasVelocity", optionsSchema, options);
  checkGnss(series);
  const { time, timescale, unit, components } = series;
  const given: StepList = resolveSteps(series, parsed.steps);
  const fits = valuesOf(series.parts).components.map((values, k) =>
    estimate(series, components[k], values, given.steps),
  );
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const fit: Float64Array[] = fits.map(({ result: { position, velocity } }) =>
    time.map((t) => position.value + (velocity.value * (t - time[0])) / year),
  );
  return {
    unit: `${unit || "1"}/yr`,
    reference: dateText(series, time[0]),
    components: Object.fromEntries(components.map((name, k) => [name, fits[k].result])),
    fitted: GnssSeries.fromFit({ time: series, fit }, { components, unit }),
    warnings: distinctWarnings([given, ...fits].flatMap((own) => own.warnings)),
  };
}
