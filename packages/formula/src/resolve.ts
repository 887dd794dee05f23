import { type ChannelInfo, KymoError } from "@kymo/core";
import { unknownChannel } from "@kymo/core/internal";
import { FormulaError, invalid, type Place } from "./error";
import { parse } from "./parse";
import { namesIn, type Plan, plan } from "./plan";
import { quoteChannel } from "./quote";
import { isTime } from "./syntax";

export function checkText(formula: unknown): void {
  if (typeof formula === "string") return;
  throw new KymoError("invalid-formula", `the formula is of type ${typeof formula}; expected text`);
}

function missing(name: string, place: Place, channels: readonly ChannelInfo[]): FormulaError {
  return new FormulaError("unknown-channel", unknownChannel(name, channels).message, place);
}

/**
 * A clearer error for the case where a channel's name was written without the quotes that it needs.
 */
function lacksQuotes(error: FormulaError, names: readonly string[]): FormulaError | undefined {
  const { formula, position } = error;
  for (const name of [...names].sort((a, b) => b.length - a.length)) {
    const start: number = formula.lastIndexOf(name, position.start);
    const end: number = start + name.length;
    const holdsFault: boolean = end > position.start && end >= position.end;
    // In `Throttle % * 2` the name's last character passes for an operator, and the fault follows it.
    const leadsToFault: boolean = name.endsWith("%") && !formula.slice(end, position.start).trim();
    if (start < 0 || !(holdsFault || leadsToFault)) continue;
    if (/["']/.test(formula.charAt(start - 1)) || quoteChannel(name) === name) continue;
    const problem = `inside a formula this name needs quotes: ${quoteChannel(name)}`;
    return invalid(problem, { formula, start, end });
  }
  return undefined;
}

/** Whether text that is no valid formula looks like one name: `GPS Sped`, `VW_Avg(2)`, `wheel-fl`. */
function isMisspeltName(text: string, names: readonly string[]): boolean {
  if (/^[\p{L}\p{N}_]+( [\p{L}\p{N}_]+)*$/u.test(text)) return !/\b(and|or|not)\b/.test(text);
  const stem: string | undefined = /^[^(-]+[(-](?=[\p{L}\p{N}_-]+\)?$)/u.exec(text)?.[0];
  return stem !== undefined && names.some((name) => name.startsWith(stem));
}

/** The plan of a formula, with every name checked against the available channels. */
export function resolve(formula: string, channels: readonly ChannelInfo[]): Plan {
  const names: string[] = channels.map(({ name }) => name as string);
  const known = new Set<string>(names);
  const whole: Place = { formula, start: 0, end: formula.length };
  const exact: string | undefined = [formula, formula.trim()].find((text) => known.has(text));
  if (exact !== undefined) return { kind: "name", place: whole, name: exact, isQuoted: false };
  try {
    const result: Plan = plan(parse(formula));
    if (typeof result === "number") throw invalid("the formula reads no channel", whole);
    const unknown = namesIn(result).find((each) => !known.has(each.name) && !isTime(each));
    if (unknown) throw missing(unknown.name, unknown.place, channels);
    return result;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    if (isMisspeltName(formula.trim(), names)) throw missing(formula.trim(), whole, channels);
    throw lacksQuotes(error, names) ?? error;
  }
}
