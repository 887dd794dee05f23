import { type FormulaError, invalid } from "./error";
import { type Token, tokenAt } from "./tokens";

function unexpectedAt(formula: string, start: number): FormulaError {
  const [text] = /^(?:[\p{L}\p{N}_.]+|.)/su.exec(formula.slice(start)) as RegExpExecArray;
  const hint: string = text === "=" ? "; compare with ==" : "";
  const place = { formula, start, end: start + text.length };
  return invalid(`unexpected ${JSON.stringify(text.slice(0, 80))}${hint}`, place);
}

function endedEarly(formula: string): FormulaError {
  const open: Token[] = [];
  let token: Token = tokenAt(formula, 0);
  for (; token.kind !== "end"; token = tokenAt(formula, token.end)) {
    if (token.text === "(" || token.text === "[") open.push(token);
    else if (token.text === ")" || token.text === "]") open.pop();
  }
  const bracket: Token | undefined = open.at(-1);
  if (bracket) return invalid("this bracket is never closed", bracket);
  return invalid("the formula is incomplete", token);
}

/** The error for a token that cannot stand where it does. */
export function unexpected({ kind, formula, start }: Token): FormulaError {
  return kind === "end" ? endedEarly(formula) : unexpectedAt(formula, start);
}

/** The error for a token that stands where a value must. */
export function notAValue(token: Token): FormulaError {
  const { text, formula, start } = token;
  if (text !== '"' && text !== "'") return unexpected(token);
  return invalid("this quote is never closed", { formula, start, end: formula.length });
}
