import type { TimeMarker } from "@kymo/core";
import { uint64 } from "@kymo/core/internal";
import { corrupt, type MdfFile } from "../file";
import type { DataBlock, Group, Stream, Structure } from "../model";
import {
  type Block,
  plainText,
  propertiesOf,
  readBlock,
  readChain,
  readHeader,
  readText,
} from "./blocks";
import { readChannels } from "./channels";
import { ConversionReader } from "./conversions";
import { readDataBlocks } from "./data-blocks";

const [VARIABLE_LENGTH, REMOTE_MASTER] = [1, 8];
/** The flag of an unfinalised file whose last blocks of data do not state their length. */
const STALE_LENGTH = 4;

const EVENT_TYPES: readonly string[] = [
  "recording",
  "recording interrupted",
  "acquisition interrupted",
  "start trigger",
  "stop trigger",
  "trigger",
  "marker",
];

async function readMarkers(file: MdfFile, first: number): Promise<TimeMarker[]> {
  const markers: TimeMarker[] = [];
  for (const { links, data } of await readChain(file, first, "EV")) {
    const time: number = Number(data.getBigInt64(16, true)) * data.getFloat64(24, true);
    // Other events are placed by angle, distance or record number.
    if (data.getUint8(1) !== 1 || !Number.isFinite(time)) continue;
    const [name, comment] = [await readText(file, links[3]), await readText(file, links[4])];
    // A name that starts with a dollar sign is the tool's own, and the same for all events.
    const text: string | undefined = name?.startsWith("$") ? (comment ?? name) : (name ?? comment);
    const label: string = (text ?? EVENT_TYPES[data.getUint8(0)] ?? "event").replace(/\s+/g, " ");
    markers.push({ kind: "event", time, label: data.getUint8(2) === 2 ? `${label} (end)` : label });
  }
  return markers.sort((a, b) => a.time - b.time);
}

async function readStream(
  file: MdfFile,
  conversions: ConversionReader,
  stream: Block,
  isFinal: boolean,
): Promise<Stream> {
  const groups: Group[] = [];
  let parts = { valueBytes: 0, flagBytes: 0 };
  for (const { address, links, data } of await readChain(file, stream.links[1], "CG")) {
    const flags: number = data.getUint16(16, true);
    parts = { valueBytes: data.getUint32(24, true), flagBytes: data.getUint32(28, true) };
    groups.push({
      address,
      name: await readText(file, links[2]),
      recordId: uint64(data, 0),
      size: flags & VARIABLE_LENGTH ? "variable" : parts.valueBytes + parts.flagBytes,
      count: (isFinal && uint64(data, 8)) || undefined,
      masterGroup: flags & REMOTE_MASTER ? links[6] : undefined,
      ...(await readChannels({ file, conversions, ...parts }, links[1])),
    });
  }
  const blocks: DataBlock[] = await readDataBlocks(file, stream.links[2], parts);
  return { idBytes: stream.data.getUint8(0), trailingBytes: 0, groups, blocks };
}

/** Reads the description of an MDF 4 file. `unfinished` holds its flags, if it was not finalised. */
export async function readStructure4(
  file: MdfFile,
  unfinished: number | undefined,
): Promise<Structure> {
  const header: Block | undefined = await readBlock(file, 64, "HD");
  if (!header) throw corrupt("it has no header block at byte 64");
  const conversions = new ConversionReader(file);
  const streams: Stream[] = [];
  for (const block of await readChain(file, header.links[0], "DG")) {
    streams.push(await readStream(file, conversions, block, unfinished === undefined));
  }
  const markers: TimeMarker[] = await readMarkers(file, header.links[4]);
  const comment: Block | undefined = await readBlock(file, header.links[5], "TX", "MD");
  if ((unfinished ?? 0) & STALE_LENGTH) {
    // The history and attachments are not read, but data ends where they start.
    for (const link of header.links) await readHeader(file, link);
    for (const { blocks } of streams) {
      const last: DataBlock | undefined = blocks.at(-1);
      const room: number = last && !last.packed ? file.roomAfter(last.offset) : 0;
      // A block that states a length and has other blocks after it was closed.
      if (last && room > 0 && (last.length === 0 || last.offset + room === file.source.size))
        last.length = room;
    }
  }
  const text: string | undefined = comment && plainText(comment);
  return {
    origin: header.data.getBigUint64(0, true) || undefined,
    isLocal: header.data.byteLength > 12 && (header.data.getUint8(12) & 1) === 1,
    metadata: { ...(comment && propertiesOf(comment)), ...(text && { comment: text }) },
    markers,
    streams,
  };
}
