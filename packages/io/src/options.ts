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
  /**
   * The most threads that may read a large text file from a path, the calling one included; 1 starts
   * none. The default is one for each core, up to 8. Other sources are read on one thread.
   */
  readonly threads?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export const openOptionsSchema = textOptionsSchema.extend({
  maxBytes: z.number().positive().optional(),
  threads: z.int().min(1).optional(),
  onProgress: z
    .custom<OpenOptions["onProgress"]>((x) => typeof x === "function", "expected a function")
    .optional(),
});
