import { type Clock, Log, Series } from "@kymo/core";
import { checkTimes, rebaseMarkers, resolveTimes } from "@kymo/core/internal";
import { checkChannelCount, claimNames } from "@kymo/core/reading";
import { type ColumnNote, parseNote } from "../column-note";
import { sortSamples, splitByChannel } from "../samples/by-channel";
import { channelsOf, type PlacedBlock, placeBlocks, stampsOf } from "../samples/rows";
import { markChosen } from "../selection";
import { resolveTexts } from "./coding";
import type { LongColumns } from "./layout";
import { describeKey } from "./long-keys";
import type { LongKey, LongPart } from "./long-rows";
import { type JoinedParts, joinParts, type TableContext } from "./parts";

/** A channel's texts: their places among its values, and their rows in the file. */
interface Texts {
  readonly places: number[];
  readonly rows: number[];
}

/** Builds the log from the consecutive parts of a long table. */
export function assembleLong(parts: readonly LongPart[], context: TableContext): Log {
  const { header, problems } = context;
  // A note that is damaged or too new is reported first, even if no channel ends up using it.
  for (const { note = "" } of parts.flatMap((part) => part.keys)) parseNote(note);
  const joined: JoinedParts = joinParts(parts, context);
  const { placeOf, labels, metadata } = joined;
  const { keys, channelOfSlots } = mergeKeys(parts, joined);
  const described: ColumnNote[] = keys.map((key) => describeKey(key, header.long as LongColumns));
  const names: string[] = claimNames(
    described.map(({ name = "" }, k) => ({ name, tag: k + 1, place: keys[k].line })),
    problems,
  );
  const infos: ColumnNote[] = described.map(({ layout: _, ...info }, k) => ({
    ...info,
    name: names[k],
  }));
  const chosen: boolean[] = markChosen(infos, context.channels);
  const placed = parts.map((part, k) => ({ ...part, channelOfSlot: channelOfSlots[k] }));
  const blocks: PlacedBlock[] = placeBlocks(placed);

  const stamps: Float64Array = stampsOf(blocks);
  const clock: Clock = resolveTimes(stamps, joined);
  checkTimes(stamps, { ...joined, ...clock, channels: () => channelsOf(blocks) });
  const texts: Texts[] = findTexts(blocks, keys.length);
  const channels: Series[] = splitByChannel(blocks, { chosen, stamps, placeOf, problems }).flatMap(
    (samples, k) => {
      if (!chosen[k]) return [];
      const { time, values } = samples;
      const { places, rows } = texts[k];
      places.forEach((place, i) => {
        values[place] += joined.labelsBefore[joined.rowsBefore.findLastIndex((r) => r <= rows[i])];
      });
      const lineOfText = (i: number): number => placeOf(rows[i]);
      const coding = {
        channel: infos[k],
        texts: places,
        labels,
        lineOfText,
        problems,
        syntax: header.syntax,
      };
      const { states, unit } = resolveTexts(values, coding);
      sortSamples(samples);
      return new Series(time, values, { ...clock, ...infos[k], states, unit, repeats: "keep" });
    },
  );
  return new Log(channels, {
    format: header.format,
    metadata,
    markers: rebaseMarkers(header.markers ?? [], header.markerOrigin, channels[0]?.origin),
    warnings: problems.toWarnings(),
  });
}

/** One key for each name and unit. Rows without a unit belong to the first channel of their name. */
function mergeKeys(
  parts: readonly LongPart[],
  { linesBefore }: JoinedParts,
): { keys: LongKey[]; channelOfSlots: Uint16Array[] } {
  const keys: LongKey[] = [];
  const byName = new Map<string, Map<string, number>>();
  const channelOfSlots: Uint16Array[] = parts.map((part, k) =>
    Uint16Array.from(part.keys, (key) => {
      const byUnit: Map<string, number> = byName.get(key.name) ?? new Map();
      const [first] = byUnit.values();
      const joinsFirst: boolean = first !== undefined && !(key.unit && keys[first].unit);
      const channel: number = byUnit.get(key.unit) ?? (joinsFirst ? first : keys.length);
      const known: LongKey = keys[channel] ?? { ...key, line: key.line + linesBefore[k] };
      keys[channel] = { ...known, unit: known.unit || key.unit, note: known.note ?? key.note };
      byName.set(key.name, byUnit.set(key.unit, channel));
      checkChannelCount(keys.length);
      return channel;
    }),
  );
  return { keys, channelOfSlots };
}

function findTexts(blocks: readonly PlacedBlock[], channelCount: number): Texts[] {
  const all: Texts[] = Array.from({ length: channelCount }, () => ({ places: [], rows: [] }));
  if (!blocks.some((block) => block.texts)) return all;
  const counts = new Uint32Array(channelCount);
  const channels: Uint16Array = channelsOf(blocks);
  for (const { rows, texts, firstRow } of blocks) {
    for (let i = 0, k = 0; i < rows.length; i++) {
      const channel: number = channels[firstRow + i];
      if (texts && k < texts.length && texts[k] === i) {
        all[channel].places.push(counts[channel]);
        all[channel].rows.push(firstRow + i);
        k++;
      }
      counts[channel]++;
    }
  }
  return all;
}
