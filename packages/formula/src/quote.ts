import { formulaGrammar } from "./grammar";
import { CONSTANTS } from "./syntax";

/** A channel's name as it is written inside a formula: in quotes, unless it needs none. */
export function quoteChannel(name: string): string {
  const isPlain: boolean = !CONSTANTS.has(name) && formulaGrammar().match(name, "name").succeeded();
  return isPlain ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

/** The text between quotes. A backslash escapes a quote or a backslash, and is otherwise itself. */
export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(["'\\])/g, "$1");
}
