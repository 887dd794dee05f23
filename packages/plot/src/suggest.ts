import type { Log, Series } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";

export interface SuggestPlotsOptions {
  /** Plots to put first, each a list of channel names. Names that the log lacks are left out. */
  readonly leading?: ReadonlyArray<readonly string[]> | undefined;
}

const optionsSchema = z.strictObject({ leading: z.array(z.array(z.string())).default([]) });

const MOST_PLOTS = 4;
const MOST_LINES = 4;

/** Counters, clocks and quality figures, which say little about what was measured. */
const BOOKKEEPING = /^(record|row|index|lap)$|time|_(var|cov)$|diag|sats?$|satellites/i;

function varies({ values }: Series): boolean {
  const first: number | undefined = values.find((value) => !Number.isNaN(value));
  return values.some((value) => value !== first && !Number.isNaN(value));
}

/** A key that numbered channels such as `cellV[1]` and `cellV[2]` share, if one axis suits them. */
function familyOf(log: Log, name: string): string {
  const { unit, states } = log.get(name);
  return JSON.stringify([name.replace(/[[(]\d+[\])]/g, "[]"), unit, states]);
}

/**
 * Chooses channels for a first look at a log, as a list of names for each of up to four plots. It
 * takes the first channels that vary, skips counters and clocks, and puts numbered channels together.
 */
export function suggestPlots(log: Log, options?: SuggestPlotsOptions): string[][] {
  const { leading } = parseOptions("suggestPlots", optionsSchema, options);
  const plots: string[][] = leading
    .map((names) => log.names.filter((name) => names.includes(name)))
    .filter((names) => names.length > 0);
  const filled: string[] = log.names.filter((name) => log.get(name).length > 0);
  const measured: string[] = filled.filter(
    (name) => !BOOKKEEPING.test(name) && varies(log.get(name)),
  );
  for (const name of measured.length > 0 ? measured : filled) {
    if (plots.some((names) => names.includes(name))) continue;
    const key: string = familyOf(log, name);
    const family: string[] | undefined = plots.find(([first]) => familyOf(log, first) === key);
    if (family && family.length < MOST_LINES) family.push(name);
    else if (!family && plots.length < MOST_PLOTS) plots.push([name]);
  }
  return plots;
}
