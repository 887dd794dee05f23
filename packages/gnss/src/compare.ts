import { convertTime, type Frame, KymoError, type Log, type Warning } from "@kymo/core";
import { counted, joinPhrases, parseOptions, say } from "@kymo/core/internal";
import * as z from "zod";
import { DAYS_A_YEAR, type Epoch, epochSchema } from "./decimal-year";
import { type MidasFit, midasVelocity } from "./midas";
import { type ModelOptions, modelSchema } from "./model";
import type { Postseismic } from "./postseismic";
import { dateText } from "./rows";
import type { GnssSeries } from "./series";
import { stationOf } from "./station-of";
import { distinctWarnings, resolveSteps, type Step } from "./steps";
import { type SuggestedStep, suggestSteps } from "./suggest-steps";
import { fitVelocity, type VelocityFit, type VelocityOptions } from "./velocity";

/** Options of the fit that are left out get defaults that suit a real station. */
export interface CompareVelocitiesOptions extends ModelOptions, Pick<VelocityOptions, "noise"> {
  /** The channels that hold positions. Default: those named as east, north and up are. */
  readonly components?: readonly string[] | undefined;
  readonly start?: Epoch | undefined;
  readonly end?: Epoch | undefined;
  /** In robust deviations, or false to keep every observation. Default: 4. */
  readonly outliers?: number | false | undefined;
}

export interface VelocityComparison {
  /** The positions that were used, in mm if their unit is a length. */
  readonly series: GnssSeries;
  /** Undefined, with a warning, if there are too few pairs. */
  readonly midas: MidasFit | undefined;
  readonly fit: VelocityFit;
  /** Steps that the data shows and the fit lacks. */
  readonly suggestedSteps: readonly SuggestedStep[];
  /** Those of both estimates, and reasons to doubt them. */
  readonly warnings: readonly Warning[];
}

const optionsSchema = modelSchema.extend({
  annual: z.boolean().optional(),
  semiannual: z.boolean().optional(),
  postseismic: modelSchema.shape.postseismic.unwrap().optional(),
  components: z.array(z.string()).min(1).optional(),
  start: epochSchema.optional(),
  end: epochSchema.optional(),
  noise: z.enum(["white", "flicker", "power-law"]).optional(),
  outliers: z.union([z.number().min(2), z.literal(false)]).default(4),
});

/** Whether seasons can be told from the trend: two years of data, in nine of the twelve months. */
function showsSeasons({ time, timescale, duration }: GnssSeries): boolean {
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const months = new Set(time.map((t) => Math.floor((12 * (t - time[0])) / year) % 12));
  return duration >= 2 * year && months.size >= 9;
}

/** A logarithmic term for each earthquake of magnitude 7 or more within a tenth of its radius. */
function largeEarthquakes(series: GnssSeries, steps: readonly Step[]): Postseismic[] {
  const isLarge = ({ entries }: Step): boolean =>
    entries.some(
      (row) => row.kind === "earthquake" && row.magnitude >= 7 && row.distance <= row.radius / 10,
    );
  return steps
    .filter((step) => isLarge(step) && step.at < series.time[series.length - 1])
    .map(({ date }) => ({ at: date, kind: "log" }));
}

/** The result of `action`, or its error if the data is too little for it. */
function attempt<T>(action: () => T): T | KymoError {
  try {
    return action();
  } catch (error) {
    if (error instanceof KymoError && error.code === "too-few-samples") return error;
    throw error;
  }
}

function doubts({
  series,
  midas,
  fit,
  suggestedSteps,
}: Omit<VelocityComparison, "warnings">): Warning[] {
  const warnings: Warning[] = [];
  const [first] = Object.values(fit.components);
  if (!first.noise) {
    warnings.push({
      code: "white-noise",
      message: "the fit's errors assume white noise, so the true errors are larger",
    });
  }
  if (!first.annual && !showsSeasons(series)) {
    warnings.push({
      code: "no-seasons",
      message: "the data covers too little of the seasons to fit them, so they may bias the fit",
    });
  }
  if (suggestedSteps.length > 0) {
    warnings.push({
      code: "unlisted-steps",
      ...say`the data shows ${counted(suggestedSteps.length, "step")} that the fit lacks, which can bias it; see the suggested steps, and add the real ones`,
    });
  }
  const apart: string[] = series.components.filter((name) => {
    const [a, b] = [midas?.components[name].velocity, fit.components[name].velocity];
    return a && Math.abs(a.value - b.value) > 3 * Math.hypot(a.error, b.error) + 1e-9;
  });
  if (apart.length > 0) {
    warnings.push({
      code: "estimates-differ",
      message: `MIDAS and the fit differ by over 3 standard errors in ${apart.join(", ")}; the motion may not be steady, and then neither error holds`,
    });
  }
  return warnings;
}

/**
 * A station's velocity by MIDAS and by least squares, as `kymo velocity` prints it. By default the
 * fit has flicker noise, rejects outliers, and has seasons, steps where the reference meridian
 * changes and a logarithmic term after each large earthquake of a catalogue. What the data is too
 * little for is left out with a warning.
 */
export function compareVelocities(
  data: GnssSeries | Log | Frame,
  options?: CompareVelocitiesOptions,
): VelocityComparison {
  const { components, start, end, ...given } = parseOptions(
    "compareVelocities",
    optionsSchema,
    options,
  );
  const whole = stationOf(data, components);
  const series: GnssSeries = whole.series.cut({ start, end });
  if (series.length === 0 && whole.series.length > 0) {
    const [first, last] = [0, -1].map((row) => dateText(series, whole.series.time.at(row) ?? 0));
    throw new KymoError(
      "invalid-option",
      say`there is no observation between {start} and {end}; the data runs from ${first} to ${last}`,
    );
  }
  const steps = [given.steps, series.meridianSteps].flat();
  const seasons: boolean = showsSeasons(series);
  const model: ModelOptions = {
    steps,
    annual: given.annual ?? seasons,
    semiannual: given.semiannual ?? seasons,
    postseismic: given.postseismic ?? largeEarthquakes(series, resolveSteps(series, steps).steps),
  };
  const fitWith = (noise: VelocityOptions["noise"]): VelocityFit =>
    fitVelocity(series, { ...model, noise, outliers: given.outliers || undefined });
  const tried = given.noise ? fitWith(given.noise) : attempt(() => fitWith("flicker"));
  const robust = attempt(() => midasVelocity(series, { steps }));
  const suggested = attempt(() => suggestSteps(series, model));
  const result = {
    series,
    midas: robust instanceof KymoError ? undefined : robust,
    fit: tried instanceof KymoError ? fitWith("white") : tried,
    suggestedSteps: suggested instanceof KymoError ? [] : suggested,
  };
  const warnings: Warning[] = distinctWarnings([
    ...whole.warnings,
    ...series.warnings,
    ...(robust instanceof KymoError
      ? [{ code: "no-midas", ...joinPhrases([robust]) }]
      : robust.warnings),
    ...result.fit.warnings,
    ...doubts(result),
  ]);
  return { ...result, warnings };
}
