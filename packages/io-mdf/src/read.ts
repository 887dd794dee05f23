import {
  type ChannelInfo,
  type ChannelSelection,
  KymoError,
  Log,
  type Series,
  type Warning,
} from "@kymo/core";
import {
  counted,
  fieldText,
  type MayBeChosen,
  mayBeChosen,
  momentInZone,
  parseOptions,
  readFailure,
  viewOf,
} from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  chooseChannels,
  claimNames,
  enforceStrict,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import { type CanFrames, type DbcSource, logFromFrames, requireDecoded } from "@kymo/io-can";
import * as z from "zod";
import { busPartOf, readFrames } from "./bus";
import { obstacleOf } from "./columns";
import { corrupt, MdfFile } from "./file";
import type { Group, Structure } from "./model";
import { clockObstacle, readSignals, type Signal } from "./signals";
import { readStructure3 } from "./v3/structure";
import { readStructure4 } from "./v4/structure";
import { VariableData } from "./variable-data";

export interface MdfOptions {
  /** Read only these channels. They keep the file's order. */
  readonly channels?: ChannelSelection | undefined;
  /** The DBC files that decode a CAN bus log. */
  readonly dbc?: DbcSource | readonly DbcSource[] | undefined;
  /** Read only this CAN bus, given by its number in the file. */
  readonly bus?: string | undefined;
  /** The zone of a start that the file gives in local time, such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
  /** Throw where something would be skipped, repaired or assumed with a warning. */
  readonly strict?: boolean | undefined;
  /** The greatest size of the data in bytes, unpacked or as float64. Default 8 GiB. */
  readonly maxBytes?: number | undefined;
}

const optionsSchema = tableReadOptionsSchema
  .pick({ channels: true, strict: true, maxBytes: true, timeZone: true })
  .extend({ dbc: z.custom<MdfOptions["dbc"]>().optional(), bus: z.string().optional() });

/** The flag of an unfinalised file whose records lack the offsets of their values of varying length. */
const STALE_OFFSETS = 0x40;

const UNFINALISED: Warning = {
  code: "unfinalised",
  message: "the logger did not close the file, so records were read as far as they go",
};

async function readStructure(
  file: MdfFile,
  timeZone: string | undefined,
): Promise<Structure & { isFinal: boolean; hasOffsets: boolean }> {
  const head: Uint8Array = await file.source.read(0, Math.min(64, file.source.size));
  const [magic, version, program] = [0, 8, 16].map((at) => fieldText(head.subarray(at, at + 8)));
  if (magic !== "MDF" && magic !== "UnFinMF") {
    throw new KymoError(
      "unknown-format",
      'not an MDF file: it does not start with "MDF" or "UnFinMF"',
    );
  }
  if (head.length < 64) throw corrupt(`it ends after ${counted(head.length, "byte")}`);
  if (!/^[234]\b/.test(version)) {
    throw new KymoError(
      "unsupported-format",
      `the MDF file has version ${JSON.stringify(version)}; save it as version 3 or 4`,
    );
  }
  const view: DataView = viewOf(head);
  const flags: number = view.getUint16(60, true);
  const isFinal: boolean = magic === "MDF" && (version[0] !== "4" || flags === 0);
  const structure: Structure =
    version[0] === "4"
      ? await readStructure4(file, isFinal ? undefined : flags)
      : await readStructure3(file, { isBigEndian: view.getUint16(24) !== 0, isFinal, program });
  const metadata = { ...structure.metadata, version, program };
  const origin: bigint | undefined =
    structure.origin && momentInZone(structure.origin, structure.isLocal ? timeZone : "UTC");
  return { ...structure, origin, metadata, isFinal, hasOffsets: (flags & STALE_OFFSETS) === 0 };
}

/** Every channel but the masters and the parts of bus frames, and why it cannot be read, if it cannot. */
function listSignals(
  { problems }: MdfFile,
  { streams }: Structure,
): Array<Signal & { obstacle: string | undefined }> {
  const groups: Group[] = streams.flatMap((stream) => stream.groups);
  const byAddress = new Map(groups.map((group) => [group.address, group]));
  const found = groups.flatMap((group, k) => {
    const clock: Group | undefined = group.masterGroup ? byAddress.get(group.masterGroup) : group;
    return group.channels
      .filter((channel) => !busPartOf(channel))
      .map((channel) => {
        const { name, unit, label } = channel;
        const obstacle: string | undefined = obstacleOf(channel, group) ?? clockObstacle(clock);
        return { name, unit, label, channel, group, clock: clock ?? group, obstacle, tag: k + 1 };
      });
  });
  const readable = found.filter(({ obstacle }) => !obstacle);
  claimNames(readable, problems).forEach((name, k) => {
    readable[k].name = name;
  });
  return found;
}

async function read(
  file: MdfFile,
  { channels: selection, dbc, bus, timeZone, strict }: MdfOptions,
): Promise<Log> {
  const { problems } = file;
  const structure = await readStructure(file, timeZone);
  const newVariableData = (): VariableData => new VariableData(structure.hasOffsets);
  // A test, since some of the selection's names may be the file's own channels and some a DBC's.
  const isWanted: MayBeChosen = mayBeChosen(selection);
  const signals = listSignals(file, structure);
  const chosen: Signal[] = [];
  for (const signal of signals.filter(isWanted)) {
    if (signal.obstacle) problems.addNamed("skipped-channel", signal.name, signal.obstacle);
    else chosen.push(signal);
  }

  const offered: ChannelInfo[] = [...signals];
  const frames: CanFrames | undefined = await readFrames(file, structure, newVariableData);
  const offer = (name: string, info: ChannelInfo): boolean => {
    offered.push({ name });
    return isWanted({ ...info, name });
  };
  const decoded: Log | undefined =
    frames && logFromFrames(frames, { dbc, bus, channels: selection && offer });
  const damage = problems.tallies.find(({ code }) => code === "missing-block");
  if (damage && !decoded && signals.every(({ obstacle }) => obstacle)) {
    throw corrupt(
      `it is cut off or overwritten at byte ${damage.places[0]}, so its channels are not known`,
    );
  }

  const all: Series[] = [
    ...(await readSignals(file, structure, chosen, newVariableData)),
    ...(decoded?.channels ?? []),
  ];
  const names: string[] = claimNames(
    all.map(({ name = "" }, k) => ({ name, tag: k + 1 })),
    problems,
  );
  const channels: Series[] = all.map((series, k) =>
    series.name === names[k] ? series : series.withInfo({ name: names[k] }),
  );
  const warnings: Warning[] = [
    ...(structure.isFinal ? [] : [UNFINALISED]),
    ...problems.toWarnings(),
    ...(decoded?.warnings ?? []),
  ];
  const metadata = { ...structure.metadata, ...decoded?.metadata };
  const log = new Log(channels, { format: "mdf", metadata, warnings, markers: structure.markers });
  if (signals.every(({ obstacle }) => obstacle)) requireDecoded(log);
  // This throws for a name that fits no channel.
  if (Array.isArray(selection)) chooseChannels(offered, selection);
  enforceStrict(warnings, { strict });
  return log;
}

/**
 * Reads an ASAM MDF file of version 2, 3 or 4. Times are in seconds from the file's start, which is the
 * origin. Values are physical ones, and NaN where the file marks them as invalid.
 */
export async function readMdf(
  content: Uint8Array | Blob | ByteSource,
  options?: MdfOptions,
): Promise<Log> {
  const parsed: MdfOptions = parseOptions("readMdf", optionsSchema, options);
  try {
    return await read(new MdfFile(byteSource(content), parsed.maxBytes), parsed);
  } catch (error) {
    throw readFailure("the MDF file", error);
  }
}
