// Sums and products of two series of modes: the checks on the pair, and the result's layout and unit.
import { KymoError } from "@kymo/core";
import { multiplyUnits } from "@kymo/core/internal";
import type { TensorChange, TensorSeries } from "@kymo/tensor";
import { type Modes, type ModesTensor, modesOf, relayout } from "./columns";
import { checkSameTimes, type Described } from "./construct";
import type { Layout } from "./layout";

function checkPartner(operation: string, left: ModesTensor, right: ModesTensor): void {
  if (Object(right).kind !== "modes") {
    throw new KymoError("invalid-data", `${operation}: the other side is not a ModesSeries`);
  }
  checkSameTimes(left.tensor, right.tensor, `${operation}: the two sides`);
}

export function sum(
  operation: "add" | "subtract",
  left: ModesTensor,
  right: ModesTensor,
): Described {
  checkPartner(operation, left, right);
  if (left.spinWeight !== right.spinWeight) {
    throw new KymoError(
      "invalid-data",
      `${operation}: the spin weights are ${left.spinWeight} and ${right.spinWeight}; they must be equal`,
    );
  }
  const layout: Layout = {
    spinWeight: left.spinWeight,
    ellMin: Math.min(left.ellMin, right.ellMin),
    ellMax: Math.max(left.ellMax, right.ellMax),
  };
  const [a, b] = [left, right].map((side) => {
    const { re, im } = relayout(modesOf(side), layout);
    return side.tensor.withColumns({ re, im, elementShape: [re.length], timeAxis: 0 });
  });
  const tensor: TensorSeries = a[operation](b);
  return [tensor, modesOf({ ...layout, tensor })];
}

export function product(
  operation: string,
  left: ModesTensor,
  right: ModesTensor,
  kernel: (a: Modes, b: Modes) => Modes,
  parameters: object | undefined,
): [...Described, change: TensorChange] {
  checkPartner(operation, left, right);
  const unit: string | undefined = multiplyUnits(left.tensor.unit, right.tensor.unit);
  return [left.tensor, kernel(modesOf(left), modesOf(right)), { operation, parameters, unit }];
}
