import { basename } from "node:path";
import { KymoError } from "@kymo/core";
import type { Terminal } from "./terminal";

/** The name that stands for the standard input or output in place of a file's. */
export const STANDARD = "-";

const taken = new WeakSet<Terminal>();

/** The bytes of the standard input, which can be read only once. */
export function standardInput(terminal: Terminal): AsyncIterable<Uint8Array> {
  if (taken.has(terminal))
    throw new KymoError("invalid-option", "only one log can be -, the standard input");
  taken.add(terminal);
  const { stdin } = terminal;
  if (stdin && !stdin.isTTY) return stdin;
  throw new KymoError("invalid-option", "- is the standard input; pipe a log in, or name a file");
}

/** What a title calls a log. */
export function titleOf(file: string): string {
  return file === STANDARD ? "standard input" : basename(file);
}
