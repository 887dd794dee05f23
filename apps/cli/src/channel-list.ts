import { KymoError, type Log, type Series } from "@kymo/core";
import { matchesWildcard } from "@kymo/core/internal";
import { formulaChannels } from "@kymo/formula";
import type { GapFlags } from "./flags";
import { compute } from "./results";

/** Splits at the commas outside quotes and brackets, so that `max(a, b)` stays whole. */
function splitList(text: string): string[] {
  const items: string[] = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|./gs)) {
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

const DEFINITION = /^([\p{L}\p{M}\p{N}_. ]+?)\s*=(?!=)(.+)$/su;

/** The channels that lists of names and wildcards pick. A name that picks none is an error. */
export function matchNames(log: Log, lists: readonly string[]): Set<Series> {
  const items: string[] = lists.flatMap((list) => (log.has(list) ? [list] : splitList(list)));
  return new Set(
    items.flatMap((item) => {
      const fitting: Series[] = log.has(item) ? [] : log.match(item);
      return fitting.length > 0 ? fitting : [log.get(item)];
    }),
  );
}

function resolveItem(log: Log, item: string, flags: GapFlags): Series[] {
  if (log.has(item)) return [log.get(item)];
  const [, name, formula] = DEFINITION.exec(item) ?? [];
  if (name) return [compute(log, formula.trim(), flags, name)];
  const fitting: Series[] = log.match(item);
  // No formula starts or ends with a star, so the error should be about a missing channel.
  if (fitting.length === 0 && /^\*|\*$/.test(item)) return [log.get(item)];
  if (fitting.length === 0) return [compute(log, item, flags)];
  try {
    // `a*b` is a product where both exist, even if it also fits a channel named `ab`.
    return [compute(log, item, flags)];
  } catch (error) {
    if (error instanceof KymoError) return fitting;
    throw error;
  }
}

/** The channels that a user lists: names, wildcards, formulas or `name = formula`, split at commas. */
export function resolveChannelList(
  log: Log,
  lists: readonly string[],
  flags: GapFlags = {},
): Series[] {
  const items: string[] = lists.flatMap((list) => (log.has(list) ? [list] : splitList(list)));
  if (items.length === 0) throw new KymoError("invalid-option", "the list of channels is empty");
  return [...new Set(items.flatMap((item) => resolveItem(log, item, flags)))];
}

/** Whether a formula such as `time > 5` names no channel, and so takes its times from all of them. */
function readsOnlyTime(formula: string): boolean {
  const names: string[] = formulaChannels(formula);
  return names.includes("time") && names.every((name) => name === "time" || name === formula);
}

/** A test for every name that `resolveChannelList` could read, whichever channels the log has. */
export function mayBeListed(lists: readonly string[]): (name: string) => boolean {
  const items: string[] = lists.flatMap(splitList);
  const formulas: string[] = items.flatMap((item) => [
    item,
    DEFINITION.exec(item)?.[2].trim() ?? item,
  ]);
  if (formulas.some(readsOnlyTime)) return () => true;
  const names = new Set<string>([...lists, ...formulas.flatMap((text) => formulaChannels(text))]);
  const wildcards: string[] = items.filter((item) => /[*?]/.test(item));
  return (name) => names.has(name) || wildcards.some((wildcard) => matchesWildcard(name, wildcard));
}
