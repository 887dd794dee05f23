import * as z from "zod";
import { type AccelEventOptions, eventOptionsSchema } from "./event";

/** Thresholds are in Nm and m/s, and distances in metres, whatever the signals' units. */
export interface AccelRunOptions extends AccelEventOptions {
  /** The unit of the speed, if it has none or a wrong one. */
  readonly speedUnit?: string | undefined;
  /** From the start line to the finish line. Default 75. */
  readonly targetDist?: number | undefined;
  /** How far the car stands behind the start line. Default 0.3. */
  readonly startOffset?: number | undefined;
  /** Distances from the start line at which to take split times. Default 10, 25 and 50. */
  readonly splits?: readonly number[] | undefined;
  /** The greatest reading of a car that stands still. Default 0.15. */
  readonly restSpeed?: number | undefined;
}

export const runOptionsSchema = eventOptionsSchema.extend({
  speedUnit: z.string().optional(),
  targetDist: z.number().positive().default(75),
  startOffset: z.number().min(0).default(0.3),
  splits: z.array(z.number().positive()).default([10, 25, 50]),
  restSpeed: z.number().positive().default(0.15),
});

export type RunSettings = z.output<typeof runOptionsSchema>;
