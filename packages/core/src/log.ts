import * as z from "zod";
import { describeValue, KymoError, type Warning } from "./errors";
import { type JsonObject, jsonObjectSchema } from "./history";
import { checkUniqueNames, unknownChannel } from "./names";
import { parseOptions } from "./options";
import { type ChannelSelection, chooseChannels } from "./reading/options";
import { matchesWildcard, searchChannels } from "./search";
import { sliceRows } from "./select";
import type { Series } from "./series";
import { INSPECT, summarizeLog } from "./summary";
import { alignTime } from "./time/align";
import { resolveRange, type TimeRange, timeRangeSchema } from "./time/resolve";
import { countBefore, countUpTo } from "./time/search";
import type { Clock } from "./time/timescale";

export interface LogOptions {
  /** The format of the file it was read from, such as `"per"`. */
  readonly format?: string | undefined;
  /** What the file says about itself: vehicle, date, comments. */
  readonly metadata?: JsonObject | undefined;
  readonly warnings?: readonly Warning[] | undefined;
}

const optionsSchema = z.strictObject({
  format: z.string().optional(),
  metadata: jsonObjectSchema.default({}),
  warnings: z.array(z.looseObject({ code: z.string(), message: z.string() })).default([]),
});

/** Named channels, each on its own time axis, with their file's metadata and warnings. */
export class Log {
  readonly kind: "log" = "log";
  readonly channels: readonly Series[];
  readonly format: string | undefined;
  readonly metadata: JsonObject;
  readonly warnings: readonly Warning[];
  readonly #byName: ReadonlyMap<string | undefined, Series>;

  /** Every channel needs a name of its own. */
  constructor(channels: readonly Series[], options?: LogOptions) {
    const { format, metadata, warnings } = parseOptions("Log", optionsSchema, options);
    if (!Array.isArray(channels) || channels.some((channel) => channel?.kind !== "series")) {
      throw new KymoError(
        "invalid-data",
        `channels is ${describeValue(channels)}; expected an array that holds only Series`,
      );
    }
    checkUniqueNames(channels);
    this.channels = [...channels];
    this.format = format;
    this.metadata = metadata;
    this.warnings = warnings;
    this.#byName = new Map(channels.map((channel) => [channel.name, channel]));
  }

  get names(): string[] {
    return this.channels.map((channel) => channel.name as string);
  }

  /** The clock that bounds on the whole log refer to: that of its first channel. */
  get clock(): Clock {
    const [{ timescale, origin } = { timescale: "s" as const, origin: undefined }] = this.channels;
    return { timescale, origin };
  }

  /** Whether a channel has this name (text) or id (number). */
  has(key: string | number): boolean {
    return this.#find(key) !== undefined;
  }

  /** The channel with this name (text) or id (number). An unknown one throws, with suggestions. */
  get(key: string | number): Series {
    const found: Series | undefined = this.#find(key);
    if (!found) throw unknownChannel(key, this.channels);
    return found;
  }

  /** The channels whose names fit a pattern, in which `*` is any text and `?` any one character. */
  match(pattern: string): Series[] {
    return this.channels.filter(({ name = "" }) => matchesWildcard(name, pattern));
  }

  /** The channels in whose name, label or unit every word occurs, in any case; best match first. */
  search(words: string): Series[] {
    return searchChannels(this.channels, words);
  }

  /** A log with this channel added at the end, or in place of the one that has its name. */
  withChannel(name: string, channel: Series): Log {
    const added: Series = channel.withInfo({ name });
    const channels: Series[] = this.channels.map((old) => (old.name === name ? added : old));
    return this.#with(this.has(name) ? channels : [...channels, added]);
  }

  /** A log of these channels, given by name, id or wildcard. One that fits no channel throws. */
  select(keys: ChannelSelection): Log {
    return this.#with(chooseChannels(this.channels, keys));
  }

  /** Every channel from `start` to `end` on the log's `clock`, both included, as views. */
  trim(range?: TimeRange): Log {
    const { clock } = this;
    const { start, end } = resolveRange(clock, parseOptions("trim", timeRangeSchema, range));
    return this.#with(
      this.channels.map((channel) => {
        const time: Float64Array = alignTime(channel, clock);
        return sliceRows(channel, { from: countBefore(time, start), to: countUpTo(time, end) });
      }),
    );
  }

  toString(): string {
    return summarizeLog(this);
  }

  #with(channels: readonly Series[]): Log {
    return new Log(channels, {
      format: this.format,
      metadata: this.metadata,
      warnings: this.warnings,
    });
  }

  #find(key: string | number): Series | undefined {
    return typeof key === "number"
      ? this.channels.find((channel) => channel.id === key)
      : this.#byName.get(key);
  }

  static {
    Object.defineProperty(Log.prototype, INSPECT, { value: Log.prototype.toString });
  }
}
