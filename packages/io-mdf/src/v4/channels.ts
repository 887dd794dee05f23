import { counted, uint64 } from "@kymo/core/internal";
import { corrupt, type MdfFile } from "../file";
import type { Channel, Field, Group } from "../model";
import { type Block, readBlock, readChain, readHeader, readText } from "./blocks";
import type { ConversionReader } from "./conversions";
import { readDataBlocks } from "./data-blocks";

const [VARIABLE, MASTER, VIRTUAL_MASTER, VIRTUAL] = [1, 2, 3, 6];
const [ALL_INVALID, HAS_INVALID_BIT] = [1, 2];
const COLUMN_MAJOR = 1 << 6;

const NUMBER_TYPES = ["unsigned", "signed", "float"] as const;
/** The encodings of the data types from 6 on. */
const ENCODINGS: readonly string[] = ["latin1", "utf-8", "utf-16le", "utf-16be"];
const MASTER_KINDS = ["time", "time", "angle", "distance"] as const;

const MAX_DEPTH = 32;
/** Larger arrays are images or spectra, of no use as single channels. */
const MAX_ELEMENTS = 4096;

/** What the channels of a group are read with. */
export interface GroupContext {
  readonly file: MdfFile;
  readonly conversions: ConversionReader;
  /** The bytes of a record before its invalidation bits. */
  readonly valueBytes: number;
  readonly flagBytes: number;
}

function fieldOf(data: DataView): Field {
  const [kind, code] = [data.getUint8(0), data.getUint8(2)];
  const encoding: string | undefined = ENCODINGS[code - 6];
  const stored: Field["type"] = NUMBER_TYPES[code >> 1] ?? (encoding ? "text" : "bytes");
  return {
    type: kind === VIRTUAL_MASTER || kind === VIRTUAL ? "index" : stored,
    bitOffset: data.getUint8(3),
    byteOffset: data.getUint32(4, true),
    bitCount: data.getUint32(8, true),
    isBigEndian: code < 6 && code % 2 === 1,
    encoding,
  };
}

async function variableDataAt(file: MdfFile, link: number): Promise<Channel["variableData"]> {
  return (await readHeader(file, link))?.kind === "CG" ? link : readDataBlocks(file, link);
}

async function readChannel(context: GroupContext, { links, data }: Block): Promise<Channel> {
  const { file, conversions, valueBytes, flagBytes } = context;
  file.countChannels(1);
  const field: Field = fieldOf(data);
  const conversion = await conversions.read(links[4], field.type === "float");
  const flags: number = data.getUint32(12, true);
  const hasBit: boolean = (flags & HAS_INVALID_BIT) !== 0 && flagBytes > 0;
  const bit: number | undefined = hasBit ? 8 * valueBytes + data.getUint32(16, true) : undefined;
  return {
    name: (await readText(file, links[2])) ?? "unnamed",
    unit: (await readText(file, links[6])) ?? conversion.unit,
    label: await readText(file, links[7]),
    field,
    conversion,
    invalidBit: flags & ALL_INVALID ? "always" : bit,
    variableData: data.getUint8(0) === VARIABLE ? await variableDataAt(file, links[5]) : undefined,
  };
}

/** The elements of an array, as copies of the channels of its first element. */
function flatten(file: MdfFile, { data }: Block, array: Channel, first: Channel[]): Channel[] {
  const length: number = data.getUint16(2, true);
  if (data.getUint8(1) !== 0 || 16 + 8 * length > data.byteLength) {
    return [{ ...array, obstacle: "array stored in several groups" }];
  }
  const sizes: number[] = Array.from({ length }, (_, k) => uint64(data, 16 + 8 * k));
  const count: number = sizes.reduce((a, b) => a * b, 1);
  if (!(count * first.length <= MAX_ELEMENTS && count > 0) || length > MAX_DEPTH) {
    return [{ ...array, obstacle: `array of ${counted(count * first.length, "value")}` }];
  }
  file.countChannels((count - 1) * first.length);
  const isColumnMajor: boolean = (data.getUint32(4, true) & COLUMN_MAJOR) !== 0;
  let elements = [{ suffix: "", position: 0 }];
  sizes.forEach((size, k) => {
    const faster: number[] = isColumnMajor ? sizes.slice(0, k) : sizes.slice(k + 1);
    const step: number = faster.reduce((a, b) => a * b, 1);
    elements = elements.flatMap(({ suffix, position }) =>
      Array.from({ length: size }, (_, i) => ({
        suffix: `${suffix}[${i}]`,
        position: position + i * step,
      })),
    );
  });
  const [byteStep, bitStep] = [data.getInt32(8, true), data.getUint32(12, true)];
  return elements.flatMap(({ suffix, position }) =>
    first.map(({ name, field, invalidBit, ...rest }) => ({
      ...rest,
      name:
        array.name +
        suffix +
        (name.startsWith(array.name) ? name.slice(array.name.length) : `.${name}`),
      field: { ...field, byteOffset: field.byteOffset + position * byteStep },
      invalidBit: typeof invalidBit === "number" ? invalidBit + position * bitStep : invalidBit,
    })),
  );
}

/** The channel itself, or the members or elements that the link says it is composed of. */
async function expand(
  context: GroupContext,
  channel: Channel,
  link: number,
  depth: number,
): Promise<Channel[]> {
  const { file } = context;
  if (!link) return [channel];
  if (depth > MAX_DEPTH) throw corrupt(`its structures form a loop at byte ${link}`);
  const kind: string | undefined = (await readHeader(file, link))?.kind;
  const array: Block | undefined = kind === "CA" ? await readBlock(file, link, "CA") : undefined;
  if (array)
    return flatten(file, array, channel, await expand(context, channel, array.links[0], depth + 1));
  if (kind !== "CN") return [{ ...channel, obstacle: "composed in an unknown way" }];
  // A number may have members too, which name some of its bits.
  const members: Channel[] = channel.field.type === "bytes" ? [] : [channel];
  for (const block of await readChain(file, link, "CN")) {
    const member: Channel = await readChannel(context, block);
    const invalidBit: Channel["invalidBit"] = member.invalidBit ?? channel.invalidBit;
    members.push(
      ...(await expand(
        context,
        { ...member, parent: channel.name, invalidBit },
        block.links[1],
        depth + 1,
      )),
    );
  }
  return members;
}

/** A group's master and its other channels, with structures and arrays flattened. */
export async function readChannels(
  context: GroupContext,
  first: number,
): Promise<Pick<Group, "master" | "masterKind" | "channels">> {
  const channels: Channel[] = [];
  let master: Channel | undefined;
  let masterKind: Group["masterKind"] = "record number";
  for (const block of await readChain(context.file, first, "CN")) {
    const channel: Channel = await readChannel(context, block);
    const kind: Group["masterKind"] = MASTER_KINDS[block.data.getUint8(1)] ?? "record number";
    if ([MASTER, VIRTUAL_MASTER].includes(block.data.getUint8(0)) && masterKind !== "time") {
      if (master) channels.push(master);
      [master, masterKind] = [channel, kind];
    } else channels.push(...(await expand(context, channel, block.links[1], 0)));
  }
  return { master, masterKind, channels };
}
