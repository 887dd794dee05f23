import { type Frame, KymoError, type Log, type Warning } from "@kymo/core";
import { joinPhrases, parseOptions, say } from "@kymo/core/internal";
import * as z from "zod";
import { attempt } from "./attempt";
import { type Epoch, epochSchema } from "./decimal-year";
import { distinctWarnings, rangeText } from "./messages";
import { type MidasFit, midasVelocity } from "./midas";
import { type ModelOptions, modelSchema } from "./model";
import { NOISE_KINDS } from "./noise";
import type { GnssSeries } from "./series";
import { stationModel } from "./station-model";
import { stationOf } from "./station-of";
import type { Steps } from "./steps";
import type { SuggestedStep } from "./suggest-steps";
import { fitVelocity, type VelocityFit, type VelocityOptions } from "./velocity";

/** Options of the fit that are left out get defaults that suit a real station. */
export interface CompareVelocitiesOptions extends ModelOptions, Pick<VelocityOptions, "noise"> {
  /** The channels that hold positions. Default: those named as east, north and up are. */
  readonly components?: readonly string[] | undefined;
  readonly start?: Epoch | undefined;
  readonly end?: Epoch | undefined;
  /** In robust deviations, or false to keep every observation. Default: 4. */
  readonly outliers?: number | false | undefined;
  /** Fit steps that are not listed if the data shows them beyond doubt. Default: true. */
  readonly detectSteps?: boolean | undefined;
}

export interface VelocityComparison {
  /** The positions that were used, in mm if their unit is a length. */
  readonly series: GnssSeries;
  /** Undefined, with a warning, if there are too few pairs. */
  readonly midas: MidasFit | undefined;
  readonly fit: VelocityFit;
  /** Steps that were not listed, but that the data shows beyond doubt. The fit has them. */
  readonly detectedSteps: readonly SuggestedStep[];
  /** Steps that the data suggests and the fit lacks. */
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
  noise: z.enum(NOISE_KINDS).optional(),
  outliers: z.union([z.number().min(2), z.literal(false)]).default(4),
  detectSteps: z.boolean().default(true),
});

function doubts({ series, midas, fit }: Omit<VelocityComparison, "warnings">): Warning[] {
  const warnings: Warning[] = [];
  const [first] = Object.values(fit.components);
  if (!first.noise) {
    warnings.push({
      code: "white-noise",
      message: "the fit's errors assume white noise, so the true errors are larger",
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
 * fit has flicker noise, rejects outliers, and has seasons, the steps that the data shows beyond
 * doubt and a logarithmic term after each large earthquake. What the data is too little for is left
 * out with a warning.
 */
export function compareVelocities(
  data: GnssSeries | Log | Frame,
  options?: CompareVelocitiesOptions,
): VelocityComparison {
  const { components, start, end, detectSteps, ...given } = parseOptions(
    "compareVelocities",
    optionsSchema,
    options,
  );
  const whole = stationOf(data, components);
  if (whole.series.length === 0) throw new KymoError("too-few-samples", "there are no positions");
  const series: GnssSeries = whole.series.cut({ start, end });
  if (series.length === 0) {
    throw new KymoError(
      "invalid-option",
      say`there is no observation between {start} and {end}; the data runs from ${rangeText(whole.series)}`,
    );
  }
  const steps: Steps = [given.steps, series.meridianSteps].flat();
  const { model, ...found } = stationModel(series, { ...given, steps }, detectSteps);
  const fitWith = (noise: VelocityOptions["noise"]): VelocityFit =>
    fitVelocity(series, { ...model, noise, outliers: given.outliers || undefined });
  const tried = given.noise ? fitWith(given.noise) : attempt(() => fitWith("flicker"));
  const robust = attempt(() => midasVelocity(series, { steps }));
  const result = {
    series,
    midas: robust instanceof KymoError ? undefined : robust,
    fit: tried instanceof KymoError ? fitWith("white") : tried,
    detectedSteps: found.detectedSteps,
    suggestedSteps: found.suggestedSteps,
  };
  const warnings: Warning[] = distinctWarnings([
    ...whole.warnings,
    ...series.warnings,
    ...(robust instanceof KymoError
      ? [{ code: "no-midas", ...joinPhrases([robust]) }]
      : robust.warnings),
    ...result.fit.warnings,
    ...found.warnings,
    ...doubts(result),
  ]);
  return { ...result, warnings };
}
