import { convertTime, mapColumns, type Signal } from "@kymo/core";
import { exceedsGap, multiplyUnits, type Pieces, parseOptions } from "@kymo/core/internal";
import { type IntegralOptions, integralOptionsSchema, integrand } from "./options";
import { runningArea } from "./trapezoids";

/** The value at which the step into each sample ends: NaN over a gap, the earlier value if it is held. */
function endsOf(time: Float64Array, values: Float64Array, pieces: Pieces): Float64Array {
  const { maxGap = Infinity, isHeld } = pieces;
  if (maxGap === Infinity && !isHeld) return values;
  const ends: Float64Array = values.slice();
  for (let i = 1; i < ends.length; i++) {
    if (exceedsGap(time, i - 1, maxGap)) ends[i] = Number.NaN;
    else if (isHeld?.(i - 1)) ends[i] = values[i - 1];
  }
  return ends;
}

/**
 * The running integral by trapezoids, 0 at the first sample, in value × `targetUnit`. By default it
 * is NaN from the first NaN sample on; see `missing`. A coded channel is taken as steps.
 */
export function cumulativeIntegral<T extends Signal>(data: T, options?: IntegralOptions): T {
  const parameters = parseOptions("cumulativeIntegral", integralOptionsSchema, options);
  const { targetUnit, missing } = parameters;
  return mapColumns(
    data,
    (column) => {
      const { values, ...pieces } = integrand(column, parameters);
      return runningArea({
        time: column.time,
        values,
        ends: endsOf(column.time, values, pieces),
        scale: convertTime(0.5, column.timescale, targetUnit),
        skip: missing !== "propagate",
      });
    },
    {
      info: ({ unit }) => ({ unit: multiplyUnits(unit, targetUnit) }),
      operation: "cumulativeIntegral",
      parameters,
    },
  );
}
