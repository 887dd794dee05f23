import { mapColumns, type Series } from "@kymo/core";
import { planProduct, planSum, quantityOf } from "@kymo/core/internal";
import { OPERATORS, type Operator } from "./operators";
import type { Plan } from "./plan";
import { SAMPLE_FUNCTIONS } from "./sample-functions";
import type { Definition, SampleFunction } from "./signature";
import { BLOCK, type Instruction, Program } from "./simd/program";
import type { Value } from "./units";

const NONE = new Float64Array(0);

/** A part of a formula. */
interface Term {
  /** A constant, or a series without samples that has the part's unit, history and warnings. */
  readonly shape: Value;
  /** The program's slot that holds the part's values. */
  readonly slot: number;
}

const BINARY = new Map<Operator, readonly [kernel: "sum" | "product" | "quotient", sign: 1 | -1]>([
  [OPERATORS["+"], ["sum", 1]],
  [OPERATORS["-"], ["sum", -1]],
  [OPERATORS["*"], ["product", 1]],
  [OPERATORS["/"], ["quotient", -1]],
]);

const UNARY = new Map<Definition, Instruction["kernel"]>([
  [SAMPLE_FUNCTIONS.sqrt, "root"],
  [SAMPLE_FUNCTIONS.abs, "absolute"],
]);

const NEGATION: Definition = SAMPLE_FUNCTIONS["-"];

function canFuse(step: Plan, sources: ReadonlyMap<Plan, Series>): boolean {
  if (typeof step === "number" || sources.has(step)) return true;
  if (step.kind === "name") return false;
  const isKnown: boolean =
    step.kind === "fold"
      ? step.operators.every((each) => BINARY.has(each))
      : step.definition === NEGATION || UNARY.has(step.definition);
  return isKnown && step.inputs.every((input) => canFuse(input, sources));
}

function constant(program: Program, value: number): Term {
  return { shape: value, slot: program.input(value) };
}

function operate(program: Program, operator: Operator, a: Term, b: Term): Term {
  const shape: Value = operator(a.shape, b.shape);
  const entry = BINARY.get(operator);
  if (typeof shape === "number" || !entry) return constant(program, shape as number);
  const [kernel, sign] = entry;
  const [left, right] = [a, b].map((side) =>
    typeof side.shape === "number" ? side.shape : quantityOf(side.shape),
  );
  const step = { kernel, x: a.slot, y: b.slot };
  if (kernel !== "sum")
    return { shape, slot: program.add({ ...step, factor: planProduct(left, right, sign).factor }) };
  const { factor, offset } = planSum(left, right, sign);
  return { shape, slot: program.add({ ...step, factor: sign * factor, offset: sign * offset }) };
}

function termOf(program: Program, step: Plan, sources: ReadonlyMap<Plan, Series>): Term {
  if (typeof step === "number") return constant(program, step);
  if (step.kind === "name" || sources.has(step)) {
    const source = sources.get(step) as Series;
    return {
      shape: mapColumns(source, () => NONE, { time: NONE, keepsStates: true }),
      slot: program.input(source.values),
    };
  }
  const terms: Term[] = step.inputs.map((input) => termOf(program, input, sources));
  if (step.kind === "fold")
    return terms.reduce((a, b, i) => operate(program, step.operators[i - 1], a, b));
  const [term] = terms;
  const kernel: Instruction["kernel"] | undefined = UNARY.get(step.definition);
  if (!kernel) return operate(program, OPERATORS["*"], term, constant(program, -1));
  return {
    shape: (step.definition as SampleFunction).each([term.shape], []),
    slot: program.add({ kernel, x: term.slot }),
  };
}

/**
 * Works out `+`, `-`, `*`, `/`, `abs` and `sqrt` in one pass over sources that share their times. The
 * usual operators run on series without samples, which settles units and warnings. Gives `undefined`
 * for any other step, for data shorter than a block, and where SIMD is missing.
 */
export function fuse(step: Plan, sources: ReadonlyMap<Plan, Series>): Series | undefined {
  const [{ time }] = sources.values();
  if (time.length < BLOCK || !canFuse(step, sources)) return undefined;
  const program = new Program();
  const { shape, slot } = termOf(program, step, sources);
  const values: Float64Array | undefined = program.run(slot, time.length);
  return values && mapColumns(shape as Series, () => values, { time, keepsStates: true });
}
