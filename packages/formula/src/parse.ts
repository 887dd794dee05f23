import { invalid, type Place } from "./error";
import { unquote } from "./quote";
import { type Chain, CONSTANTS, type Expression } from "./syntax";
import { notAValue, unexpected } from "./syntax-error";
import { type Token, tokenAt } from "./tokens";

const MOST_CHARACTERS = 100_000;
const MOST_LEVELS = 32;

const COMPARISONS: readonly string[] = ["<=", ">=", "==", "!=", "<", ">"];

/**
 * A recursive descent parser. Each rule is a method, from the loosest binding to the tightest:
 *
 *     choice     = or ("?" choice ":" choice)?
 *     or         = and (("or" | "||") and)*
 *     and        = not (("and" | "&&") not)*
 *     not        = ("not" | "!") not | comparison
 *     comparison = bitOr (("<" | "<=" | ">" | ">=" | "==" | "!=") bitOr)?
 *     bitOr      = bitAnd ("|" bitAnd)*
 *     bitAnd     = bitShift ("&" bitShift)*
 *     bitShift   = sum (("<<" | ">>") sum)*
 *     sum        = product (("+" | "-") product)*
 *     product    = signed (("*" | "/" | "%") signed)*
 *     signed     = ("-" | "+") signed | atom (("^" | "**") signed)?
 *     atom       = "(" choice ")" | name "(" items ")" | "[" items "]" | number | name | quoted
 *     items      = (choice ("," choice)*)?
 */
class Parser {
  private next: Token;
  /** Where the last token that was taken ends. */
  private end = 0;
  private depth = 0;

  constructor(formula: string) {
    this.next = tokenAt(formula, 0);
  }

  whole(): Expression {
    const expression: Expression = this.choice();
    if (this.next.kind !== "end") throw unexpected(this.next);
    return expression;
  }

  private choice(): Expression {
    const first: Token = this.next;
    const test: Expression = this.or();
    const mark: Token | undefined = this.accept("?");
    if (!mark) return test;
    const yes: Expression = this.nested(this.choice);
    this.expect(":");
    return this.call(first, mark, "if", [test, yes, this.nested(this.choice)]);
  }

  private or(): Expression {
    return this.chain(["or", "||"], this.and);
  }

  private and(): Expression {
    return this.chain(["and", "&&"], this.not);
  }

  private not(): Expression {
    const word: Token | undefined = this.accept("not", "!");
    return word ? this.call(word, word, "not", [this.nested(this.not)]) : this.comparison();
  }

  private comparison(): Expression {
    const expression: Expression = this.chain(COMPARISONS, this.bitOr, 1);
    const second: Token | undefined = this.accept(...COMPARISONS);
    if (second) throw invalid("comparisons do not chain; write a < b and b < c", second);
    return expression;
  }

  private bitOr(): Expression {
    return this.chain(["|"], this.bitAnd);
  }

  private bitAnd(): Expression {
    return this.chain(["&"], this.bitShift);
  }

  private bitShift(): Expression {
    return this.chain(["<<", ">>"], this.sum);
  }

  private sum(): Expression {
    return this.chain(["+", "-"], this.product);
  }

  private product(): Expression {
    return this.chain(["*", "/", "%"], this.signed);
  }

  private signed(): Expression {
    const first: Token = this.next;
    if (this.accept("+")) return this.nested(this.signed);
    if (this.accept("-")) return this.call(first, first, "-", [this.nested(this.signed)]);
    const base: Expression = this.atom();
    const mark: Token | undefined = this.accept("^", "**");
    return mark ? this.call(first, mark, "pow", [base, this.nested(this.signed)]) : base;
  }

  private atom(): Expression {
    if (this.accept("(")) {
      const inner: Expression = this.nested(this.choice);
      this.expect(")");
      return inner;
    }
    const token: Token = this.take();
    const { kind, text } = token;
    if (text === "[") {
      const items: Expression[] = this.items("]");
      return { kind: "list", place: this.placeFrom(token), items };
    }
    const place: Place = this.placeFrom(token);
    if (kind === "quoted") return { kind: "name", place, name: unquote(text), isQuoted: true };
    if (kind === "number") return { kind: "constant", place, value: Number(text) };
    if (kind !== "name") throw notAValue(token);
    if (this.accept("(")) return this.call(token, token, text, this.items(")"));
    const value: number | undefined = CONSTANTS.get(text);
    if (value !== undefined) return { kind: "constant", place, value };
    return { kind: "name", place, name: text, isQuoted: false };
  }

  private items(close: string): Expression[] {
    const items: Expression[] = [];
    if (this.accept(close)) return items;
    do items.push(this.nested(this.choice));
    while (this.accept(","));
    this.expect(close);
    return items;
  }

  /** Operands of a rule, joined by up to `most` of the operators. */
  private chain(operators: readonly string[], rule: () => Expression, most = Infinity): Expression {
    const start: Token = this.next;
    const first: Expression = rule.call(this);
    const rest: Chain["rest"][number][] = [];
    while (rest.length < most && operators.includes(this.next.text))
      rest.push({ operator: this.take().text, operand: rule.call(this) });
    return rest.length > 0 ? { kind: "chain", place: this.placeFrom(start), first, rest } : first;
  }

  private nested(rule: () => Expression): Expression {
    if (++this.depth > MOST_LEVELS) {
      const problem = `the formula is nested more than ${MOST_LEVELS} levels deep; split it into steps`;
      throw invalid(problem, this.next);
    }
    const expression: Expression = rule.call(this);
    this.depth--;
    return expression;
  }

  private call(first: Token, head: Token, name: string, args: readonly Expression[]): Expression {
    const { formula, start, end } = head;
    const place: Place = this.placeFrom(first);
    return { kind: "call", place, head: { formula, start, end }, name, args };
  }

  /** The text from `first` to the last token that was taken. */
  private placeFrom({ formula, start }: Token): Place {
    return { formula, start, end: this.end };
  }

  private take(): Token {
    const token: Token = this.next;
    this.end = token.end;
    this.next = tokenAt(token.formula, token.end);
    return token;
  }

  private accept(...symbols: readonly string[]): Token | undefined {
    return symbols.includes(this.next.text) ? this.take() : undefined;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw unexpected(this.next);
  }
}

/** The syntax tree of a formula. Names and functions are not looked up. */
export function parse(formula: string): Expression {
  const whole: Place = { formula, start: 0, end: formula.length };
  if (formula.trim() === "") throw invalid("the formula is empty", whole);
  if (formula.length > MOST_CHARACTERS) {
    throw invalid(`the formula is longer than ${MOST_CHARACTERS} characters`, whole);
  }
  return new Parser(formula).whole();
}
