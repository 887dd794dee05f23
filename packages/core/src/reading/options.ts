import * as z from "zod";
import { KymoError, type Warning } from "../errors";
import { unknownChannel } from "../names";
import { say } from "../phrase";
import { matchesWildcard } from "../search";
import type { ChannelInfo } from "../series";
import { type Timescale, timescaleSchema } from "../time/timescale";
import type { DateOrder } from "./time/dates";

/**
 * Channels by name, id or wildcard, each of which must exist; or a test of the name, which is also
 * given the unit and label where the file states them.
 */
export type ChannelSelection =
  | ReadonlyArray<string | number>
  | ((name: string, info: Pick<ChannelInfo, "unit" | "label">) => boolean);

/** The options that every reader takes. */
export interface ReadOptions {
  /** Read only these channels. They keep the file's order. */
  readonly channels?: ChannelSelection | undefined;
  /** Throw where something would be skipped, repaired or assumed with a warning. */
  readonly strict?: boolean | undefined;
  /** The name of a table's time column, in place of the one that is recognised. */
  readonly timeColumn?: string | undefined;
  /** The unit of the file's numeric times, in place of what the file says. Times are not converted. */
  readonly timescale?: Timescale | undefined;
  /** Take the row number, from 0, as time: for a table that has no time column. */
  readonly rowNumbers?: boolean | undefined;
}

/** The options that decide how the time of a table is read, in any format. */
export interface TimeReadOptions extends Pick<ReadOptions, "timeColumn" | "timescale"> {
  /** How to read a date such as `03/11/2011`. */
  readonly dateOrder?: DateOrder | undefined;
  /** Whether numeric times count from 1970. By default their size and name decide. */
  readonly epoch?: boolean | undefined;
  /** The zone of dates that state none, as an IANA name such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
}

/** Validates `ReadOptions`; extend it to add options. */
export const readOptionsSchema = z.strictObject({
  channels: z
    .union(
      [
        z.array(z.union([z.string(), z.int()])),
        z.custom<Exclude<ChannelSelection, readonly unknown[]>>((x) => typeof x === "function"),
      ],
      {
        error: "expected an array of names, ids or wildcards, or a function",
      },
    )
    .optional(),
  strict: z.boolean().optional(),
  timeColumn: z.string().optional(),
  timescale: timescaleSchema.optional(),
  rowNumbers: z.boolean().optional(),
});

/** Whether a channel may be among the chosen, asked before the other channels are known. */
export type MayBeChosen = (channel: ChannelInfo) => boolean;

export function mayBeChosen(selection: ChannelSelection | undefined): MayBeChosen {
  if (selection === undefined) return () => true;
  if (typeof selection === "function") {
    return ({ name = "", unit, label }) => selection(name, { unit, label });
  }
  const keys = new Set<unknown>(selection);
  const wildcards: string[] = selection.map(String).filter((key) => /[*?]/.test(key));
  return ({ name, id }) =>
    keys.has(name) || keys.has(id) || wildcards.some((key) => matchesWildcard(name ?? "", key));
}

/** The chosen channels, in the order of the selection. An entry that fits none throws, with suggestions. */
export function chooseChannels<T extends ChannelInfo>(
  channels: readonly T[],
  selection: ChannelSelection | undefined,
): T[] {
  if (selection === undefined) return [...channels];
  if (typeof selection === "function") {
    return channels.filter(({ name = "", unit, label }) => selection(name, { unit, label }));
  }
  const chosen: T[] = selection.flatMap((key) => {
    let fitting: T[] = channels.filter(({ name, id }) => key === name || key === id);
    if (fitting.length === 0 && typeof key === "string") {
      fitting = channels.filter(({ name = "" }) => matchesWildcard(name, key));
    }
    if (fitting.length === 0) throw unknownChannel(key, channels);
    return fitting;
  });
  return [...new Set(chosen)];
}

/** Throws the first warning as an error if the options are `strict`. */
export function enforceStrict(warnings: readonly Warning[], { strict }: ReadOptions): void {
  if (strict && warnings.length > 0) {
    throw new KymoError("strict-warning", say`${warnings[0]} (refused because {strict} is set)`);
  }
}
