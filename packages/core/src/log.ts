import * as z from "zod";
import { checkSeries, checkType } from "./arguments";
import { describeValue, KymoError, type Warning } from "./errors";
import { Frame } from "./frame";
import {
  type JsonObject,
  jsonObjectSchema,
  type Modification,
  modificationSchema,
} from "./history";
import { readDocument, readOptions, writeDocument, writeMarkers } from "./json";
import { readChannels, writeChannels } from "./log-json";
import { type Marker, markersSchema, rebaseMarkers, trimMarkers } from "./markers";
import { checkUniqueNames, unknownChannel } from "./names";
import { parseOptions } from "./options";
import { channelsAsHtml, defineDisplay, firstValues, HTML_COLUMNS, samplesAsHtml } from "./preview";
import { type ChannelSelection, chooseChannels, readOptionsSchema } from "./reading/options";
import { headCount, mergeRows, type Row } from "./row-objects";
import { matchesWildcard, searchChannels } from "./search";
import { sliceRows } from "./select";
import type { Series } from "./series";
import { logTitle, summarizeLog } from "./summary";
import { alignTime, sameAxis } from "./time/align";
import { resolveRange, type TimeRange, timeRangeSchema } from "./time/resolve";
import { countBefore, countUpTo } from "./time/search";
import type { Clock } from "./time/timescale";

export interface LogOptions {
  /** The format of the file it was read from, such as `"per"`. */
  readonly format?: string | undefined;
  /** What the file says about itself: vehicle, date, comments. */
  readonly metadata?: JsonObject | undefined;
  readonly warnings?: readonly Warning[] | undefined;
  /** What has been done to the data as a whole, oldest first. */
  readonly history?: readonly Modification[] | undefined;
  /** The laps, events and timing lines that the logger marked. */
  readonly markers?: readonly Marker[] | undefined;
}

/** The name under which a log finds its only channel, if that has none. */
export const DEFAULT_NAME: string = "value";

const optionsSchema = z.strictObject({
  format: z.string().optional(),
  metadata: jsonObjectSchema.default({}),
  warnings: z.array(z.looseObject({ code: z.string(), message: z.string() })).default([]),
  history: z.array(modificationSchema).default([]),
  markers: markersSchema.default([]),
});

const mayBeUnnamed = new WeakSet<readonly Series[]>();

/** Like the constructor, but a lone channel needs no name. */
export function buildLog(channels: readonly Series[], options?: LogOptions): Log {
  if (channels?.length === 1) mayBeUnnamed.add(channels);
  return new Log(channels, options);
}

/** Named channels, each on its own time axis, with their file's metadata and warnings. */
export class Log {
  readonly kind: "log" = "log";
  readonly channels: readonly Series[];
  readonly format: string | undefined;
  readonly metadata: JsonObject;
  readonly warnings: readonly Warning[];
  readonly history: readonly Modification[];
  readonly markers: readonly Marker[];
  readonly #byName: ReadonlyMap<string | undefined, Series>;

  /** Every channel needs a name of its own. */
  constructor(channels: readonly Series[], options?: LogOptions) {
    const { format, metadata, warnings, history, markers } = parseOptions(
      "Log",
      optionsSchema,
      options,
    );
    if (!Array.isArray(channels) || channels.some((channel) => channel?.kind !== "series")) {
      throw new KymoError(
        "invalid-data",
        `channels is ${describeValue(channels)}; expected an array that holds only Series`,
      );
    }
    if (!mayBeUnnamed.has(channels)) checkUniqueNames(channels);
    this.channels = [...channels];
    this.format = format;
    this.metadata = metadata;
    this.warnings = warnings;
    this.history = history;
    this.markers = markers;
    this.#byName = new Map(channels.map((channel) => [channel.name ?? DEFAULT_NAME, channel]));
  }

  /**
   * The data as a log, without a copy. A frame's metadata, history and markers become the log's. A series
   * without a name stays so, and is found as `"value"`.
   */
  static from(data: Series | Frame | Log): Log {
    if (data?.kind === "log") return data;
    if (data?.kind === "series") return buildLog([data]);
    if (data?.kind !== "frame") {
      throw new KymoError(
        "invalid-data",
        `data is ${describeValue(data)}; expected a Series, a Frame or a Log`,
      );
    }
    if (data.columns.length === 0 && data.length > 0) {
      throw new KymoError("invalid-data", "the frame has times but no column; add one first");
    }
    const { metadata, history, markers } = data;
    return new Log(data.columns, { metadata, history, markers });
  }

  /** The log that `JSON.stringify` or `structuredClone` was given, from the text, the parsed JSON or the clone. */
  static fromJSON(data: unknown): Log {
    return readDocument("Log", data, ({ channels, times, ...rest }) =>
      buildLog(readChannels(channels, times), readOptions(rest)),
    );
  }

  /** The channels as a frame, with the log's metadata, history and markers. They must share their times. */
  toFrame(): Frame {
    const { channels, metadata, history, markers } = this;
    const other: Series | undefined = channels.find((channel) => !sameAxis(channel, channels[0]));
    if (other) {
      throw new KymoError(
        "length-mismatch",
        `channels "${channels[0].name}" and "${other.name}" do not share their times; bring them onto one axis with joinAll`,
      );
    }
    const time: Float64Array = channels[0]?.time ?? new Float64Array();
    return new Frame(time, this.#named(), {
      ...this.clock,
      repeats: "keep",
      metadata,
      history,
      markers,
    });
  }

  get names(): string[] {
    return this.channels.map((channel) => channel.name ?? DEFAULT_NAME);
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
    checkType(pattern, "string", "match: the pattern");
    return this.channels.filter(({ name = DEFAULT_NAME }) => matchesWildcard(name, pattern));
  }

  /**
   * The channels in whose name, label or unit every word occurs, in any case; best match first.
   * Near matches follow: a word may be misspelt, shortened in the name or a synonym ("battery" for "pack").
   */
  search(words: string): Series[] {
    checkType(words, "string", "search: the query");
    return searchChannels(this.channels, words);
  }

  /** A log with other channels, warnings or any other part, and the rest as it is. */
  with(changes: LogOptions & { readonly channels?: readonly Series[] | undefined }): Log {
    const { channels = this.channels, ...options } = changes ?? {};
    const { format, metadata, warnings, history } = this;
    const markers = rebaseMarkers(this.markers, this.clock.origin, channels?.[0]?.origin);
    return buildLog(channels, { format, metadata, warnings, history, markers, ...options });
  }

  /** A log with this channel added at the end, or in place of the one that has its name. */
  withChannel(name: string, channel: Series): Log {
    checkType(name, "string", "withChannel: the name");
    checkSeries(channel, `channel "${name}"`);
    const added: Series = channel.withInfo({ name });
    const channels: Series[] = this.#named().map((old) => (old.name === name ? added : old));
    return this.with({ channels: this.has(name) ? channels : [...channels, added] });
  }

  /** A log of these channels, given by name, id or wildcard. One that fits no channel throws. */
  select(keys: ChannelSelection): Log {
    parseOptions("select", readOptionsSchema.pick({ channels: true }), { channels: keys });
    return this.with({ channels: chooseChannels(this.#named(), keys) });
  }

  /** Every channel from `start` to `end` on the log's `clock`, both included, as views. */
  trim(range?: TimeRange): Log {
    const { clock } = this;
    const { start, end } = resolveRange(clock, parseOptions("trim", timeRangeSchema, range));
    const channels: Series[] = this.channels.map((channel) => {
      const time: Float64Array = alignTime(channel, clock);
      return sliceRows(channel, { from: countBefore(time, start), to: countUpTo(time, end) });
    });
    return this.with({ channels, markers: trimMarkers(this.markers, clock, { start, end }) });
  }

  /** The first samples of every channel, as views: five unless `count` is given. */
  head(count?: number): Log {
    const to: number = headCount(count);
    return this.with({ channels: this.channels.map((c) => sliceRows(c, { from: 0, to })) });
  }

  /**
   * A row `{ time, speed, … }` for each time that any channel has, on the log's `clock`. A channel
   * without a sample at that time is NaN. One named `time` has the key `time_`.
   */
  rows(): Row[] {
    const { channels, names } = this;
    const columns = channels.map((channel, k) => ({
      name: names[k],
      time: alignTime(channel, channels[0]),
      values: channel.values,
    }));
    return [...mergeRows(columns)];
  }

  /** Iterating a log gives its channels. */
  [Symbol.iterator](): IterableIterator<Series> {
    return this.channels.values();
  }

  /** What `JSON.stringify` writes. `Log.fromJSON` reads it back. */
  toJSON(): JsonObject {
    const { format, metadata, warnings, history } = this;
    const about = { format, metadata, warnings, history, markers: writeMarkers(this.markers) };
    return writeDocument("log", { ...about, ...writeChannels(this.channels) });
  }

  /**
   * An HTML table, which is what a notebook shows. It has the first and last rows if the channels are
   * few and share their times, and otherwise a line for each channel.
   */
  toHtml(): string {
    const channels: Series[] = this.#named();
    const [first] = channels;
    return first && channels.length <= HTML_COLUMNS && channels.every((c) => sameAxis(c, first))
      ? samplesAsHtml(logTitle(this), first, channels)
      : channelsAsHtml(logTitle(this), channels);
  }

  toString(): string {
    return summarizeLog({ ...this, channels: this.#named() });
  }

  #named(): Series[] {
    return this.channels.map((channel) =>
      channel.name === undefined ? channel.withInfo({ name: DEFAULT_NAME }) : channel,
    );
  }

  #find(key: string | number): Series | undefined {
    return typeof key === "number"
      ? this.channels.find((channel) => channel.id === key)
      : this.#byName.get(key);
  }

  static {
    defineDisplay(Log.prototype, (log) =>
      summarizeLog({ ...log, channels: log.#named() }, (channel) =>
        channel.values.length > 0 ? `\n    ${firstValues(channel)}` : "",
      ),
    );
  }
}
