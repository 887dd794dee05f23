// Pieces of messages.
import { convertTime } from "./time/timescale";

/**
 * A number with its noun, such as `1 log` or `3 logs`. With `grouped`, thousands get commas, as suits
 * a page.
 */
export function counted(
  amount: number,
  noun: string,
  { grouped }: { grouped?: boolean } = {},
): string {
  return `${grouped ? amount.toLocaleString("en") : amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A length of time for a message, such as `29.3 h`. */
export function describeDuration(seconds: number): string {
  const unit = seconds >= 3 * 86400 ? "day" : seconds >= 7200 ? "h" : seconds >= 300 ? "min" : "s";
  return `${Number(convertTime(seconds, "s", unit).toPrecision(3))} ${unit === "day" ? "days" : unit}`;
}

/** The first few names of a list, for a message. */
export function describeNames(names: readonly (string | undefined)[], most: number = 3): string {
  const more: string = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}

/** Text from a file with its control characters escaped, so that it cannot drive a terminal or break a row. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
