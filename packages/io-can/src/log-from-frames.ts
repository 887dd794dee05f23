import { type ChannelSelection, type JsonObject, KymoError, Log, type Warning } from "@kymo/core";
import { describeValue, say } from "@kymo/core/internal";
import { enforceStrict, repairClock } from "@kymo/core/reading";
import type { Dbc } from "./dbc/model";
import { type DbcSource, parseDbcs } from "./dbc/parse";
import { type Decoding, decodeChannels } from "./decode/channels";
import { matchStreams } from "./decode/match";
import { type DecodeProblems, decodeProblems } from "./decode/problems";
import { busName, findStreams, type Stream, type Streams } from "./decode/streams";
import { passedOver, summarizeFrames } from "./decode/summary";
import type { CanFrames } from "./frame-table";

/** The options that decide which frames are decoded, and how. */
export interface CanDecodeOptions {
  /** The DBC files that describe the frames, as they are or from `parseDbc`. */
  readonly dbc?: DbcSource | Dbc | ReadonlyArray<DbcSource | Dbc> | undefined;
  /** Read only this bus, given by the file's name or number for it. */
  readonly bus?: string | undefined;
  /** Decode only these channels. */
  readonly channels?: ChannelSelection | undefined;
  /** Throw where something would be skipped, repaired or assumed with a warning. */
  readonly strict?: boolean | undefined;
}

export interface CanFrameLogOptions extends CanDecodeOptions {
  /** The log's `format`. Default `"can"`. */
  readonly format?: string | undefined;
  readonly metadata?: JsonObject | undefined;
  /** The warnings from reading the frames, which come first in the log's. */
  readonly warnings?: readonly Warning[] | undefined;
}

function streamsOnBus(frames: CanFrames, { list }: Streams, bus?: string): readonly Stream[] {
  if (bus === undefined) return list;
  const onBus: Stream[] = list.filter((stream) => busName(frames, stream.bus) === bus);
  if (onBus.length > 0 || list.length === 0) return onBus;
  const names: string = [...new Set(list.map((stream) => busName(frames, stream.bus)))].join(", ");
  throw new KymoError("invalid-option", say`{bus} is ${describeValue(bus)}; the log has ${names}`);
}

function repairTimes(frames: CanFrames, { ofFrame }: Streams, problems: DecodeProblems): void {
  const { time, timescale, origin, placeOf } = frames;
  for (let row = ofFrame.indexOf(-1); row >= 0; row = ofFrame.indexOf(-1, row + 1)) {
    problems.add("bad-time", placeOf(row));
    // The repair needs finite times, so a skipped frame takes that of the frame before it.
    time[row] = row > 0 ? time[row - 1] : (time.find(Number.isFinite) ?? 0);
  }
  const channels = (): Uint16Array => new Uint16Array(ofFrame);
  repairClock(time, { timescale, problems, placeOf, channels, isCalendar: origin !== undefined });
}

/**
 * Decodes frames into a channel `Message.Signal` for each signal that has a sample. It repairs the
 * frames' clock in place. Without a DBC the log has no channels, the warning `no-dbc`, and its ids in
 * `metadata.can`.
 */
export function logFromFrames(frames: CanFrames, options: CanFrameLogOptions = {}): Log {
  const { dbc, bus, format = "can" } = options;
  const dbcs: Dbc[] = parseDbcs(dbc);
  const problems: DecodeProblems = decodeProblems(frames.placeUnit);
  const streams: Streams = findStreams(frames);
  repairTimes(frames, streams, problems);
  const read: readonly Stream[] = streamsOnBus(frames, streams, bus);
  const matches = matchStreams(read, dbcs, problems);
  const decoding: Decoding = { frames, streams, matches, problems };
  const channels = matches.length > 0 ? decodeChannels(decoding, options.channels) : [];
  const warnings: Warning[] = [
    ...(options.warnings ?? []),
    ...dbcs.flatMap((file) => file.warnings),
    ...passedOver(decoding, read, dbcs.length > 0),
    ...problems.toWarnings(),
  ];
  enforceStrict(warnings, options);
  const metadata: JsonObject = { ...options.metadata, can: summarizeFrames(decoding, read) };
  return new Log(channels, { format, metadata, warnings });
}

/**
 * Throws if a log has no channels for want of a DBC that fits. The error's `cause` is the log, whose
 * `metadata.can` lists the ids.
 */
export function requireDecoded(log: Log): Log {
  const reason = log.warnings.find(({ code }) => code === "no-dbc" || code === "no-known-id");
  if (!reason || log.channels.length > 0) return log;
  throw new KymoError("invalid-option", reason, { cause: log });
}
