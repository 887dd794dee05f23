import { KymoError, type Series, type TimeAxis } from "@kymo/core";
import { sameAxis } from "@kymo/core/internal";
import { calculate, type Operator } from "./arithmetic";
import { columnsAgainst } from "./broadcast";
import { mapParts, type TensorColumns } from "./columns";
import type { TensorData } from "./nested";
import { checkMass, planUnits, type Side } from "./units";

/** What arithmetic needs of a `TensorSeries`. */
interface Tensor extends TensorColumns, TimeAxis {
  readonly kind: "tensor";
  readonly shape: readonly number[];
  readonly unit: string | undefined;
}

type Operand = Tensor | Series | TensorData;

export function checkSameTimes(a: TimeAxis, b: TimeAxis): void {
  if (sameAxis(a, b)) return;
  throw new KymoError(
    "length-mismatch",
    "the two sides have different times; interpolate one onto the other's first",
  );
}

function isSignal(operand: Operand): operand is Tensor | Series {
  return ["series", "tensor"].includes(Object(operand).kind);
}

/** The operand as columns over the tensor's times. */
export function operandColumns(tensor: Tensor, operand: Operand): TensorColumns {
  if (operand === undefined || operand === null) {
    throw new KymoError(
      "invalid-data",
      `the other side is ${operand}; expected a number, an array or a signal`,
    );
  }
  if (!isSignal(operand)) return columnsAgainst(operand, tensor.shape, tensor.timeAxis);
  checkSameTimes(tensor, operand);
  return operand.kind === "tensor"
    ? operand
    : { re: [operand.values], elementShape: [], timeAxis: 0 };
}

/** Element-wise arithmetic. */
export function operate(
  operator: Operator,
  left: Tensor,
  operand: Operand,
): { columns: TensorColumns; unit: string | undefined } {
  const right: TensorColumns = operandColumns(left, operand);
  const isComplex: boolean = Boolean(left.im ?? right.im);
  // A waveform times 100 is a waveform 100 times as large, and not the same one in centimetres.
  if (!isSignal(operand) && (isComplex || typeof operand !== "number")) {
    return { columns: calculate(operator, left, right), unit: left.unit };
  }
  const other: Side = isSignal(operand) ? operand.unit : (operand as number);
  if (isComplex && isSignal(operand)) checkMass(operator, left.unit, operand.unit);
  const { factor, offset, unit } = planUnits(operator, left.unit, other);
  const columns: TensorColumns =
    operator === "add" || operator === "subtract"
      ? calculate(operator, left, converted(right, factor, offset))
      : converted(calculate(operator, left, right), factor, 0);
  return { columns, unit };
}

function converted(columns: TensorColumns, factor: number, offset: number): TensorColumns {
  if (factor === 1 && offset === 0) return columns;
  const scaled: TensorColumns = mapParts(columns, (part) =>
    part.map((column) => column.map((x) => x * factor)),
  );
  return offset === 0
    ? scaled
    : { ...scaled, re: scaled.re.map((column) => column.map((x) => x + offset)) };
}
