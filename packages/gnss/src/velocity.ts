import { KymoError, type Warning } from "@kymo/core";
import { parseOptions, say } from "@kymo/core/internal";
import * as z from "zod";
import { type ComponentFit, fitComponent } from "./component-fit";
import { type Epoch, epochSchema } from "./decimal-year";
import { distinctWarnings } from "./messages";
import { type Model, type ModelOptions, modelOf, modelSchema } from "./model";
import { NOISE_KINDS } from "./noise";
import { dateText } from "./rows";
import { GnssSeries } from "./series";

export interface VelocityOptions extends ModelOptions {
  /** The time of `position` and of phase zero. Default: the first observation's. */
  readonly reference?: Epoch | undefined;
  /**
   * `"white"` (default) takes the observations to be independent, which makes the errors far too
   * small for real stations. `"flicker"` estimates white plus flicker noise from the series, and
   * `"power-law"` also estimates the spectral index.
   */
  readonly noise?: "white" | "flicker" | "power-law" | undefined;
  /**
   * For white noise, `"scaled"` (default) multiplies the standard errors by the root of the reduced
   * chi-square, and `"formal"` takes the series' variances as they are.
   */
  readonly errors?: "scaled" | "formal" | undefined;
  /** Reject observations further than this many robust deviations from the model, such as 4. */
  readonly outliers?: number | undefined;
}

export interface VelocityFit {
  /** The unit of the velocities, such as `mm/yr`. Other estimates are in the series' unit. */
  readonly unit: string;
  /** The date of `position` and of phase zero. */
  readonly reference: string;
  readonly components: Readonly<Record<string, ComponentFit>>;
  /** The model at every time of the series, with the variances of the model's values. */
  readonly fitted: GnssSeries;
  /** Such as steps that were merged or passed over, and a tau that the data cannot determine. */
  readonly warnings: readonly Warning[];
}

const optionsSchema = modelSchema.extend({
  reference: epochSchema.optional(),
  noise: z.enum(NOISE_KINDS).default("white"),
  errors: z.enum(["scaled", "formal"]).default("scaled"),
  outliers: z.number().min(2).optional(),
});

/**
 * Fits each component on its own by least squares, weighted by the inverse variances if there are
 * any. A year is 365.25 days. Rows whose value or variance is NaN or infinite are left out and
 * counted. Throws if the data cannot determine the model.
 */
export function fitVelocity(series: GnssSeries, options?: VelocityOptions): VelocityFit {
  const parsed = parseOptions("fitVelocity", optionsSchema, options);
  const model: Model = modelOf(series, parsed);
  if (parsed.errors === "formal" && parsed.noise !== "white") {
    throw new KymoError(
      "invalid-option",
      say`formal errors hold only for white noise; omit {errors} or {noise}`,
    );
  }
  if (parsed.errors === "formal" && model.components.some(({ variances }) => !variances)) {
    throw new KymoError("invalid-option", "formal errors need variances, and the series has none");
  }
  const { unit, components } = series;
  const fits = model.components.map((component) => fitComponent(component, parsed));
  return {
    unit: `${unit || "1"}/yr`,
    reference: dateText(series, model.reference),
    components: Object.fromEntries(components.map((name, k) => [name, fits[k].result])),
    fitted: GnssSeries.fromFit(
      {
        time: series,
        fit: fits.map((own) => own.fitted),
        variances: fits.map((own) => own.variances),
      },
      { components, unit },
    ),
    warnings: distinctWarnings([model, ...fits].flatMap(({ warnings }) => warnings)),
  };
}
