import { type ChannelSelection, KymoError, Log, type Series, type Timescale } from "@kymo/core";
import { buildSeries, mayNeedRepair } from "@kymo/core/internal";
import { repairClock } from "@kymo/core/reading";
import { type Placement, placeParts } from "../part";
import type { LineProblems } from "../problems";
import { sortSamples, splitByChannel } from "../samples/by-channel";
import { channelsOf, dropsOf, type PlacedBlock, placeBlocks, stampsOf } from "../samples/rows";
import { markChosen } from "../selection";
import { listChannels } from "./channels";
import type { PerPart } from "./rows";
import { isoDate, type PerTitle } from "./title";

export interface PerContext {
  readonly title: PerTitle;
  readonly timescale: Timescale;
  readonly headerLines: number;
  readonly channels?: ChannelSelection | undefined;
  /** Those of the header; the rows' are added. */
  readonly problems: LineProblems;
}

/** Builds the log from the consecutive parts of a file. `consume` lets it overwrite them. */
export function assemblePer(parts: readonly PerPart[], context: PerContext, consume: boolean): Log {
  const { title, timescale, problems } = context;
  const placement: Placement = placeParts(parts, context);
  const { placeOf } = placement;
  checkTitles(parts, title, placement);
  const infos = listChannels(parts, { placement, problems });
  const chosen: boolean[] = markChosen(infos, context.channels);
  const channelOf = new Map<number, number>(infos.map(({ id }, k) => [id, k]));
  const blocks: PlacedBlock[] = placeBlocks(
    parts.map((part) => ({
      ...part,
      channelOfSlot: Uint16Array.from(part.ids, ({ id }) => channelOf.get(id) ?? 0),
    })),
  );
  let stamps: Float64Array | undefined;
  if (mayNeedRepair(dropsOf(blocks), timescale)) {
    stamps = stampsOf(blocks);
    repairClock(stamps, { timescale, placeOf, problems, channels: () => channelsOf(blocks) });
  }
  const slabs: Float64Array[] = consume ? parts.flatMap((part) => part.slabs) : [];
  const channels: Series[] = splitByChannel(blocks, {
    chosen,
    stamps,
    slabs,
    placeOf,
    problems,
  }).flatMap((samples, k) => {
    if (!chosen[k]) return [];
    sortSamples(samples);
    const { time, values } = samples;
    return buildSeries({ ...infos[k], time, values, timescale, origin: undefined });
  });
  const { text, date } = title;
  const startDate: string | undefined = isoDate(date);
  const metadata = { title: text, ...(date && { date }), ...(startDate && { startDate }) };
  return new Log(channels, { format: "per", metadata, warnings: problems.toWarnings() });
}

function checkTitles(parts: readonly PerPart[], title: PerTitle, placement: Placement): void {
  parts.forEach((part, k) => {
    const other = part.titles.find(({ timescale }) => timescale !== title.timescale);
    if (!other) return;
    throw new KymoError(
      "ambiguous-input",
      `line ${other.line + placement.linesBefore[k]}: a log in ${other.timescale} follows one in ${title.timescale}; split the file there`,
    );
  });
}
