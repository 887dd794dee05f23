import * as z from "zod";
import { KymoError } from "../errors";
import { say } from "../phrase";
import { type ReadOptions, readOptionsSchema } from "../reading/options";
import { timeZoneSchema } from "../reading/time/zones";
import { counted } from "../wording";

/** A column for each channel, or a row for each sample. */
export type Layout = "wide" | "long";

/** The options of the readers of columnar formats. */
export interface TableReadOptions extends ReadOptions {
  /** A column for each channel, or a row for each sample. By default it is recognised. */
  readonly layout?: Layout | undefined;
  /** Whether numeric times count from 1970. By default their size and name decide. */
  readonly epoch?: boolean | undefined;
  /** How to read a date such as `03/11/2011` in a column of text. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd" | undefined;
  /** The zone of dates that state none, as an IANA name such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
  /** The greatest size of the data in bytes, decompressed or as float64. Default 8 GiB. */
  readonly maxBytes?: number | undefined;
}

/** Validates `TableReadOptions`. */
export const tableReadOptionsSchema = readOptionsSchema.extend({
  layout: z.enum(["wide", "long"]).optional(),
  epoch: z.boolean().optional(),
  timeZone: timeZoneSchema.optional(),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional(),
  maxBytes: z.number().positive().optional(),
});

/** Throws if this many bytes of data are more than the options allow. */
export function checkTableSize(bytes: number, { maxBytes = 2 ** 33 }: TableReadOptions): void {
  if (bytes <= maxBytes) return;
  throw new KymoError(
    "limit-exceeded",
    say`the data takes at least ${counted(bytes, "byte")}, and the limit is ${maxBytes}; set {maxBytes} to allow more`,
  );
}
