import { type ChannelInfo, KymoError, Log, Series } from "@kymo/core";
import { counted, parseOptions, viewOf } from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  checkTableSize,
  chooseChannels,
  claimNames,
  enforceStrict,
  readWhole,
  type TableReadOptions,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import { isBlockHeader } from "./blocks";
import { type Encoding, encodingOf, unitOf } from "./encodings";
import { GPS_CHANNELS, type GpsPoint, gpsPoints } from "./gps";
import { mendGpsClock, type TimedGpsRecord } from "./gps-clock";
import { lineMarkers, type Passing, passingsOf, timeMarkers } from "./markers";
import { metadataOf, originOf } from "./metadata";
import { type XrkProblems, xrkProblems } from "./problems";
import { decodeSamples, type Samples, sampleCount, timeSpan } from "./samples";
import { type Contents, scan } from "./scan";

export interface XrkOptions extends Pick<TableReadOptions, "channels" | "strict" | "timeZone"> {
  /** The most bytes that the chosen channels may take, at 16 a sample. Default 8 GiB. */
  readonly maxBytes?: number | undefined;
}

/** A channel that is decoded only if it is chosen. */
interface Offer extends ChannelInfo {
  readonly name: string;
  readonly count: number;
  decode(): Samples;
}

const optionsSchema = tableReadOptionsSchema.pick({
  channels: true,
  strict: true,
  maxBytes: true,
  timeZone: true,
});

/** These channels only repeat the logger's clock and the start of the recording. */
const BOOKKEEPING: readonly string[] = ["Master Clk", "StrtRec"];

function loggedOffers(file: DataView, contents: Contents, problems: XrkProblems): Offer[] {
  return contents.channels.flatMap((channel) => {
    const { index, name, laterName, type, size, unitCode } = channel;
    const count: number = sampleCount(channel);
    if (count === 0 || BOOKKEEPING.includes(name)) return [];
    const encoding: Encoding | undefined = encodingOf(name, type, size);
    if (!encoding) {
      problems.addNamed("skipped-channel", name, `type ${type} in ${counted(size, "byte")}`);
      return [];
    }
    // A sample of one byte is a state, whatever unit the file gives it.
    const unit: string | undefined = size === 1 ? "" : unitOf(unitCode);
    const decode = (): Samples => {
      if (unit === undefined) problems.addNamed("unknown-unit", name, `code ${unitCode & 127}`);
      return decodeSamples(file, channel, encoding, contents.sections, problems);
    };
    return { name, label: laterName, id: index, unit: unit || undefined, count, decode };
  });
}

function gpsOffers(file: DataView, records: readonly TimedGpsRecord[]): Offer[] {
  if (records.length === 0) return [];
  let points: GpsPoint[] | undefined;
  return GPS_CHANNELS.map(({ value, ...info }) => ({
    ...info,
    count: records.length,
    decode(): Samples {
      points ??= gpsPoints(file, records);
      const time = new Float64Array(records.map((record) => record.time));
      return { time, values: new Float64Array(points.map(value)) };
    },
  }));
}

function checkStart(file: DataView): void {
  if (isBlockHeader(file, 0)) return;
  const isZlib: boolean = file.byteLength >= 2 && file.getUint8(0) === 0x78;
  throw new KymoError(
    "unsupported-format",
    isZlib
      ? "the file is packed with zlib, as an .xrz is; unpack it first, or open it with readLog of @kymo/io"
      : 'the file is no AiM .xrk log, which starts with "<h"; readLog of @kymo/io opens other formats',
  );
}

/**
 * Reads an AiM `.xrk` log. Each channel has its own times, in milliseconds from the first sample of
 * the file. A value that the logger or its GPS receiver did not have is NaN.
 */
export async function readXrk(
  content: Uint8Array | Blob | ByteSource,
  options?: XrkOptions,
): Promise<Log> {
  const parsed = parseOptions("readXrk", optionsSchema, options);
  const bytes: Uint8Array = await readWhole(byteSource(content));
  const file: DataView = viewOf(bytes);
  checkStart(file);
  const problems: XrkProblems = xrkProblems();
  const contents: Contents = scan(file, problems);
  const { blocks } = contents;
  const gps: TimedGpsRecord[] = mendGpsClock(file, contents.gps, problems);
  const offers: Offer[] = [...gpsOffers(file, gps), ...loggedOffers(file, contents, problems)];
  if (offers.length === 0) {
    const cause: string = problems.toWarnings()[0]?.message ?? "the logger recorded nothing";
    throw new KymoError(
      "corrupt-file",
      `the AiM log has no samples to read (${cause}); download it from the logger again`,
    );
  }
  const claims = offers.map(({ name, id = 0 }) => ({ name, tag: id }));
  const named: Offer[] = claimNames(claims, problems).map((name, k) => ({ ...offers[k], name }));
  const chosen = new Set(chooseChannels(named, parsed.channels));
  checkTableSize(16 * [...chosen].reduce((sum, { count }) => sum + count, 0), parsed);

  const passings: Passing[] = passingsOf(blocks);
  const [first, last] = timeSpan(contents.channels);
  const zero: number = Math.min(first, gps[0]?.time ?? Infinity, passings[0]?.start ?? Infinity);
  const end: number = Math.max(last, gps.at(-1)?.time ?? -Infinity);
  const origin: bigint | undefined = originOf(blocks, parsed.timeZone);
  const channels: Series[] = named
    .filter((offer) => chosen.has(offer))
    .map(({ count: _, decode, ...info }) => {
      const { time, values } = decode();
      for (let k = 0; k < time.length; k++) time[k] -= zero;
      return new Series(time, values, { ...info, timescale: "ms", origin, repeats: "keep" });
    });
  const warnings = problems.toWarnings();
  enforceStrict(warnings, parsed);
  return new Log(channels, {
    format: "xrk",
    metadata: metadataOf(file, blocks),
    markers: [...lineMarkers(blocks), ...timeMarkers(passings, zero, end)],
    warnings,
  });
}
