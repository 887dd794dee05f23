import {
  type AccelChoice,
  type AccelReport,
  type AccelRunOptions,
  chooseAccelSignals,
  findAccelRuns,
} from "@kymo/accel";
import { KymoError, type Log, Series } from "@kymo/core";
import { parseLength } from "@kymo/vehicle";
import { carriedWarnings } from "../carried-warnings";
import type { compute as computeFormula } from "../results";

/** The flags that say how to find acceleration runs. Lengths are text, such as `60ft`. */
export interface RunFlags
  extends Omit<AccelRunOptions, "targetDist" | "startOffset" | "splits" | "tyreRadius"> {
  readonly speed?: readonly string[];
  readonly torque?: string | false;
  readonly power?: string;
  readonly distance?: string | number;
  readonly startOffset?: string | number;
  readonly splits?: ReadonlyArray<string | number>;
  readonly tyreRadius?: string | number;
}

function inMetres(flag: string, length: string | number): number {
  try {
    return parseLength(String(length));
  } catch (error) {
    throw new KymoError("invalid-option", `${flag}: ${(error as Error).message}`);
  }
}

function runOptions(flags: RunFlags): AccelRunOptions {
  const { speedUnit, torqueThreshold, speedThreshold, restSpeed, maxTime, gearRatio } = flags;
  const optional = (flag: string, length: string | number | undefined): number | undefined =>
    length === undefined ? undefined : inMetres(flag, length);
  return {
    speedUnit,
    startOffset: optional("--start-offset", flags.startOffset),
    torqueThreshold,
    speedThreshold,
    restSpeed,
    splits: flags.splits?.map((length) => inMetres("--splits", length)),
    targetDist: optional("--distance", flags.distance),
    maxTime,
    gearRatio,
    tyreRadius: optional("--tyre-radius", flags.tyreRadius),
  };
}

/** The formulas among the flags. */
export function runFormulas({ speed, torque, power }: RunFlags): string[] {
  return [speed ?? [], torque || [], power ?? []].flat();
}

/** Refuses flags that would be wrong for any log. Returns those that concern runs, lengths in metres. */
export async function checkRunFlags(flags: RunFlags): Promise<RunFlags> {
  for (const formula of runFormulas(flags))
    (await import("@kymo/formula")).formulaChannels(formula);
  const options: AccelRunOptions = runOptions(flags);
  if (Object.values(options).some((value) => value !== undefined)) {
    findAccelRuns({ speed: new Series([0, 1, 2], [0, 0, 0], { unit: "m/s" }) }, options);
  }
  const { speed, torque, power } = flags;
  const { targetDist, ...shared } = options;
  return { speed, torque, power, distance: targetDist, ...shared };
}

/**
 * The runs of a log and the channels that gave them, with the warnings of reading it first. The formula
 * parser is slow to load, so callers pass `compute`, which only flags that hold formulas need.
 */
export function findRuns(
  log: Log,
  flags: RunFlags,
  compute: typeof computeFormula | undefined,
): AccelReport & AccelChoice {
  const options: AccelRunOptions = runOptions(flags);
  const { speedUnit, gearRatio, tyreRadius } = options;
  const { speed, torque, power } = flags;
  const computed: Series[] = [];
  const choice: AccelChoice = chooseAccelSignals(log, {
    speed,
    torque,
    power,
    speedUnit,
    gearRatio,
    tyreRadius,
    resolve: (from, formula) => {
      const series: Series = compute?.(from, formula, {}) ?? from.get(formula);
      computed.push(series);
      return series;
    },
  });
  const found: AccelReport = findAccelRuns(choice.signals, options);
  return {
    ...choice,
    ...found,
    warnings: [
      ...log.warnings,
      ...carriedWarnings(computed),
      ...choice.warnings,
      ...found.warnings,
    ],
  };
}
