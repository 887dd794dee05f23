import { type Clock, convertTime, dateAt, formatDate, unitFactor } from "@kymo/core";
import { counted as withNoun } from "@kymo/core/internal";

const NONE = "–";

/** A value with fixed decimals, after a change of unit if two are given. */
export function fixed(value: number | null, decimals: number, units?: [string, string]): string {
  if (value === null || Number.isNaN(value)) return NONE;
  return (value * (units ? unitFactor(...units) : 1)).toFixed(decimals);
}

/** A value to a few significant digits. Whole numbers keep all theirs. */
export function rounded(value: number, digits: number = 5): string {
  if (Number.isNaN(value)) return NONE;
  const isLarge: boolean = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return String(isLarge ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A number with its noun, such as `1 lap` or `3,000 samples`. */
export function counted(count: number, noun: string): string {
  return withNoun(count, noun, { grouped: true });
}

/** An energy given in J, in Wh or kWh. */
export function energyText(joules: number): string {
  return Math.abs(joules) < unitFactor("kWh", "J")
    ? `${fixed(joules, 1, ["J", "Wh"])} Wh`
    : `${fixed(joules, 2, ["J", "kWh"])} kWh`;
}

/** The date and time, to the second, of some seconds on a clock that has an origin. */
export function dateText(clock: Clock, seconds: number): string {
  const time: number = convertTime(seconds, "s", clock.timescale);
  return formatDate(dateAt(clock, time))
    .replace("T", " ")
    .replace(/(\.\d+)?Z$/, "");
}

/** A moment as the page's time axes show it: a date if the clock has an origin, and else seconds. */
export function momentText(clock: Clock, seconds: number): string {
  return clock.origin === undefined ? `${fixed(seconds, 1)} s` : dateText(clock, seconds);
}
