import { type TextOptions, textOptionsSchema } from "@kymo/io-text";
import * as z from "zod";

/** How far a read has come, in bytes of the file as it is stored. */
export interface Progress {
  readonly bytes: number;
  /** Unknown for a stream. */
  readonly total: number | undefined;
}

/** Options that concern only text, such as `delimiter`, have no effect on other formats. */
export interface OpenOptions extends TextOptions {
  /** The greatest size that compressed content may unpack to. */
  readonly maxBytes?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export const openOptionsSchema = textOptionsSchema.extend({
  maxBytes: z.number().positive().optional(),
  onProgress: z
    .custom<OpenOptions["onProgress"]>((x) => typeof x === "function", "expected a function")
    .optional(),
});
