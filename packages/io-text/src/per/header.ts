import type { Timescale } from "@kymo/core";
import { unpad } from "../scan/text";

export interface PerTitle {
  readonly text: string;
  /** The date as written, in the logger's unknown zone. */
  readonly date: string;
  readonly timescale: Timescale;
}

export interface Declaration {
  readonly id: number;
  readonly name: string;
  readonly label?: string | undefined;
}

/** Reads a line such as `PER Log: Thu Jun 11 17:06:37 2026 v2.0`, if it is a PER title. */
export function parseTitle(line: string): PerTitle | undefined {
  const text: string = unpad(line);
  const match: RegExpExecArray | null = /^PER (?:CSV Modbus )?Log\b:?(.*)$/i.exec(text);
  if (!match) return undefined;
  const date: string = match[1].replace(/v\d+\.\d+$/i, "").trim();
  return { text, date, timescale: /v2\.0$/i.test(text) ? "us" : "ms" };
}

/** Reads `Value <label> (<name>): <id>` or `Value <name>: <id>`, if the line is one of them. */
export function parseDeclaration(line: string): Declaration | undefined {
  const match: RegExpExecArray | null = /^Value\s(.*):\s*(\d{1,15})$/i.exec(unpad(line));
  const text: string = match?.[1].trim() ?? "";
  if (!match || text === "") return undefined;
  const id: number = Number(match[2]);
  const open: number = lastGroup(text);
  const name: string = open < 0 ? "" : text.slice(open + 1, -1).trim();
  if (name === "") return { id, name: text };
  return { id, name, label: text.slice(0, open).trim() || undefined };
}

/** Where the parentheses that end the text open, or -1 if they are not a word of their own. */
function lastGroup(text: string): number {
  if (!text.endsWith(")")) return -1;
  for (let at = text.length - 1, depth = 0; at >= 0; at--) {
    if (text[at] === ")") depth++;
    else if (text[at] === "(" && --depth === 0) return at === 0 || text[at - 1] === " " ? at : -1;
  }
  return -1;
}
