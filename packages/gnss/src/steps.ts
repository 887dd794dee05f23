import { KymoError, type TimeAxis, type Warning } from "@kymo/core";
import { countBefore, counted, describeNames, excerpt, say } from "@kymo/core/internal";
import * as z from "zod";
import { type Epoch, epochSchema, resolveEpoch, yearWarnings } from "./decimal-year";
import { rangeText } from "./messages";
import type { CatalogueStep, StepCatalogue } from "./read/step-catalogue";
import { dateText } from "./rows";
import type { GnssSeries } from "./series";

/** A catalogue from `parseSteps`, or a list of dates, decimal years and catalogues. */
export type Steps = StepCatalogue | ReadonlyArray<Epoch | StepCatalogue>;

/** A step at a time on the series' clock, with the catalogue's rows for that day. */
export interface Step {
  readonly at: number;
  readonly date: string;
  readonly entries: readonly CatalogueStep[];
}

export interface StepList {
  readonly steps: readonly Step[];
  readonly warnings: readonly Warning[];
}

function isCatalogue(value: unknown): value is StepCatalogue {
  return Array.isArray((value as StepCatalogue | undefined)?.entries);
}

const catalogueSchema = z.custom<StepCatalogue>(isCatalogue);

export const stepsSchema: z.ZodType<Steps> = z.union(
  [catalogueSchema, z.array(z.union([catalogueSchema, epochSchema]))],
  { error: "expected the result of parseSteps, or a list of dates or of { year: 2011.125 }" },
);

function stepAt(series: GnssSeries, epoch: Epoch, entries: readonly CatalogueStep[] = []): Step {
  const at: number = resolveEpoch(series, epoch);
  if (Number.isFinite(at)) return { at, date: dateText(series, at), entries };
  throw new KymoError("invalid-option", say`{steps} has ${at}, which is not a finite time`);
}

/** The catalogue's steps for the series' station, one for each day, in order of time. */
function fromCatalogue(series: GnssSeries, catalogue: StepCatalogue): StepList {
  const station: string | undefined = catalogue.station ?? series.station?.toUpperCase();
  if (station === undefined) {
    throw new KymoError(
      "ambiguous-input",
      say`the series does not name its station, so its rows in the step catalogue are unknown; set {station} for the catalogue`,
    );
  }
  const own: CatalogueStep[] = catalogue.entries.filter((entry) => entry.station === station);
  const days: string[] = [...new Set(own.map(({ date }) => date))].sort();
  const absent: Warning = {
    code: "station-not-listed",
    ...say`the step catalogue has no row for the station ${excerpt(station)}; if it is listed under another name, set {station} for the catalogue`,
  };
  const on = (day: string): CatalogueStep[] => own.filter(({ date }) => date === day);
  return {
    steps: days.map((day) => stepAt(series, day, on(day))),
    warnings: [...(catalogue.warnings ?? []), ...(own.length === 0 ? [absent] : [])],
  };
}

/** The option `steps` as times on the series' clock, in the order given. */
export function resolveSteps(series: GnssSeries, given: Steps): StepList {
  const items: ReadonlyArray<Epoch | StepCatalogue> = isCatalogue(given) ? [given] : given;
  const lists: StepList[] = items.map((item) =>
    isCatalogue(item)
      ? fromCatalogue(series, item)
      : { steps: [stepAt(series, item)], warnings: yearWarnings(series, [item]) },
  );
  return {
    steps: lists.flatMap((list) => list.steps),
    warnings: lists.flatMap((list) => list.warnings),
  };
}

/** The index of the first time that is after the step. A time at its very moment is after it. */
function rowAfter(time: Float64Array, { at }: Step): number {
  return countBefore(time, at);
}

/** The steps with data on both sides. `axis` holds the times of the usable observations. */
export function stepsInside(axis: TimeAxis, steps: readonly Step[]): StepList {
  const { time } = axis;
  const isInside = (step: Step): boolean => ![0, time.length].includes(rowAfter(time, step));
  const outside: string[] = steps.filter((step) => !isInside(step)).map(({ date }) => date);
  const inside: Step[] = steps.filter(isInside);
  if (outside.length === 0 || time.length === 0) return { steps: inside, warnings: [] };
  const message = `passed over ${counted(outside.length, "step")} without data on both sides (${describeNames(outside)}); the data runs from ${rangeText(axis)}`;
  return { steps: inside, warnings: [{ code: "step-outside", message, count: outside.length }] };
}

/**
 * The steps that a fit can determine, in the order given: those inside the data, with any that have
 * no observation between them merged into the earliest.
 */
export function separableSteps(axis: TimeAxis, steps: readonly Step[]): StepList {
  const inside: StepList = stepsInside(axis, steps);
  const byRow = new Map<number, Step>();
  const merged: string[] = [];
  for (const step of inside.steps) {
    const row: number = rowAfter(axis.time, step);
    const other: Step | undefined = byRow.get(row);
    if (other) {
      const [early, late] = other.at <= step.at ? [other, step] : [step, other];
      merged.push(`${late.date} into ${early.date}`);
      byRow.set(row, { ...early, entries: [...early.entries, ...late.entries] });
    } else byRow.set(row, step);
  }
  const message = `merged steps that have no observation between them: ${describeNames(merged)}`;
  const own: Warning[] = [{ code: "steps-merged", message, count: merged.length }];
  return {
    steps: [...byRow.values()],
    warnings: [...inside.warnings, ...(merged.length > 0 ? own : [])],
  };
}
