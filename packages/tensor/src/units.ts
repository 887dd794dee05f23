import { KymoError } from "@kymo/core";
import { planProduct, planSum, type Quantity } from "@kymo/core/internal";
import type { Operator } from "./arithmetic";

/** The right side of an operation: a signal's unit, or a constant. */
export type Side = string | undefined | number;

/** `factor` and `offset` apply to the right side of a sum, and to the result of a product. */
interface Plan {
  readonly unit: string | undefined;
  readonly factor: number;
  readonly offset: number;
}

/** The unit of a result, by the same rule as for arithmetic on series. */
export function planUnits(operator: Operator, unit: string | undefined, right: Side): Plan {
  const other: Quantity | number = typeof right === "number" ? right : { unit: right };
  if (operator === "add" || operator === "subtract") {
    const { factor, offset, quantity } = planSum({ unit }, other, operator === "add" ? 1 : -1);
    return { unit: quantity.unit, factor, offset };
  }
  const { factor, quantity } = planProduct({ unit }, other, operator === "multiply" ? 1 : -1);
  return { unit: quantity.unit, factor, offset: 0 };
}

const LONE_M = /(?<![\p{L}_])M(?![\p{L}_☉])/gu;
/** A symbol that converts to nothing but itself. */
const MASS = "Mtotal";

/**
 * Loggers write `M` for metres, and core reads it so. In a waveform it is the mass of the source.
 * This throws if the two readings give different results.
 */
export function checkMass(
  operator: Operator,
  left: string | undefined,
  right: string | undefined,
): void {
  const [ours, theirs] = [left, right].map((unit) => unit?.replace(LONE_M, MASS));
  const asMetres: Plan = planUnits(operator, left, right);
  const asMass: Plan = planUnits(operator, ours, theirs);
  if (asMetres.factor === asMass.factor && asMetres.unit === asMass.unit?.replaceAll(MASS, "M"))
    return;
  throw new KymoError(
    "unit-mismatch",
    `${operator}: the units are ${left} and ${right}, but in complex data M is a mass, with G = c = 1; bring both sides to one unit, and write m for metres`,
  );
}
