import type { ChannelInfo } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { FormulaError } from "./error";
import { parse } from "./parse";
import { namesIn, type Plan, plan } from "./plan";
import { checkText, resolve } from "./resolve";

const optionsSchema = z.strictObject({ names: z.array(z.string()).optional() });

function mentions(step: Plan): string[] {
  return namesIn(step).map(({ name }) => name);
}

function candidates(formula: string): string[] {
  const whole: string[] = [formula, formula.trim()];
  // Skip the parser for a bare name, because starting it would noticeably delay a command.
  if (/^[A-Za-z_][\w.]*$/.test(formula)) return whole;
  try {
    return [...whole, ...mentions(plan(parse(formula)))];
  } catch (error) {
    if (error instanceof FormulaError) return whole;
    throw error;
  }
}

/**
 * The names of the channels that a formula reads, each once.
 *
 * Any text may itself be a channel's name, so without `names` the result holds every name that the
 * formula could read, the whole text first: `a-b` gives `a-b`, `a` and `b`. Load those that exist.
 * If `names` lists the available channels, the result is exact and a faulty formula throws.
 * A formula that reads only `time` takes its times from whichever channels are loaded.
 */
export function formulaChannels(
  formula: string,
  options?: { readonly names?: readonly string[] | undefined },
): string[] {
  const { names } = parseOptions("formulaChannels", optionsSchema, options);
  checkText(formula);
  const channels: ChannelInfo[] | undefined = names?.map((name) => ({ name }));
  if (!channels) return [...new Set(candidates(formula))];
  return [...new Set(mentions(resolve(formula, channels)))].filter((name) => names?.includes(name));
}
