import { KymoError } from "@kymo/core";
import { CONSTANTS } from "./syntax";
import { tokenAt } from "./tokens";

/** A channel's name as it is written inside a formula: in quotes, unless it needs none. */
export function quoteChannel(name: string): string {
  if (typeof name !== "string") {
    throw new KymoError(
      "invalid-option",
      `quoteChannel: the name is of type ${typeof name}; expected a string`,
    );
  }
  const { kind, text } = tokenAt(name, 0);
  const isPlain: boolean = kind === "name" && text === name && !CONSTANTS.has(name);
  return isPlain ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

/** The text between quotes. A backslash escapes a quote or a backslash, and is otherwise itself. */
export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(["'\\])/g, "$1");
}
