import { convertTime, type JsonObject, type Warning } from "@kymo/core";
import { counted, say } from "@kymo/core/internal";
import { formatId } from "../dbc/model";
import type { Decoding } from "./channels";
import { busName, countFrames, type Stream } from "./streams";

/** Noise on a bus can give any number of ids, so only the busiest are listed. */
const MAX_LISTED = 4096;
const MAX_NAMED = 8;

function busiest(streams: readonly Stream[]): Stream[] {
  return [...streams].sort((a, b) => b.count - a.count);
}

function describeIds(streams: readonly Stream[]): string {
  const ids = [...new Set(busiest(streams).map(({ id, isExtended }) => formatId(id, isExtended)))];
  const named: string = ids.slice(0, MAX_NAMED).join(", ") + (ids.length > MAX_NAMED ? ", …" : "");
  return `${counted(ids.length, "id")} (${named})`;
}

/** What a log says about its frames in `metadata.can`. */
export function summarizeFrames(decoding: Decoding, read: readonly Stream[]): JsonObject {
  const { frames, matches, problems } = decoding;
  const names = new Map(
    matches.flatMap(({ message, streams }) => streams.map((stream) => [stream, message.name])),
  );
  const ids = busiest(read)
    .slice(0, MAX_LISTED)
    .sort((a, b) => a.bus - b.bus || Number(a.isExtended) - Number(b.isExtended) || a.id - b.id)
    .map((stream) => {
      const { id, isExtended, bus, count, first, last, length } = stream;
      const span = convertTime(frames.time[last] - frames.time[first], frames.timescale, "s");
      const rate: number = (count - 1) / span;
      return {
        id: formatId(id, isExtended),
        bus: busName(frames, bus),
        count,
        rate: rate > 0 && rate < Infinity ? rate : null,
        length,
        message: names.get(stream) ?? null,
      };
    });
  const tally = (code: string): number =>
    problems.tallies.find((one) => one.code === code)?.count ?? 0;
  const [dataFrames, decodedFrames] = [read, [...names.keys()]].map(countFrames);
  return {
    dataFrames,
    decodedFrames,
    unknownFrames: dataFrames - decodedFrames,
    shortFrames: tally("short-frame"),
    longFrames: tally("long-frame"),
    remoteFrames: frames.remoteFrames,
    errorFrames: frames.errorFrames,
    ids,
  };
}

/** The warnings about the frames that gave no samples. */
export function passedOver(
  { frames, matches }: Decoding,
  read: readonly Stream[],
  hasDbc: boolean,
): Warning[] {
  const known = new Set(matches.flatMap(({ streams }) => streams));
  const unknown: Stream[] = read.filter((stream) => !known.has(stream));
  const count: number = countFrames(unknown);
  const ids: string = describeIds(unknown);
  const warnings: Warning[] = [];
  if (count > 0 && !hasDbc) {
    const phrase = say`the log holds raw CAN frames with ${ids}, and a DBC file is needed to decode them; set {dbc}`;
    warnings.push({ code: "no-dbc", ...phrase, count });
  } else if (count > 0 && known.size === 0) {
    const phrase = say`the DBC describes no frame of the log, which has ${ids}; check {dbc}`;
    warnings.push({ code: "no-known-id", ...phrase, count });
  } else if (count > 0) {
    const share = `${count} of ${counted(countFrames(read), "frame")}`;
    const message = `ids that no DBC describes were skipped: ${share}, with ${ids}`;
    warnings.push({ code: "unknown-id", message, count });
  }
  const { remoteFrames, errorFrames } = frames;
  if (remoteFrames + errorFrames > 0) {
    const kinds = `${counted(remoteFrames, "remote frame")}, ${counted(errorFrames, "error frame")}`;
    const message = `frames without data were skipped: ${kinds}`;
    warnings.push({ code: "no-data-frame", message, count: remoteFrames + errorFrames });
  }
  return warnings;
}
