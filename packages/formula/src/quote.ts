import { KymoError } from "@kymo/core";
import { formulaGrammar } from "./grammar";
import { CONSTANTS } from "./syntax";

/** A channel's name as it is written inside a formula: in quotes, unless it needs none. */
export function quoteChannel(name: string): string {
  if (typeof name !== "string") {
    throw new KymoError(
      "invalid-option",
      `quoteChannel: the name is of type ${typeof name}; expected a string`,
    );
  }
  const isPlain: boolean = !CONSTANTS.has(name) && formulaGrammar().match(name, "name").succeeded();
  return isPlain ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

/** The text between quotes. A backslash escapes a quote or a backslash, and is otherwise itself. */
export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(["'\\])/g, "$1");
}
