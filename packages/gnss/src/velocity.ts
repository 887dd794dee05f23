import { convertTime, KymoError, type Warning } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { type ComponentFit, fitComponent, type Model, type Term } from "./component-fit";
import { DAYS_A_YEAR, type Epoch, epochSchema, resolveEpoch, yearWarnings } from "./decimal-year";
import { valuesOf } from "./parts";
import { dateText } from "./rows";
import { GnssSeries, isGnss } from "./series";
import {
  distinctWarnings,
  resolveSteps,
  type Step,
  type StepList,
  type Steps,
  separableSteps,
  stepsSchema,
} from "./steps";

export interface VelocityOptions {
  /** Fit a sine and a cosine with a period of one year. */
  readonly annual?: boolean | undefined;
  /** The same with a period of half a year. */
  readonly semiannual?: boolean | undefined;
  /** Fit a jump at each date. An observation at exactly that moment is after the jump. */
  readonly steps?: Steps | undefined;
  /** The time of `position` and of phase zero. Default: the first observation's. */
  readonly reference?: Epoch | undefined;
  /**
   * `"scaled"` (default) multiplies the standard errors by the root of the reduced chi-square;
   * `"formal"` takes the series' variances as they are. Both assume white noise.
   */
  readonly errors?: "scaled" | "formal" | undefined;
}

export interface VelocityFit {
  /** The unit of the velocities, such as `mm/yr`. Other estimates are in the series' unit. */
  readonly unit: string;
  /** The date of `position` and of phase zero. */
  readonly reference: string;
  readonly components: Readonly<Record<string, ComponentFit>>;
  /** The model at every time of the series, with the variances of the model's values. */
  readonly fitted: GnssSeries;
  /** Steps that were merged or passed over, and numbers that look like decimal years. */
  readonly warnings: readonly Warning[];
}

const optionsSchema = z.strictObject({
  annual: z.boolean().default(false),
  semiannual: z.boolean().default(false),
  steps: stepsSchema.default([]),
  reference: epochSchema.optional(),
  errors: z.enum(["scaled", "formal"]).default("scaled"),
});

function finiteTime(series: GnssSeries, epoch: Epoch): number {
  const time: number = resolveEpoch(series, epoch);
  if (Number.isFinite(time)) return time;
  throw new KymoError("invalid-option", `fitVelocity: ${time} is not a finite time`);
}

/**
 * Fits each component on its own by least squares, weighted by the inverse variances if there are
 * any. A year is 365.25 days. Rows whose value or variance is NaN or infinite are left out and
 * counted. Throws if the data cannot determine the model.
 */
export function fitVelocity(series: GnssSeries, options?: VelocityOptions): VelocityFit {
  const parsed = parseOptions("fitVelocity", optionsSchema, options);
  if (!isGnss(series)) {
    throw new KymoError(
      "invalid-data",
      "expected a GnssSeries; make one with GnssSeries.fromFrame",
    );
  }
  const { time, timescale, unit, components } = series;
  const values = valuesOf(series.parts);
  if (parsed.errors === "formal" && !values.variances) {
    throw new KymoError("invalid-option", "formal errors need variances, and the series has none");
  }
  const reference: number = finiteTime(series, parsed.reference ?? time[0] ?? 0);
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const years: Float64Array = time.map((t) => (t - reference) / year);
  const waves = (name: "annual" | "semiannual", cycles: number): Term[] =>
    (parsed[name] ? (["sin", "cos"] as const) : []).map((wave) => ({
      name: `${name} ${wave}`,
      basis: years.map((t) => Math[wave](2 * Math.PI * cycles * t)),
    }));
  const given: StepList = resolveSteps(series, parsed.steps);
  const placed: StepList[] = values.components.map((own, k) => {
    const usable = time.filter((_, i) => Number.isFinite(own[i] + (values.variances?.[k][i] ?? 0)));
    return separableSteps({ time: usable, timescale, origin: series.origin }, given.steps);
  });
  const stepTerm = ({ at, date }: Step): Term => ({
    name: `step at ${date}`,
    date,
    basis: time.map((t) => Number(t >= at)),
  });
  const model = (k: number): Model => ({
    axis: series,
    isScaled: parsed.errors === "scaled",
    terms: [
      { name: "position", basis: time.map(() => 1) },
      { name: "velocity", basis: years },
      ...waves("annual", 1),
      ...waves("semiannual", 2),
      ...placed[k].steps.map(stepTerm),
    ],
  });
  const fits = components.map((name, k) =>
    fitComponent(model(k), {
      name,
      values: values.components[k],
      variances: values.variances?.[k],
    }),
  );
  return {
    unit: `${unit || "1"}/yr`,
    reference: dateText(series, reference),
    components: Object.fromEntries(components.map((name, k) => [name, fits[k].result])),
    fitted: GnssSeries.fromFit(
      {
        time: series,
        fit: fits.map((own) => own.fitted),
        variances: fits.map((own) => own.variances),
      },
      { components, unit },
    ),
    warnings: distinctWarnings([
      ...yearWarnings(series, [parsed.reference]),
      ...[given, ...placed].flatMap((list) => list.warnings),
    ]),
  };
}
