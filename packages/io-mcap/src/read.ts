import { type ChannelSelection, KymoError, Log, Series, type Warning } from "@kymo/core";
import { isOutOfMemory, parseOptions, readFailure } from "@kymo/core/internal";
import {
  type ByteSource,
  byteSource,
  checkChannelCount,
  chooseChannels,
  claimNames,
  enforceStrict,
  tableReadOptionsSchema,
} from "@kymo/core/reading";
import { MCAP_MAGIC, Opcode } from "@mcap/core";
import { ChunkUnpacker } from "./chunks";
import type { Field } from "./fields";
import { reasonOf } from "./problems";
import { Recording } from "./recording";
import { blockOf, isMagic, readSummary, visitRecords, walkFile } from "./records";
import { type Wishes, wishesOf } from "./selection";
import type { Samples, Topic } from "./topic";

export interface McapOptions {
  /** Read only these channels: names, wildcards or a test of the name. */
  readonly channels?: ChannelSelection | undefined;
  /** Throw where something would be skipped or repaired with a warning. */
  readonly strict?: boolean | undefined;
  /** The most that chunks may unpack to, and that the samples may take as float64. Default 8 GiB. */
  readonly maxBytes?: number | undefined;
}

async function readRecords(
  source: ByteSource,
  recording: Recording,
  unpacker: ChunkUnpacker,
): Promise<void> {
  const { problems } = recording;
  let hasSummary = false;
  const passDamage = async (place: number, reason: string): Promise<void> => {
    problems.add("damaged-record", place, () => reason);
    if (hasSummary) return;
    hasSummary = true;
    // The lost chunk may have defined schemas and channels that later chunks use.
    visitRecords(await readSummary(source), (block, start, end) => {
      const opcode: number = block.bytes[start];
      if (opcode === Opcode.SCHEMA || opcode === Opcode.CHANNEL) {
        recording.add(block, start, end, place);
      }
    });
  };
  await walkFile(source, {
    record: (block, start, end, place) => recording.add(block, start, end, place),
    problem: (code, place) => problems.add(code, place),
    async chunk(content: Uint8Array, place: number, isCut: boolean): Promise<void> {
      let records: Uint8Array;
      try {
        records = await unpacker.unpack(content, isCut);
      } catch (error) {
        if (error instanceof KymoError || isOutOfMemory(error)) throw error;
        return passDamage(place, reasonOf(error));
      }
      const used: number = visitRecords(blockOf(records), (block, start, end) => {
        if (block.bytes[start] > Opcode.DATA_END) problems.add("skipped-record", place);
        else recording.add(block, start, end, place);
      });
      if (used < records.length && !isCut) await passDamage(place, "a chunk ends inside a record");
    },
  });
}

function reportFields({ problems, topics }: Recording, wishes: Wishes): void {
  for (const { fields } of topics.values()) {
    if (!wishes.topic(fields[0].name)) continue;
    // The items of an array are named once, as `field[]`.
    const named = new Set<string>();
    for (const { name, remark, isRounded, hasExcess, isKept, isShown } of fields) {
      if (hasExcess) problems.addNamed("long-message", name);
      if (!(remark || isRounded) || !isShown || !wishes.field(name)) continue;
      if (isRounded && isKept) problems.addNamed("rounded-integer", name);
      const general: string = name.replace(/\[\d+\]/g, "[]");
      if (remark && !named.has(general)) problems.addNamed("skipped-field", general, remark);
      named.add(general);
    }
  }
}

function buildChannels(recording: Recording, selection: ChannelSelection | undefined): Series[] {
  const { origin } = recording.clock;
  const topics: Topic[] = [...recording.topics.values()];
  const fields: Field[] = topics.flatMap((topic) => topic.channels);
  const names: string[] = claimNames(
    fields.map(({ name }, k) => ({ name, tag: k + 1 })),
    recording.problems,
  );
  const candidates = names.map((name) => ({ name }));
  const chosen = new Set(chooseChannels(candidates, selection).map(({ name }) => name));
  checkChannelCount(chosen.size);
  const samples = new Map<Field, Samples>(topics.flatMap((t) => [...t.finish(origin ?? 0n)]));
  return fields.flatMap((field, k) => {
    const own: Samples | undefined = samples.get(field);
    if (!own || !chosen.has(names[k])) return [];
    const info = { name: names[k], valueLabels: field.valueLabels };
    return new Series(own.time, own.values, { ...info, timescale: "ns", origin, repeats: "keep" });
  });
}

/**
 * Reads an MCAP file of protobuf, JSON, ROS 2 or ROS 1 messages. Each numeric field becomes the
 * channel `topic.field`, on the messages' log times in nanoseconds. A file that ends early gives
 * what is whole. `bytes` is neither changed nor kept.
 */
export async function readMcap(
  bytes: Uint8Array | Blob | ByteSource,
  options?: McapOptions,
): Promise<Log> {
  const schema = tableReadOptionsSchema.pick({ channels: true, strict: true, maxBytes: true });
  const parsed: McapOptions = parseOptions("readMcap", schema, options);
  const source: ByteSource = byteSource(bytes);
  if (!isMagic(await source.read(0, Math.min(MCAP_MAGIC.length, source.size)))) {
    throw new KymoError("unknown-format", "the bytes are no MCAP file of version 0");
  }
  const wishes: Wishes = wishesOf(parsed.channels);
  const recording = new Recording(wishes, parsed.maxBytes);
  const { problems, topics, clock, metadata } = recording;
  try {
    await readRecords(source, recording, new ChunkUnpacker(parsed.maxBytes));
    const damage: Warning | undefined = problems
      .toWarnings()
      .find(({ code }) => code === "cut-off-file" || code === "damaged-record");
    if (topics.size === 0 && damage) {
      throw new KymoError("corrupt-file", `the MCAP file has no whole message: ${damage.message}`);
    }
    clock.report(problems);
    reportFields(recording, wishes);
    const channels: Series[] = buildChannels(recording, parsed.channels);
    const warnings: Warning[] = problems.toWarnings();
    enforceStrict(warnings, parsed);
    return new Log(channels, { format: "mcap", metadata: Object.fromEntries(metadata), warnings });
  } catch (cause) {
    throw readFailure("the MCAP file", cause);
  }
}
