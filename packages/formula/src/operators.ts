import { type ChannelInfo, mapColumns, type Series, type Warning, warningsOf } from "@kymo/core";
import { type Arithmetic, add, combine, divide, multiply, power, subtract } from "@kymo/joins";
import { PURE, planComparison, type Value } from "./units";

export type Operator = (a: Value, b: Value) => Value;
type Kernel = (a: number, b: number) => number;

/** What describes a condition. Its labels make it a signal of steps, which is never interpolated. */
export const CONDITION: ChannelInfo = { unit: PURE, valueLabels: { 0: "false", 1: "true" } };

/** Values that a conversion leaves closer than this, relatively, are equal. */
const ROUNDING = 1e-13;

/** Applies a function to each value, and describes the result. */
export function mapValue(value: Value, fn: (x: number) => number, info: ChannelInfo): Value {
  if (typeof value === "number") return fn(value);
  const kernel = ({ values }: { values: Float64Array }): Float64Array => {
    const out = new Float64Array(values.length);
    for (let i = 0; i < out.length; i++) out[i] = fn(values[i]);
    return out;
  };
  return mapColumns(value, kernel, { info: () => info });
}

/** Applies a function to each pair of values, and describes the result. */
export function zip(
  a: Value,
  b: Value,
  fn: Kernel,
  info: ChannelInfo,
  warnings: readonly Warning[] = [],
): Value {
  if (typeof a === "number" && typeof b === "number") return fn(a, b);
  return mapColumns(combine(a, b, fn) as Series, ({ values }) => values, {
    info: () => info,
    warnings: () => warnings,
  });
}

function arithmetic(onSignals: Arithmetic, onNumbers: Kernel): Operator {
  return (a, b) =>
    typeof a === "number" && typeof b === "number" ? onNumbers(a, b) : onSignals(a, b);
}

/**
 * An operator on two values of the same quantity. The result has their unit, unless `info` describes
 * it otherwise.
 */
export function onLikeUnits(fn: Kernel, info?: ChannelInfo): Operator {
  return (a, b) => {
    const { factor, offset, quantity, warnings } = planComparison(a, b);
    const converting: Kernel = (x, y) => {
      const converted: number = y * factor + offset;
      return fn(
        x,
        Math.abs(converted - x) < ROUNDING * (Math.abs(x) + Math.abs(offset)) ? x : converted,
      );
    };
    const kernel: Kernel = factor === 1 && offset === 0 ? fn : converting;
    return zip(a, b, kernel, info ?? { unit: quantity.unit }, warnings);
  };
}

function truth(holds: (a: number, b: number) => boolean): Kernel {
  return (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b)));
}

function test(holds: (a: number, b: number) => boolean): Operator {
  return onLikeUnits(truth(holds), CONDITION);
}

function logic(holds: (a: number, b: number) => boolean): Operator {
  return (a, b) => zip(a, b, truth(holds), CONDITION);
}

/** The remainder with the sign of the divisor, as in Python, so that `-10 % 360` is 350. */
function remainder(a: number, b: number): number {
  const rest: number = a % b;
  if (rest === 0) return 0;
  return rest < 0 === b < 0 ? rest : rest + b;
}

const and: Operator = logic((a, b) => a !== 0 && b !== 0);
const or: Operator = logic((a, b) => a !== 0 || b !== 0);

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": arithmetic(add, (a, b) => a + b),
  "-": arithmetic(subtract, (a, b) => a - b),
  "*": arithmetic(multiply, (a, b) => a * b),
  "/": arithmetic(divide, (a, b) => a / b),
  "%": onLikeUnits(remainder),
  "^": arithmetic(power, (a, b) => (Number.isNaN(a) ? a : a ** b)),
  "<": test((a, b) => a < b),
  "<=": test((a, b) => a <= b),
  ">": test((a, b) => a > b),
  ">=": test((a, b) => a >= b),
  "==": test((a, b) => a === b),
  "!=": test((a, b) => a !== b),
  and,
  "&&": and,
  or,
  "||": or,
};

/** `yes` where the condition is not 0, `no` where it is, and NaN where it is NaN. */
export function choose(condition: Value, yes: Value, no: Value): Value {
  const { factor, offset, quantity, warnings } = planComparison(yes, no);
  const at = (value: Value, i: number): number =>
    typeof value === "number" ? value : value.values[i];
  const pick = (i: number): number => {
    const holds: number = at(condition, i);
    if (Number.isNaN(holds)) return holds;
    return holds === 0 ? at(no, i) * factor + offset : at(yes, i);
  };
  const [signal, ...others] = [condition, yes, no].filter((value) => typeof value !== "number");
  if (!signal) return pick(0);
  return mapColumns(signal, ({ values }) => values.map((_, i) => pick(i)), {
    info: () => ({ unit: quantity.unit }),
    warnings: () => [...others.flatMap(warningsOf), ...warnings],
    operation: "if",
  });
}
