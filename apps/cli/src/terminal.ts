import type { Warning } from "@kymo/core";
import { counted, printable } from "@kymo/core/internal";
import type { FlagNames } from "./flag-names";
import { warningWithFlags, withFlags } from "./messages";
import { widthOf, wrapWords } from "./text-width";

interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** Where a command writes: results to `stdout`, warnings and progress to `stderr`. */
export interface Streams {
  readonly stdin?: (AsyncIterable<Uint8Array> & { readonly isTTY?: boolean }) | undefined;
  readonly stdout: Output;
  readonly stderr: Output;
}

export interface Terminal extends Streams {
  /** The flags of the command that is running, which its messages name. */
  flagNames: FlagNames;
}

/** Prints text and ends its line. In a terminal, long lines break between words. */
export function printText(output: Output, text: string): void {
  output.write(`${wrapWords(text, widthOf(output))}\n`);
}

const MOST_WARNINGS = 20;

export function printWarnings({ stderr, flagNames }: Terminal, warnings: readonly Warning[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS))
    printText(stderr, `warning: ${printable(withFlags(warning, flagNames))}`);
  if (warnings.length > MOST_WARNINGS)
    printText(stderr, `and ${counted(warnings.length - MOST_WARNINGS, "more warning")}`);
}

/** Prints a result with its warnings, as JSON or in the form for people. */
export function report(
  terminal: Terminal,
  result: { readonly warnings: readonly Warning[] },
  readable: string | undefined,
): void {
  printWarnings(terminal, result.warnings);
  if (readable === undefined) printJson(terminal, result);
  else printText(terminal.stdout, readable);
}

/** Prints a result as JSON, with flags in place of options in its warnings. */
export function printJson(
  terminal: Terminal,
  result: { readonly warnings: readonly Warning[] },
): void {
  const warnings = result.warnings.map((one) => warningWithFlags(one, terminal.flagNames));
  terminal.stdout.write(`${JSON.stringify({ ...result, warnings }, undefined, 2)}\n`);
}
