import { type Clock, convertTime, KymoError, type Log, type Warning } from "@kymo/core";
import { counted, dateInZone, findTimeOfDay, resolveTime, spanOf } from "@kymo/core/internal";
import { isTimeOfDay, needsLogStart, offsetFromStart, type RangeFlags } from "./flags";
import { type Bounds, describeSpan, describeTime, formatSeconds, resolveBounds } from "./range";
import { printWarnings, type Terminal } from "./terminal";

type Flags = RangeFlags & { readonly timeZone?: string | undefined };

/** A clock without dates that starts within this many seconds of 0 counts from the logger's start. */
const NEAR_ZERO = 60;

function timeOfDay(
  log: Log,
  flag: "--from" | "--to",
  text: string,
  { span, timeZone }: { span: Bounds; timeZone: string | undefined },
): [number, Warning[]] {
  const { clock } = log;
  const edge = flag === "--from" ? "start" : "end";
  const { time, occurrences } = findTimeOfDay(clock, text, { ...span, edge, timeZone });
  const taken = `${flag} ${text} is taken as ${describeTime(clock, time)}`;
  const notes: string[] = [];
  if (clock.origin === undefined) {
    const start: number = convertTime(spanOf(log).start, clock.timescale, "s");
    if (start >= 86_400 || (occurrences === 0 && start < NEAR_ZERO)) {
      throw new KymoError(
        "invalid-option",
        `${flag} ${text} is a time of day, but the log has no dates and spans ${describeSpan(log.channels)}; give seconds, or a time from its start such as start+90s`,
      );
    }
    notes.push("the log has no dates, so its clock is read as the time since midnight");
  }
  if (occurrences === 0) notes.push("that is outside the data");
  if (occurrences > 1 && flag === "--from")
    notes.push(`the log passes that time of day ${counted(occurrences, "time")}`);
  if (occurrences > 1 && flag === "--to" && span.start === spanOf(log).start)
    notes.push("that is the first of several days");
  const message: string = [taken, ...notes].join("; ");
  return [time, notes.length > 0 ? [{ code: "time-of-day", message }] : []];
}

function fromStart(clock: Clock, start: number, text: string): number {
  const offset: number = resolveTime(clock, text);
  // 0.1 + 0.2 is just above 0.3, and would miss the sample there.
  const sum: number = start + offset;
  return offset === 0 || Number.isInteger(sum) ? sum : Number(sum.toPrecision(15));
}

/**
 * The flags with a date read in their zone, and with a time of day or a time from the log's start
 * turned into a time on its clock.
 */
export function settleRange<T extends Flags>(terminal: Terminal, log: Log, flags: T): T {
  const { timeZone } = flags;
  const [from, to] = [flags.from, flags.to].map((text) =>
    text && timeZone ? dateInZone(text, timeZone) : text,
  );
  if (![from, to].some(needsLogStart)) return { ...flags, from, to };
  const { clock } = log;
  const whole: Bounds = spanOf(log);
  if (whole.start > whole.end) throw new KymoError("too-few-samples", "the log has no samples");
  const settle = (
    flag: "--from" | "--to",
    text: string | undefined,
    span: Bounds,
  ): string | undefined => {
    if (text === undefined) return undefined;
    const offset: string | undefined = offsetFromStart(text);
    if (offset !== undefined) return `${fromStart(clock, whole.start, offset)} ${clock.timescale}`;
    if (text.startsWith("+") && whole.start !== 0) {
      const message = `${flag} ${text} is on the log's clock, which starts at ${formatSeconds(clock, whole.start)}; to count from there, write start${text}`;
      printWarnings(terminal, [{ code: "time-on-clock", message }]);
    }
    if (!isTimeOfDay(text)) return text;
    const [time, warnings] = timeOfDay(log, flag, text, { span, timeZone });
    printWarnings(terminal, warnings);
    return `${time} ${clock.timescale}`;
  };
  const first: string | undefined = settle("--from", from, whole);
  const { start } = resolveBounds(clock, { from: first });
  const rest: Bounds = { start: Math.max(start, whole.start), end: Math.max(start, whole.end) };
  const last: string | undefined = settle("--to", to, rest);
  if (start > resolveBounds(clock, { to: last }).end)
    throw new KymoError("invalid-option", `--from ${from} is after --to ${to}`);
  return { ...flags, from: first, to: last };
}
