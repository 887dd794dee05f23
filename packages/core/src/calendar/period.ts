import { describeValue, KymoError } from "../errors";
import { say } from "../phrase";
import { type Duration, parseTimescale } from "../time/resolve";
import { type Timescale, toNanoseconds } from "../time/timescale";

/** A number of months, or a length on the wall clock in nanoseconds. */
export type Period =
  { readonly months: number } | { readonly length: bigint; readonly startsOnMonday: boolean };

const ADVERBS = new Map([
  ["hourly", "hour"],
  ["daily", "day"],
  ["weekly", "week"],
  ["monthly", "month"],
  ["quarterly", "quarter"],
  ["yearly", "year"],
]);

const MONTHS: ReadonlyArray<readonly [RegExp, number]> = [
  [/^(mo|months?)$/, 1],
  [/^quarters?$/, 3],
  [/^(y|yrs?|years?)$/, 12],
];

/** No period is longer than this, so that its boundaries stay within the range of a `Date`. */
const MOST_YEARS = 10_000;

function ofLength(count: number, unit: Timescale, startsOnMonday = false): Period | undefined {
  const length: bigint = Number.isFinite(count) ? toNanoseconds(count, unit) : 0n;
  const isValid: boolean = length > 0n && length <= toNanoseconds(366 * MOST_YEARS, "day");
  return isValid ? { length, startsOnMonday } : undefined;
}

function fromText(text: string): Period | undefined {
  const [, digits = "1", spelling = ""] = /^(\d+\.?\d*|\.\d+)?\s*(\p{L}+)$/u.exec(text) ?? [];
  // In pandas `MS` is a month, so it must not pass for milliseconds.
  if (spelling === "MS") return undefined;
  const count = Number(digits);
  const word: string = ADVERBS.get(spelling.toLowerCase()) ?? spelling.toLowerCase();
  if (/^(w|weeks?)$/.test(word)) return ofLength(7 * count, "day", true);
  const unit: Timescale | undefined = parseTimescale(word);
  if (unit) return ofLength(count, unit);
  const months: number = count * (MONTHS.find(([pattern]) => pattern.test(word))?.[1] ?? 0);
  const isValid: boolean = Number.isInteger(months) && months > 0 && months <= 12 * MOST_YEARS;
  return isValid ? { months } : undefined;
}

/** The period that text such as `10min`, `day` or `3 months` names. A number is in `timescale`. */
export function parsePeriod(every: Duration, timescale: Timescale): Period {
  const period: Period | undefined =
    typeof every === "number" ? ofLength(every, timescale) : fromText(every.trim());
  if (period) return period;
  throw new KymoError(
    "invalid-option",
    say`{every} is ${describeValue(every)}; expected a period such as 30s, 10min, 6h, 1day, 1week, 1month or 1year`,
  );
}
