import { KymoError, type Log } from "@kymo/core";
import { chooseLayout } from "@kymo/core/internal";
import type { WriteOptions } from "@kymo/io/node";
import type { Terminal } from "../terminal";

export interface LayoutFlags {
  readonly plain?: boolean;
  readonly outputLayout?: WriteOptions["layout"];
}

export function checkLayoutFlags({ plain, outputLayout }: LayoutFlags): void {
  if (plain && outputLayout === "long") {
    throw new KymoError(
      "invalid-option",
      "a plain table is always wide; leave out --plain or --output-layout long",
    );
  }
}

/** The writer's options. From here on, a message about the layout means the output's, not the input's. */
export function layoutOptions(
  terminal: Terminal,
  { plain, outputLayout }: LayoutFlags,
): Pick<WriteOptions, "layout" | "plain"> {
  terminal.flagNames = { ...terminal.flagNames, layout: "--output-layout" };
  return { plain, layout: outputLayout };
}

/** Mentions `--plain` if the output is long and nobody asked for that. */
export function noteLongLayout(
  terminal: Terminal,
  { channels }: Log,
  { format, plain, layout }: WriteOptions,
): void {
  if (plain || layout || channels.length === 0) return;
  if (chooseLayout(channels, { isCsv: format === "csv" }) === "wide") return;
  terminal.stderr.write(
    "note: the channels do not share their times, so the output has a row for each sample; --plain gives one wide table with empty cells\n",
  );
}
