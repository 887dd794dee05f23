import type { ErrorCode } from "@kymo/core";
import { CommanderError } from "commander";
import { inFlagTerms } from "./read-flags";
import { printable, type Terminal } from "./terminal";

const USAGE_ERRORS: readonly ErrorCode[] = [
  "invalid-option",
  "invalid-formula",
  "unknown-channel",
  "unknown-unit",
  "unit-mismatch",
];

/** Prints one line for an error and returns the exit code: 1 for bad data, 2 for bad usage. */
export function fail(terminal: Terminal, error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { message = String(error), code } = error as { message?: string; code?: ErrorCode };
  terminal.stderr.write(`error: ${printable(inFlagTerms(message))}\n`);
  return code && USAGE_ERRORS.includes(code) ? 2 : 1;
}
