import type { ErrorCode, KymoError } from "@kymo/core";
import { isOutOfMemory, printable } from "@kymo/core/internal";
import { withFlags } from "./messages";
import { printText, type Terminal } from "./terminal";

const USAGE_ERRORS: readonly ErrorCode[] = [
  "invalid-option",
  "invalid-formula",
  "unknown-channel",
  "unknown-unit",
  "unit-mismatch",
];

const OUT_OF_MEMORY: Partial<KymoError> = {
  message: "there is not enough memory; free some, or ask for fewer channels or samples",
};

/** Prints one line for an error and returns the exit code: 1 for bad data, 2 for bad usage. */
export function fail(terminal: Terminal, error: unknown): number {
  const {
    message = String(error),
    code,
    options,
  } = isOutOfMemory(error) ? OUT_OF_MEMORY : ((error ?? {}) as Partial<KymoError>);
  printText(
    terminal.stderr,
    `error: ${printable(withFlags({ message, options }, terminal.flagNames))}`,
  );
  return code && USAGE_ERRORS.includes(code) ? 2 : 1;
}
