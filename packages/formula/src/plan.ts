import { counted } from "@kymo/core/internal";
import { closest, distance } from "fastest-levenshtein";
import { BIT_FUNCTIONS, BIT_OPERATORS } from "./bits";
import { blame, type FormulaError, invalid, type Place } from "./error";
import { OPERATORS, type Operator } from "./operators";
import { SAMPLE_FUNCTIONS } from "./sample-functions";
import { type Definition, type Kind, type Setting, usage } from "./signature";
import type { Call, Chain, Expression, Name } from "./syntax";
import { TIME_FUNCTIONS } from "./time-functions";
import { WHOLE_FUNCTIONS } from "./whole-functions";

/** A function with checked arguments. */
export interface Application {
  readonly kind: "apply";
  readonly place: Place;
  readonly definition: Definition;
  readonly inputs: readonly Plan[];
  readonly settings: readonly Setting[];
}

/**
 * Operators applied from left to right: `operators[i]` combines the result so far with `inputs[i +
 * 1]`.
 */
export interface Fold {
  readonly kind: "fold";
  readonly inputs: readonly Plan[];
  readonly operators: readonly Operator[];
}

/** A checked formula. Parts that read no channel have already been reduced to numbers. */
export type Plan = number | Name | Application | Fold;

const FUNCTIONS: ReadonlyMap<string, Definition> = new Map<string, Definition>([
  ...WHOLE_FUNCTIONS,
  ...Object.entries({ ...SAMPLE_FUNCTIONS, ...BIT_FUNCTIONS, ...TIME_FUNCTIONS }),
]);

const EXPECTED: Readonly<Record<Kind, string>> = {
  value: "a value",
  signal: "a channel, or a formula that reads one",
  bits: "a value",
  number: "a finite number",
  text: 'text in quotes, such as "kW"',
  duration: 'seconds, or a duration in quotes such as "500ms"',
  window: 'a count of samples, or a duration in quotes such as "500ms"',
  list: "numbers in square brackets, such as [0, 2.5, 5]",
};

function unknownFunction({ name, head }: Call): FormulaError {
  const known: string[] = [...FUNCTIONS.keys()].filter((key) => /^\w/.test(key));
  const lower: string[] = known.map((key) => key.toLowerCase());
  const wanted: string = name.slice(0, 80).toLowerCase();
  const best: string = closest(wanted, lower);
  const hint: string =
    distance(wanted, best) <= wanted.length / 3
      ? `did you mean ${known[lower.indexOf(best)]}?`
      : `the functions are ${known.join(", ")}`;
  return invalid(`no function "${name.slice(0, 80)}"; ${hint}`, head);
}

function fold(inputs: readonly Plan[], operators: readonly Operator[]): Plan {
  if (!inputs.every((input) => typeof input === "number"))
    return { kind: "fold", inputs, operators };
  return inputs.reduce((a, b, i) => operators[i - 1](a, b) as number);
}

function settingOf(arg: Expression, kind: Kind): Setting | undefined {
  if (arg.kind === "list") {
    const items: Plan[] = arg.items.map(plan);
    return kind === "list" && items.every(Number.isFinite) ? (items as number[]) : undefined;
  }
  if (kind === "list") return undefined;
  if (arg.kind === "name" && arg.isQuoted) return kind === "number" ? undefined : arg.name;
  const value: Plan = plan(arg);
  return kind !== "text" && Number.isFinite(value) ? (value as number) : undefined;
}

/** Plans a word of bits. It is held, because a value between two words has the bits of neither. */
function planBits(expression: Expression): Plan {
  const input: Plan = plan(expression);
  if (typeof input === "number") return input;
  const { place } = expression;
  return { kind: "apply", place, definition: TIME_FUNCTIONS.hold, inputs: [input], settings: [] };
}

function planChain({ first, rest }: Chain): Plan {
  const isBitwise: boolean = rest[0].operator in BIT_OPERATORS;
  return fold(
    [first, ...rest.map(({ operand }) => operand)].map(isBitwise ? planBits : plan),
    rest.map(({ operator }) => (isBitwise ? BIT_OPERATORS : OPERATORS)[operator]),
  );
}

function planCall(call: Call): Plan {
  const { name, args, place } = call;
  const definition: Definition | undefined =
    (args.length === 1 && WHOLE_FUNCTIONS.get(name)) || FUNCTIONS.get(name);
  if (!definition) throw unknownFunction(call);
  const { parameters, folds } = definition;
  const least: number = parameters.filter(([, , optional]) => !optional).length;
  if (args.length < least || (args.length > parameters.length && !folds)) {
    const received = counted(args.length, "argument");
    throw invalid(`${name} was given ${received}; write ${usage(name, definition)}`, place);
  }
  if (folds && "each" in definition) {
    const operator: Operator = (a, b) => definition.each([a, b], []);
    return fold(args.map(plan), new Array(args.length - 1).fill(operator));
  }
  const inputs: Plan[] = [];
  const settings: Setting[] = [];
  args.forEach((arg, i) => {
    const [title, kind] = parameters[i];
    const isInput: boolean = kind === "value" || kind === "signal" || kind === "bits";
    const planInput = kind === "bits" ? planBits : plan;
    const value: Plan | Setting | undefined = isInput ? planInput(arg) : settingOf(arg, kind);
    if (value === undefined || (kind === "signal" && typeof value === "number")) {
      throw invalid(`${title} in ${usage(name, definition)} must be ${EXPECTED[kind]}`, arg.place);
    }
    if (isInput) inputs.push(value as Plan);
    else settings.push(value as Setting);
  });
  if ("each" in definition && inputs.every((input) => typeof input === "number")) {
    return blame(place, () => definition.each(inputs, settings) as number);
  }
  return { kind: "apply", place, definition, inputs, settings };
}

/** Checks the functions and arguments of a syntax tree, which needs no data. */
export function plan(expression: Expression): Plan {
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "name":
      return expression;
    case "call":
      return planCall(expression);
    case "chain":
      return planChain(expression);
    case "list":
      throw invalid("a list in square brackets can only be a table for lookup", expression.place);
  }
}

/** Every mention of a channel or of `time`, from left to right. */
export function namesIn(step: Plan): Name[] {
  if (typeof step === "number") return [];
  return step.kind === "name" ? [step] : step.inputs.flatMap(namesIn);
}
