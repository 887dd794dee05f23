import { convertTime, type Warning } from "@kymo/core";
import { counted, describeNames } from "@kymo/core/internal";
import { attempt } from "./attempt";
import { DAYS_A_YEAR } from "./decimal-year";
import { CERTAIN, findDecay, withDecays, withListedDecays } from "./find-decays";
import type { ModelOptions } from "./model";
import type { GnssSeries } from "./series";
import type { Steps } from "./steps";
import { type SuggestedStep, suggestSteps } from "./suggest-steps";

/** The terms that suit a station, with what was found in its data. */
export interface StationModel {
  readonly model: ModelOptions;
  /** Steps that only the data shows, and that the model has. */
  readonly detectedSteps: readonly SuggestedStep[];
  /** Weaker ones, which it lacks. */
  readonly suggestedSteps: readonly SuggestedStep[];
  readonly warnings: readonly Warning[];
}

/** Whether seasons can be told from the trend: about two years of data, in nine of the twelve months. */
function showsSeasons({ time, timescale, duration }: GnssSeries): boolean {
  const year: number = convertTime(DAYS_A_YEAR, "day", timescale);
  const months = new Set(time.map((t) => Math.floor((12 * (t - time[0])) / year) % 12));
  return duration >= 1.95 * year && months.size >= 9;
}

function suggestionsFor(series: GnssSeries, model: ModelOptions): SuggestedStep[] {
  const found = attempt(() => suggestSteps(series, model));
  return found instanceof Error ? [] : found;
}

/** The model with the steps that are beyond doubt, and with the decays shown if `findsDecays`. */
function detect(
  series: GnssSeries,
  model: ModelOptions,
  findsDecays: boolean,
): Omit<StationModel, "warnings"> {
  const found: SuggestedStep[] = suggestionsFor(series, model);
  const certain: SuggestedStep[] = found.filter(({ score }) => score >= CERTAIN);
  const steps: Steps = [model.steps ?? [], certain.map(({ date }) => date)].flat();
  // With all those steps in the model, a second step is not taken for a decay of the first.
  const start: string | undefined = findsDecays
    ? findDecay(series, { ...model, steps })
    : undefined;
  if (start === undefined) {
    const suggestedSteps: SuggestedStep[] = found.filter(({ score }) => score < CERTAIN);
    return { model: { ...model, steps }, detectedSteps: certain, suggestedSteps };
  }
  // A decay that the model lacks looks like a row of steps, so the search starts over.
  const { postseismic } = withDecays(series, { ...model, steps }, start);
  const later = detect(series, { ...model, postseismic }, true);
  const all = [...certain.filter(({ date }) => date === start), ...later.detectedSteps];
  return { ...later, detectedSteps: all.sort((a, b) => a.date.localeCompare(b.date)) };
}

/** Completes the given terms. With `detectSteps`, it adds those that the data shows beyond doubt. */
export function stationModel(
  series: GnssSeries,
  given: ModelOptions,
  detectSteps: boolean,
): StationModel {
  const seasons: boolean = showsSeasons(series);
  const { steps = [], annual = seasons, semiannual = seasons, postseismic } = given;
  const asked: ModelOptions = { steps, annual, semiannual, postseismic };
  const known: ModelOptions = postseismic ? asked : withListedDecays(series, asked);
  const result: Omit<StationModel, "warnings"> = detectSteps
    ? detect(series, known, !known.postseismic)
    : { model: known, detectedSteps: [], suggestedSteps: suggestionsFor(series, known) };
  const [detected, suggested] = [result.detectedSteps, result.suggestedSteps].map((own) =>
    own.map(({ date }) => date),
  );
  const warnings: Warning[] = [];
  if (!annual && !seasons) {
    warnings.push({
      code: "no-seasons",
      message: "the data covers too little of the seasons to fit them, so they may bias the fit",
    });
  }
  if (detected.length > 0) {
    warnings.push({
      code: "detected-steps",
      count: detected.length,
      message: `the fit includes ${counted(detected.length, "unlisted step")} that the data shows clearly (${describeNames(detected)})`,
    });
  }
  if (suggested.length > 0) {
    warnings.push({
      code: "unlisted-steps",
      count: suggested.length,
      message: `the fit lacks ${counted(suggested.length, "step")} that the data suggests (${describeNames(suggested)}); add the real ones, since they can bias it`,
    });
  }
  return { ...result, warnings };
}
