import type { TimeMarker } from "@kymo/core";
import { type Conversion, linear } from "../conversions";
import { corrupt, type MdfFile } from "../file";
import type { Channel, Field, Group, Stream, Structure } from "../model";
import { type Block, BlockReader } from "./blocks";
import { readConversion } from "./conversions";

const NUMBER_TYPES = ["unsigned", "signed", "float", "float"] as const;
const HOUR = 3_600_000_000_000n;

/** Data types 0 to 3 have the file's byte order, 9 to 12 are big-endian and 13 to 16 little-endian. */
function fieldOf(block: Block, isFileBigEndian: boolean): Field {
  const [start, code] = [block.uint16(186), block.uint16(190)];
  const number = NUMBER_TYPES[code >= 9 && code <= 16 ? (code - 9) % 4 : code];
  return {
    type: number ?? (code === 7 ? "text" : "bytes"),
    byteOffset: (start >> 3) + block.uint16(226),
    bitOffset: start & 7,
    bitCount: block.uint16(188),
    isBigEndian: code < 9 ? isFileBigEndian : code < 13,
  };
}

async function readGroup(reader: BlockReader, group: Block, isFinal: boolean): Promise<Group> {
  const channels: Channel[] = [];
  let master: Channel | undefined;
  for (const block of await reader.chain(group.links[1], "CN")) {
    reader.file.countChannels(1);
    const conversion: Conversion = await readConversion(reader, block.links[1]);
    const channel: Channel = {
      name: (await reader.text(block.uint32(218))) ?? (block.text(26, 32) || "unnamed"),
      unit: conversion.unit,
      label: block.text(58, 128) || (await reader.text(block.links[4])),
      field: fieldOf(block, reader.isBigEndian),
      conversion,
    };
    if (master || block.uint16(24) !== 1) channels.push(channel);
    else if (channel.field.bitCount > 0) master = channel;
    else {
      // A time channel without bits counts records, at the interval that it states.
      const field: Field = { ...channel.field, type: "index" };
      master = { ...channel, field, unit: "s", conversion: linear(0, block.float64(210)) };
    }
  }
  return {
    address: group.address,
    name: await reader.text(group.links[2]),
    recordId: group.uint16(16),
    size: group.uint16(20),
    count: (isFinal && group.uint32(22)) || undefined,
    master,
    masterKind: master ? "time" : "record number",
    channels,
  };
}

/** From version 3.20 the header has a stamp in local standard time, and that zone. Before, it has only text. */
function originOf(header: Block, program: string): bigint | undefined {
  const stamp: bigint = header.uint64(164);
  // asammdf writes the stamp in UTC.
  const zone: bigint = /^(amdf|asammdf)/.test(program)
    ? 0n
    : BigInt.asIntN(16, BigInt(header.uint16(172)));
  if (stamp > 0n) return stamp - zone * HOUR;
  const [day, month, year] = header.text(18, 10).split(/\D/);
  const milliseconds: number = Date.parse(`${year}-${month}-${day}T${header.text(28, 8)}Z`);
  return milliseconds > 0 ? BigInt(milliseconds) * 1_000_000n : undefined;
}

async function readTriggers(reader: BlockReader, address: number): Promise<TimeMarker[]> {
  const block: Block | undefined = await reader.block(address, "TR");
  if (!block) return [];
  const label: string = (await reader.text(block.links[0])) ?? "trigger";
  const length: number = Math.min(block.uint16(8), (block.length - 10) / 24);
  return Array.from({ length }, (_, k) => block.float64(10 + 24 * k))
    .filter(Number.isFinite)
    .map((time) => ({ kind: "event", time, label }));
}

/** Reads the description of an MDF 2 or 3 file. */
export async function readStructure3(
  file: MdfFile,
  { isBigEndian, isFinal, program }: { isBigEndian: boolean; isFinal: boolean; program: string },
): Promise<Structure> {
  const reader = new BlockReader(file, isBigEndian);
  const header: Block | undefined = await reader.block(64, "HD");
  if (!header) throw corrupt("it has no header block at byte 64");
  const streams: Stream[] = [];
  const markers: TimeMarker[] = [];
  for (const block of await reader.chain(header.links[0], "DG")) {
    const groups: Group[] = [];
    for (const group of await reader.chain(block.links[1], "CG"))
      groups.push(await readGroup(reader, group, isFinal));
    markers.push(...(await readTriggers(reader, block.links[2])));
    const [offset, ids] = [block.links[3], Math.min(2, block.uint16(22))];
    const length: number = groups.reduce(
      (sum, { size, count = 0 }) => sum + count * (Number(size) + ids),
      0,
    );
    const blocks = offset ? [{ offset, length }] : [];
    streams.push({ idBytes: Math.min(ids, 1), trailingBytes: ids >> 1, groups, blocks });
  }
  const texts = ["author", "department", "project", "subject"].map((key, k) => [
    key,
    header.text(36 + 32 * k, 32),
  ]);
  texts.push(["comment", (await reader.text(header.links[1])) ?? ""]);
  if (!isFinal) {
    // Data has no header and no length, so it runs up to whatever comes next.
    const blocks = streams.flatMap((stream) => stream.blocks);
    for (const { offset } of blocks) file.addresses.add(offset);
    for (const block of blocks) block.length = file.roomAfter(block.offset + 1) + 1;
  }
  return {
    origin: originOf(header, program),
    isLocal: header.uint64(164) === 0n,
    metadata: Object.fromEntries(texts.filter(([, text]) => text)),
    markers: markers.sort((a, b) => a.time - b.time),
    streams,
  };
}
