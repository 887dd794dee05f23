import * as z from "zod";
import { describeValue, KymoError, type Warning } from "./errors";
import { type JsonObject, jsonObjectSchema } from "./history";
import { checkUniqueNames, unknownChannel } from "./names";
import { parseOptions } from "./options";
import type { Series } from "./series";
import { INSPECT, summarizeLog } from "./summary";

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

  toString(): string {
    return summarizeLog(this);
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
