import { zoneOffset } from "../reading/time/zones";
import { formatDate } from "../time/dates";
import type { Period } from "./period";

const SECOND = 1_000_000_000n;

/** An offset from UTC in seconds as `+05:30`. Before standard time, offsets had seconds too. */
function formatOffset(seconds: number): string {
  const clock: string = new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 19);
  return `${seconds < 0 ? "-" : "+"}${clock.replace(/:00$/, "")}`;
}

/** A period's name in a zone: `2024`, `2024-06`, `2024-06-02` or `2024-06-02T06:00:00+02:00`. */
export function labelOf(start: bigint, period: Period, timeZone: string): string {
  const offset: number = zoneOffset(timeZone, Number(start / SECOND));
  const local: string = formatDate(start + BigInt(offset) * SECOND);
  const [date] = local.split("T");
  if ("months" in period) return date.slice(0, period.months % 12 === 0 ? -6 : -3);
  return period.length % (86_400n * SECOND) === 0n
    ? date
    : local.replace("Z", formatOffset(offset));
}
