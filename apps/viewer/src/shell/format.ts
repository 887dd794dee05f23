import { dateAt, formatDate } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import type { Channel } from "./protocol";

export const NOTHING: string = "–";

/** Rounds to `digits` significant digits, but keeps every digit before the decimal point. */
export function formatNumber(value: number, digits: number): string {
  if (Number.isNaN(value)) return NOTHING;
  const isLong: boolean = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e16;
  return String(isLong ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A sample's label if it has one, or else its number. */
export function formatValue(
  { states, valueLabels }: Channel,
  value: number,
  digits: number,
): string {
  return states?.[value] ?? valueLabels?.[value] ?? formatNumber(value, digits);
}

export function formatDuration(seconds: number): string {
  const units: Array<[string, number]> = [
    ["days", 86_400],
    ["h", 3600],
  ];
  const [unit, size] = units.find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
  return `${formatNumber(seconds / size, 5)} ${unit}`;
}

/** Seconds, or the date in UTC if there is an origin, with enough decimals to show `step` seconds. */
export function formatTime(time: number, origin: bigint | undefined, step: number): string {
  const decimals: number = Math.min(Math.max(Math.ceil(-Math.log10(step) - 1e-6), 0), 9);
  if (origin === undefined) return `${time.toFixed(decimals)} s`;
  const unit: bigint = 10n ** BigInt(9 - decimals);
  const late: bigint = dateAt({ timescale: "s", origin }, time) + unit / 2n;
  const iso: string = formatDate(late - (((late % unit) + unit) % unit));
  const [whole, fraction = ""] = iso.slice(0, -1).replace("T", " ").split(".");
  return decimals > 0 ? `${whole}.${fraction.padEnd(decimals, "0")}` : whole;
}

export function count(amount: number, noun: string): string {
  return counted(amount, noun, { grouped: true });
}
