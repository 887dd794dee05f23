import { InvalidArgumentError } from "commander";

const FROM_START = "start+";

export function parseNumber(text: string): number {
  const value: number = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Expected a number.");
}

export function splitAtCommas(text: string): string[] {
  return text.split(",");
}

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/**
 * A time on the log's clock, as text that core reads: seconds (`36`), a duration (`1.5min`) or an
 * ISO date. A bare number gets its unit here, so that it means the same on every timescale.
 */
export function parseInstant(text: string): string {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return `${Number(text)} s`;
  const [, offset] = /^\s*start\s*\+\s*([\d.][^:]*)$/i.exec(text) ?? [];
  if (offset !== undefined) return FROM_START + parseInstant(offset);
  if (/^\s*[+-]?\.?\d/.test(text)) return text.trim();
  throw new InvalidArgumentError(
    "Expected seconds, a duration such as 90s, start+90s, a time of day or a date such as 2011-03-11T05:46.",
  );
}

/** Whether `--from` or `--to` is a time of day, such as `14:30`. */
export function isTimeOfDay(text: string | undefined): boolean {
  return /^\d\d?:/.test(text ?? "");
}

/** The duration in a `--from` or `--to` that counts from the log's start, such as `start+90s`. */
export function offsetFromStart(text: string | undefined): string | undefined {
  return text?.startsWith(FROM_START) ? text.slice(FROM_START.length) : undefined;
}

/** Whether the log's start must be known to place this `--from` or `--to`, or to warn of it. */
export function needsLogStart(text: string | undefined): boolean {
  return isTimeOfDay(text) || offsetFromStart(text) !== undefined || text?.[0] === "+";
}

/** What `--from` and `--to` give, through `parseInstant`. */
export interface RangeFlags {
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

export function parsePositive(text: string): number {
  const value: number = parseNumber(text);
  if (value > 0) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

/** What `--max-gap` gives, through `parseGap`. */
export interface GapFlags {
  readonly maxGap?: string | number;
}

/** Seconds, a duration, or `inf` for no limit. */
export function parseGap(text: string): string | number {
  if (/^inf(inity)?$/i.test(text.trim())) return Infinity;
  if (/^\s*[+-]?\.?\d/.test(text)) return parseInstant(text);
  throw new InvalidArgumentError("Expected seconds, a duration such as 90s, or inf.");
}
