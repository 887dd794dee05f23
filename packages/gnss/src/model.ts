import { convertTime, KymoError, type TimeAxis, type Warning } from "@kymo/core";
import { durationSchema, resolveDuration, say } from "@kymo/core/internal";
import * as z from "zod";
import { DAYS_A_YEAR, type Epoch, epochSchema, resolveEpoch, yearWarnings } from "./decimal-year";
import { valuesOf } from "./parts";
import type { Decay, Postseismic } from "./postseismic";
import { dateText } from "./rows";
import { checkGnss, type GnssSeries } from "./series";
import {
  resolveSteps,
  type Step,
  type StepList,
  type Steps,
  separableSteps,
  stepsSchema,
} from "./steps";

/** What is fitted besides a straight line. */
export interface ModelOptions {
  /** Fit a sine and a cosine with a period of one year. */
  readonly annual?: boolean | undefined;
  /** The same with a period of half a year. */
  readonly semiannual?: boolean | undefined;
  /** Fit a jump at each date. An observation at exactly that moment is after the jump. */
  readonly steps?: Steps | undefined;
  /** Fit a step and a motion that dies away after each of these earthquakes. */
  readonly postseismic?: readonly Postseismic[] | undefined;
}

export const modelSchema = z.strictObject({
  annual: z.boolean().default(false),
  semiannual: z.boolean().default(false),
  steps: stepsSchema.default([]),
  postseismic: z
    .array(
      z.strictObject({
        at: epochSchema,
        kind: z.enum(["log", "exp"]),
        tau: durationSchema.optional(),
      }),
    )
    .default([]),
});

/** One column of the design matrix. Only a step has a `date`. */
export interface Term {
  readonly name: string;
  readonly basis: Float64Array;
  readonly date?: string;
}

/** One component of a series, and the model to fit to it. */
export interface Component {
  readonly name: string;
  readonly axis: TimeAxis;
  readonly values: Float64Array;
  readonly variances: Float64Array | undefined;
  /** The rows whose value and variance are finite. */
  readonly rows: readonly number[];
  readonly terms: readonly Term[];
  readonly decays: readonly Decay[];
}

export interface Model {
  /** The time of `position` and of phase zero. */
  readonly reference: number;
  readonly components: readonly Component[];
  readonly warnings: readonly Warning[];
}

export function stepTerm({ time }: TimeAxis, { at, date }: Pick<Step, "at" | "date">): Term {
  return { name: `step at ${date}`, date, basis: time.map((t) => Number(t >= at)) };
}

function finiteTime(series: GnssSeries, epoch: Epoch): number {
  const time: number = resolveEpoch(series, epoch);
  if (Number.isFinite(time)) return time;
  throw new KymoError("invalid-option", `${time} is not a finite time`);
}

export function decayOf(series: GnssSeries, { at: epoch, kind, tau }: Postseismic): Decay & Step {
  const at: number = finiteTime(series, epoch);
  const day: number = convertTime(1, "day", series.timescale);
  return {
    at,
    kind,
    date: dateText(series, at),
    entries: [],
    days: series.time.map((t) => Math.max(t - at, 0) / day),
    tau: tau === undefined ? undefined : resolveDuration(series, tau, { name: "tau" }) / day,
  };
}

export function modelOf(
  series: GnssSeries,
  options: ModelOptions & { readonly reference?: Epoch | undefined },
): Model {
  checkGnss(series);
  const { time, timescale, origin } = series;
  const { steps = [], postseismic = [] } = options;
  const reference: number = finiteTime(series, options.reference ?? time[0] ?? 0);
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const years: Float64Array = time.map((t) => (t - reference) / year);
  const waves = (name: "annual" | "semiannual", cycles: number): Term[] =>
    (options[name] ? (["sin", "cos"] as const) : []).map((wave) => ({
      name: `${name} ${wave}`,
      basis: years.map((t) => Math[wave](2 * Math.PI * cycles * t)),
    }));
  const smooth: Term[] = [
    { name: "position", basis: time.map(() => 1) },
    { name: "velocity", basis: years },
    ...waves("annual", 1),
    ...waves("semiannual", 2),
  ];
  const given: StepList = resolveSteps(series, steps);
  const quakes = postseismic.map((own) => decayOf(series, own));
  const warnings: Warning[] = [
    ...yearWarnings(series, [options.reference, ...postseismic.map(({ at }) => at)]),
    ...given.warnings,
  ];
  const all = valuesOf(series.parts);
  const components = series.components.map((name, k): Component => {
    const [values, variances] = [all.components[k], all.variances?.[k]];
    const rows: number[] = Array.from(values.keys()).filter(
      (row) => Number.isFinite(values[row]) && Number.isFinite(variances?.[row] ?? 1),
    );
    const usable = Float64Array.from(rows, (row) => time[row]);
    const last: number = usable[usable.length - 1];
    const decays = quakes.filter(({ at }) => at < last);
    for (const { date } of quakes.filter(({ at }) => at >= last)) {
      warnings.push({
        code: "postseismic-outside",
        ...say`passed over the {postseismic} term at ${date}, since there is no data after it`,
      });
    }
    // An earthquake before the data still moves the station, but its step cannot be seen.
    const wanted: Step[] = [...given.steps];
    for (const quake of decays) {
      if (quake.at > usable[0] && !wanted.some(({ at }) => at === quake.at)) wanted.push(quake);
    }
    const placed: StepList = separableSteps({ time: usable, timescale, origin }, wanted);
    warnings.push(...placed.warnings);
    const terms: Term[] = [...smooth, ...placed.steps.map((step) => stepTerm(series, step))];
    return { name, axis: series, values, variances, rows, terms, decays };
  });
  return { reference, components, warnings };
}
