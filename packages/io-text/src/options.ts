import { type Timescale, timescaleSchema } from "@kymo/core";
import * as z from "zod";

export interface TextOptions {
  /** The name of a table's time column. By default the first with a name such as `time` or `t`. */
  readonly timeColumn?: string | undefined;
  /** The unit of the file's times, in place of what the file says. Times are not converted. */
  readonly timescale?: Timescale | undefined;
}

export const optionsSchema = z.strictObject({
  timeColumn: z.string().optional(),
  timescale: timescaleSchema.optional(),
});
