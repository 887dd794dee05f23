import { type Clock, convertTime, formatDate, type Series } from "@kymo/core";
import { findStandstill } from "@kymo/core/internal";
import { epochUnit, splitHeading } from "@kymo/core/reading";
import { type ColumnNote, formatNote } from "../column-note";
import { cellsImplyStates, harmless } from "./cells";

/** From the year 1000 to 9999. */
const FIRST_ORIGIN: bigint = -30_610_224_000n * 10n ** 9n;
const LAST_ORIGIN: bigint = 253_402_300_799n * 10n ** 9n;

/** Everything about a channel that CSV keeps, apart from its clock and samples. */
export function noteOf({ name, unit, label, id, states, valueLabels }: Series): ColumnNote {
  return { name, unit, label, id, states, valueLabels };
}

/** Whether a name and a unit are all that there is to say about a channel. */
export function isPlain(channel: Series): boolean {
  const { label, id, states, valueLabels } = channel;
  return (label ?? id ?? valueLabels) === undefined && (!states || cellsImplyStates(channel));
}

/** `name (unit)`, with a note if that would not read back as the channel. */
export function channelHeading(channel: Series): string {
  const { name = "", unit } = channel;
  const text: string = harmless(unit ? `${name} (${unit})` : name);
  const read = splitHeading(text);
  const readsBack: boolean = read.name === name && read.unit === unit && isPlain(channel);
  // A second `time (s)` would be taken for the time of the columns after it.
  return readsBack && name !== "time" ? text : `${text} ${formatNote(noteOf(channel))}`;
}

/**
 * `time (ms)` or `time (s since 2024-01-31T00:00:00Z)`. It gets a note if the channels' clocks
 * differ, if a reader would guess an origin or doubt a standstill or a jump of years, or if there is a `layout` or `markers` to state.
 */
export function timeHeading(
  channels: readonly Series[],
  { clock, layout, markers }: { clock: Clock | undefined } & Pick<ColumnNote, "layout" | "markers">,
): string {
  if (!clock) return `time ${formatNote({ markers, markerOrigin: markers && channels[0].origin })}`;
  const { timescale, origin } = clock;
  const hasDate: boolean = origin !== undefined && origin >= FIRST_ORIGIN && origin <= LAST_ORIGIN;
  const text = `time (${timescale}${hasDate ? ` since ${formatDate(origin ?? 0n)}` : ""})`;
  const invitesGuess = (t: number): boolean =>
    epochUnit([t], { stated: timescale }) !== undefined || Math.abs(t) > Number.MAX_SAFE_INTEGER;
  const year: number = convertTime(365, "day", timescale);
  // Times are sorted, so their ends show whether any of those between needs a look.
  const hasJump = (time: Float64Array): boolean =>
    time[time.length - 1] - time[0] >= year && time.some((t, i) => t - time[i - 1] >= year);
  const hasGuess = ({ time }: Series): boolean =>
    Math.max(-time[0], time[time.length - 1]) > Math.min(year, Number.MAX_SAFE_INTEGER) &&
    time.some(invitesGuess);
  const invitesDoubt: boolean = channels.some(
    ({ time }) => findStandstill(time) >= 0 || hasJump(time),
  );
  const isClear: boolean =
    !invitesDoubt && (hasDate || (origin === undefined && !channels.some(hasGuess)));
  return isClear && !layout && !markers
    ? text
    : `${text} ${formatNote({ timescale, origin, layout, markers })}`;
}
