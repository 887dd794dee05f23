import { extname } from "node:path";
import { KymoError } from "@kymo/core";
import { formatOfPath, type WriteOptions } from "@kymo/io/node";
import { isStandardOutput, isStream } from "../output";
import type { Terminal } from "../terminal";

export interface FormatFlags {
  /** An ending without its dot, such as `parquet`. */
  readonly outputFormat?: string;
  readonly compression?: WriteOptions["compression"];
}

/** The format that the flag or else the output's ending names. A stream with neither gets CSV. */
export function chooseFormat(
  terminal: Terminal,
  output: string,
  flags: FormatFlags,
): Pick<WriteOptions, "format" | "compression"> {
  const ending: string | undefined =
    flags.outputFormat ?? (isStream(output) && !extname(output) ? "csv" : undefined);
  const format: WriteOptions["format"] = formatOfPath(ending ? `.${ending}` : output);
  const compression = flags.compression ?? (ending?.endsWith(".gz") ? "gzip" : undefined);
  const isBinary: boolean = format !== "csv" || compression === "gzip";
  if (isBinary && terminal.stdout.isTTY && isStandardOutput(output)) {
    const message = "the output is not text; redirect it with > or |, or name a file";
    throw new KymoError("invalid-option", message);
  }
  return { format, compression };
}
