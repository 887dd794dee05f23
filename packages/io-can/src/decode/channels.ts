import type { ChannelInfo, ChannelSelection, Series } from "@kymo/core";
import { buildSeries } from "@kymo/core/internal";
import { checkChannelCount, chooseChannels, claimNames } from "@kymo/core/reading";
import type { DbcSignal } from "../dbc/model";
import type { CanFrames } from "../frame-table";
import type { Match } from "./match";
import { MessageFrames } from "./message-frames";
import type { DecodeProblems } from "./problems";
import { type FrameGroup, splitFrames } from "./split";
import { busName, type Streams } from "./streams";

/** A longer comment is prose, which is of no use as a label. */
const MAX_LABEL = 80;

function labelOf({ comment }: DbcSignal): string | undefined {
  const label: string | undefined = comment?.replace(/\s+/g, " ").trim();
  return label && label.length <= MAX_LABEL ? label : undefined;
}

/** The value table, by scaled value. Files often give a signed signal's -1 as 255. */
function valueLabelsOf(signal: DbcSignal): ChannelInfo["valueLabels"] {
  const { valueTable, type, bitLength, factor, offset } = signal;
  if (!valueTable?.size) return undefined;
  const span: number = 2 ** bitLength;
  return Object.fromEntries(
    [...valueTable].map(([raw, text]) => {
      const isNegative: boolean = type === "signed" && raw >= span / 2 && raw < span;
      return [(isNegative ? raw - span : raw) * factor + offset, text];
    }),
  );
}

export interface Decoding {
  readonly frames: CanFrames;
  readonly streams: Streams;
  readonly matches: readonly Match[];
  readonly problems: DecodeProblems;
}

/** A channel for each selected signal that has a sample, in the order of the DBC files. */
export function decodeChannels(
  { frames, streams, matches, problems }: Decoding,
  selection: ChannelSelection | undefined,
): Series[] {
  const groups: FrameGroup[] = splitFrames(
    frames,
    streams,
    matches.map((match) => match.streams),
  );
  const present = matches.flatMap((match, k) => {
    const { message, suffix } = match;
    const buses = new Set(match.streams.map(({ bus }) => busName(frames, bus)));
    if (buses.size > 1) problems.addNamed("several-buses", message.name, [...buses].join(", "));
    const own = new MessageFrames(groups[k], message, { problems, placeOf: frames.placeOf });
    return message.signals
      .filter((signal) => own.rowsOf(signal).length > 0)
      .map((signal) => ({
        own,
        signal,
        name: `${message.name}.${signal.name}${suffix}`,
        tag: message.id,
      }));
  });
  checkChannelCount(present.length);
  const offered = claimNames(present, problems).map((name, k) => {
    const { own, signal } = present[k];
    return { own, signal, name, unit: signal.unit, label: labelOf(signal) };
  });
  const chosen = new Set(chooseChannels(offered, selection));
  const { timescale, origin } = frames;
  return offered
    .filter((channel) => chosen.has(channel))
    .map(({ own, signal, ...info }) => {
      const mayRound: boolean = signal.bitLength > 53 && signal.type !== "float";
      if (mayRound && own.rawValuesOf(signal).some((raw) => !Number.isSafeInteger(raw))) {
        problems.addNamed("rounded-integer", info.name);
      }
      // The times are known to be in order, so they are not checked again for each signal.
      return buildSeries({
        ...info,
        time: own.timeOf(signal),
        values: own.valuesOf(signal),
        valueLabels: valueLabelsOf(signal),
        timescale,
        origin,
      });
    });
}
