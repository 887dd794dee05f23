import { type Grammar, grammar } from "ohm-js";

const SOURCE: string = String.raw`
Formula {
  Choice  = Or "?" Choice ":" Choice  -- if
          | Or
  Or      = And (or And)*
  And     = Not (and Not)*
  Not     = not Not  -- not
          | Compare
  Compare = Sum (compare Sum)*
  Sum     = Product (("+" | "-") Product)*
  Product = Signed (("*" | "/") Signed)*
  Signed  = ("-" | "+") Signed  -- sign
          | Power
  Power   = Atom ("^" | "**") Signed  -- power
          | Atom
  Atom    = "(" Choice ")"  -- group
          | name "(" ListOf<Choice, ","> ")"  -- call
          | number
          | name
          | quoted<"\"">
          | quoted<"'">

  or      = "||" | word<"or">
  and     = "&&" | word<"and">
  not     = "!" | word<"not">
  compare = "<=" | ">=" | "==" | "!=" | "<" | ">"
  word<w> = w ~(part | "." | "[")

  number    = &("."? digit) digit* ("." digit*)? (("e" | "E") ("+" | "-")? digit+)? ~part
  name      = ~(or | and | not) (letter | "_") (part | member | index)*
  part      = alnum | "_"
  member    = "." part
  index     = "[" digit+ "]"
  quoted<q> = q (escape | ~q any)* q
  escape    = "\\" any
}`;

let compiled: Grammar | undefined;

/** The grammar, compiled on first use so that importing the package costs nothing. */
export function formulaGrammar(): Grammar {
  compiled ??= grammar(SOURCE);
  return compiled;
}
