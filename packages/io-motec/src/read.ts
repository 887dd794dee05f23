import { Log, Series, type TimeMarker } from "@kymo/core";
import { momentInZone, parseOptions } from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  checkTableSize,
  chooseChannels,
  claimNames,
  enforceStrict,
  type TableReadOptions,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import * as z from "zod";
import { beaconMarkers, isBeacon } from "./beacons";
import { fitToFile } from "./extents";
import { type Header, readHeader, statedStart } from "./header";
import { type Ldx, parseLdx } from "./ldx";
import { type LdProblems, newProblems } from "./problems";
import { type ChannelRecord, readRecords } from "./records";
import { faultOf, readValues, sharedTimes } from "./samples";

export interface LdOptions
  extends Pick<TableReadOptions, "channels" | "strict" | "maxBytes" | "timeZone"> {
  /** The bytes or text of the log's .ldx file. Its laps replace those of the Beacon channel. */
  readonly ldx?: Uint8Array | string | undefined;
}

const optionsSchema = tableReadOptionsSchema
  .pick({ channels: true, strict: true, maxBytes: true, timeZone: true })
  .extend({ ldx: z.union([z.instanceof(Uint8Array), z.string()]).optional() });

/** Converters end a log on its last beacon, which may then fall this many seconds after the samples. */
const END_SLACK = 2;

function originOf(header: Header, timeZone: string | undefined): bigint | undefined {
  const local: number | undefined = statedStart(header);
  return local === undefined ? undefined : momentInZone(BigInt(local) * 1_000_000n, timeZone);
}

/** The channels that can be decoded, each with a name of its own. */
function usable(records: ChannelRecord[], size: number, problems: LdProblems): ChannelRecord[] {
  const names: string[] = claimNames(
    records.map(({ name, shortName, id }) => ({
      name: name || shortName || `channel${id}`,
      tag: id,
    })),
    problems,
  );
  const sound: ChannelRecord[] = records.flatMap((record, k) => {
    const fault: string | undefined = faultOf(record);
    if (fault) problems.addNamed("skipped-channel", names[k], fault);
    return fault ? [] : { ...record, name: names[k] };
  });
  return fitToFile(sound, size, problems);
}

async function findMarkers(
  source: ByteSource,
  records: readonly ChannelRecord[],
  { markers: stated }: Ldx,
  problems: LdProblems,
): Promise<TimeMarker[]> {
  const end: number = records.reduce((most, { count, rate }) => Math.max(most, count / rate), 0);
  for (const { time } of stated) {
    if (time > end + END_SLACK) problems.addNamed("marker-outside-log", `${time} s`);
  }
  let markers: TimeMarker[] = [...stated];
  for (const record of records.filter(isBeacon)) {
    if (markers.some(({ kind }) => kind === "lap")) break;
    markers = markers.concat(beaconMarkers(await readValues(source, record), record, problems));
  }
  return markers.sort((a, b) => a.time - b.time);
}

/**
 * Reads a MoTeC .ld log. Each channel keeps its own rate, with times in seconds from the log's start.
 * Laps are in `log.markers`.
 */
export async function readLd(
  content: Uint8Array | Blob | ByteSource,
  options?: LdOptions,
): Promise<Log> {
  const parsed: LdOptions = parseOptions("readLd", optionsSchema, options);
  const source: ByteSource = byteSource(content);
  const problems: LdProblems = newProblems();
  const header: Header = await readHeader(source);
  const records = usable(await readRecords(source, header, problems), source.size, problems);
  const ldx: Ldx =
    parsed.ldx === undefined ? { markers: [], details: {} } : parseLdx(parsed.ldx, problems);
  const markers: TimeMarker[] = await findMarkers(source, records, ldx, problems);
  const warnings = problems.toWarnings();
  enforceStrict(warnings, parsed);

  const listed = records.map((record) => {
    const { name, id, unit } = record;
    return { name, id, unit: unit || undefined, record };
  });
  const chosen = new Set(chooseChannels(listed, parsed.channels));
  checkTableSize(8 * [...chosen].reduce((sum, { record }) => sum + record.count, 0), parsed);
  const origin: bigint | undefined = originOf(header, parsed.timeZone);
  const timesOf = sharedTimes();
  const channels: Series[] = [];
  for (const { record, ...info } of listed.filter((channel) => chosen.has(channel))) {
    const values: Float64Array = await readValues(source, record);
    channels.push(new Series(timesOf(record), values, { ...info, origin }));
  }
  const metadata = { ...header.details, ...ldx.details };
  return new Log(channels, { format: "motec-ld", metadata, warnings, markers });
}
