import type { Place } from "./error";

/** A piece of a formula. A character that has no meaning is a `symbol` too, which no rule accepts. */
export interface Token extends Place {
  readonly kind: "number" | "name" | "quoted" | "symbol" | "end";
  readonly text: string;
}

const NAME = /[\p{L}_](?:\.?[\p{L}\d_]|\[\d+\])*/uy;
const NUMBER = /0[xX][\da-fA-F]+|0[bB][01]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/sy;
const SYMBOL = /[<>=!]=|<<|>>|\*\*|&&|\|\||./sy;

const KINDS = [
  ["name", NAME],
  ["number", NUMBER],
  ["quoted", QUOTED],
  ["symbol", SYMBOL],
] as const;

const WORDS: ReadonlySet<string> = new Set(["and", "or", "not"]);

/** The first token from `from` on. Spaces and control characters before it are skipped. */
export function tokenAt(formula: string, from: number): Token {
  let start: number = from;
  while (formula[start] <= " ") start++;
  for (const [kind, pattern] of KINDS) {
    pattern.lastIndex = start;
    const text: string | undefined = pattern.exec(formula)?.[0];
    if (text === undefined) continue;
    const end: number = start + text.length;
    return { kind: WORDS.has(text) ? "symbol" : kind, text, formula, start, end };
  }
  return { kind: "end", text: "", formula, start, end: start };
}
