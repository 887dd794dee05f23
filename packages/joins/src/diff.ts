import {
  type Duration,
  type Frame,
  Log,
  type Series,
  type TimeRange,
  type Warning,
} from "@kymo/core";
import {
  describeNames,
  durationSchema,
  parseOptions,
  resolveDuration,
  resolveRange,
  resolveSignedDuration,
  say,
  timeRangeSchema,
} from "@kymo/core/internal";
import * as z from "zod";
import { type ChannelDiff, type Comparison, diffChannel } from "./diff-channel";

/** Times are on the first log's clock. `start` and `end` limit the samples that are compared. */
export interface DiffOptions extends TimeRange {
  /** How far apart the samples of a pair may be. Default: half the usual step of the faster side. */
  readonly timeTolerance?: Duration | undefined;
  /** How far apart equal values may be, in the first log's unit. Default: only by the rounding of floats. */
  readonly tolerance?: number | undefined;
  /** A share of the larger value that is added to `tolerance`, such as 0.01 for 1 %. */
  readonly relativeTolerance?: number | undefined;
  /** Added to the second log's times, where the two clocks disagree. */
  readonly offset?: Duration | undefined;
}

export interface LogDiff {
  /** Whether both logs have the same channels, and each of those is the `same`. */
  readonly same: boolean;
  /** The names of the channels that the other log lacks. */
  readonly onlyInA: readonly string[];
  readonly onlyInB: readonly string[];
  /** The channels that both have, in the first log's order. */
  readonly channels: readonly ChannelDiff[];
  readonly warnings: readonly Warning[];
}

const optionsSchema = timeRangeSchema.extend({
  timeTolerance: durationSchema.optional(),
  tolerance: z.number().min(0).default(0),
  relativeTolerance: z.number().min(0).default(0),
  offset: durationSchema.default(0),
});

function diffWarnings(channels: readonly ChannelDiff[]): Warning[] {
  const warnings: Warning[] = [];
  const bare: ChannelDiff[] = channels.filter(({ unitA, unitB }) => !unitA !== !unitB);
  if (bare.length > 0) {
    const names: string = describeNames(
      bare.map(({ name }) => name),
      1,
    );
    const message = `only one log gives a unit for ${names}, so the bare numbers were compared`;
    warnings.push({ code: "missing-unit", message });
  }
  if (channels.length > 0 && channels.every(({ equal, different }) => equal + different === 0)) {
    warnings.push({
      code: "no-pairs",
      ...say`no two samples were at the same time; if the clocks disagree, set {offset} or {timeTolerance}`,
    });
  }
  return warnings;
}

/**
 * The channels and samples that one log has and the other lacks or has differently. Channels are
 * matched by name, and samples by time, with no interpolation. `b` is brought to the timescale and
 * units of `a`, and to its origin if both have one. A NaN counts as no sample, and coded channels are
 * compared by their text. Metadata and markers are not compared.
 */
export function diffLogs(
  a: Log | Frame | Series,
  b: Log | Frame | Series,
  options?: DiffOptions,
): LogDiff {
  const parsed = parseOptions("diffLogs", optionsSchema, options);
  const [first, second] = [Log.from(a), Log.from(b)];
  const { clock } = first;
  const how: Comparison = {
    ...parsed,
    ...resolveRange(clock, parsed),
    clock,
    offset: resolveSignedDuration(clock, parsed.offset),
    timeTolerance:
      parsed.timeTolerance === undefined
        ? undefined
        : resolveDuration(clock, parsed.timeTolerance, { name: "timeTolerance", allowZero: true }),
  };
  const onlyInA: string[] = first.names.filter((name) => !second.has(name));
  const onlyInB: string[] = second.names.filter((name) => !first.has(name));
  const channels: ChannelDiff[] = first.names
    .filter((name) => second.has(name))
    .map((name) => diffChannel(name, [first.get(name), second.get(name)], how));
  const same: boolean = onlyInA.length + onlyInB.length === 0 && channels.every((one) => one.same);
  return { same, onlyInA, onlyInB, channels, warnings: diffWarnings(channels) };
}
