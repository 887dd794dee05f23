import { type AccelReport, type AccelRunOptions, findAccelRuns, PER_DEFAULTS } from "@kymo/accel";
import { KymoError, Log, Series, type Warning } from "@kymo/core";
import { evaluateFormula, formulaChannels } from "@kymo/formula";
import { inFlagTerms } from "../read-flags";

/** The flags that say how to find acceleration runs. */
export interface RunFlags {
  readonly speed?: readonly string[];
  readonly torque?: string;
  readonly speedUnit?: string;
  readonly distance?: number;
  readonly startOffset?: number;
  readonly torqueThreshold?: number;
  readonly speedThreshold?: number;
  readonly restSpeed?: number;
  readonly splits?: readonly number[];
}

const PER_WHEELS: string = "pcm.wheelSpeeds.";

function runOptions(flags: RunFlags): AccelRunOptions {
  const { speedUnit, startOffset, torqueThreshold, speedThreshold, restSpeed, splits } = flags;
  const targetDist: number | undefined = flags.distance;
  return { speedUnit, startOffset, torqueThreshold, speedThreshold, restSpeed, splits, targetDist };
}

/** Refuses flags that would be wrong for any log, and returns only those that concern runs. */
export function checkRunFlags(flags: RunFlags): RunFlags {
  const { speed, torque, distance } = flags;
  for (const formula of [speed ?? [], torque ?? []].flat()) formulaChannels(formula);
  const rest = (unit: string): Series => new Series([0, 1, 2], [0, 0, 0], { unit });
  findAccelRuns({ speed: rest("m/s"), torque: rest("Nm") }, runOptions(flags));
  const { targetDist: _, ...shared } = runOptions(flags);
  return { speed, torque, distance, ...shared } as RunFlags;
}

/** The runs of a log, with the warnings of reading it and of finding them. */
export function findRuns(log: Log, flags: RunFlags): AccelReport & { readonly torque: Series } {
  const isPer: boolean = log.format === "per" || log.has(PER_DEFAULTS.torque);
  if (!isPer && !(flags.speed && flags.torque)) {
    throw new KymoError(
      "invalid-option",
      "name the channels with --speed and --torque; `kymo info` lists them",
    );
  }
  const assumed: Set<string> = new Set();
  const speed: Series[] = (flags.speed ?? PER_DEFAULTS.speed).map((formula) => {
    const inputs: Series[] = formulaChannels(formula, { names: log.names }).map((name) => {
      const channel: Series = log.get(name);
      if (channel.unit || flags.speedUnit || !name.startsWith(PER_WHEELS)) return channel;
      assumed.add(name);
      return channel.withInfo({ unit: PER_DEFAULTS.speedUnit });
    });
    const result: Series = evaluateFormula(new Log(inputs), formula);
    if (result.unit || flags.speedUnit) return result;
    throw new KymoError(
      "unknown-unit",
      `${formula} has no unit; give it with --speed-unit (km/h, mph or m/s)`,
    );
  });
  const torque: Series = evaluateFormula(log, flags.torque ?? PER_DEFAULTS.torque);
  const found: AccelReport = findAccelRuns({ speed, torque }, runOptions(flags));
  const note: Warning = {
    code: "assumed-unit",
    message: "PER wheel speeds are taken as mph; --speed-unit overrides that",
  };
  const own: Warning[] = found.warnings.map((warning) => ({
    ...warning,
    message: inFlagTerms(warning.message),
  }));
  return {
    ...found,
    torque,
    warnings: [...log.warnings, ...(assumed.size > 0 ? [note] : []), ...own],
  };
}
