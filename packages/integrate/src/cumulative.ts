import {
  convertTime,
  fillGaps,
  mapColumns,
  multiplyUnits,
  parseOptions,
  type Signal,
} from "@kymo/core";
import { type IntegralOptions, integralOptionsSchema } from "./options";

function accumulate(
  time: Float64Array,
  values: Float64Array,
  scale: number,
  skip: boolean,
): Float64Array {
  const out: Float64Array = new Float64Array(time.length);
  let sum: number = 0;
  let lost: number = 0;
  for (let i = 1; i < out.length; i++) {
    const term: number = (time[i] - time[i - 1]) * (values[i] + values[i - 1]);
    if (Number.isFinite(term)) {
      // Knuth's two-sum keeps what rounding drops, so a long log does not drift.
      const total: number = sum + term;
      const taken: number = total - sum;
      if (Number.isFinite(total)) lost += sum - (total - taken) + (term - taken);
      sum = total;
    } else if (time[i] > time[i - 1] && !(skip && Number.isNaN(term))) sum += term;
    out[i] = (sum + lost) * scale;
  }
  return out;
}

/**
 * The running integral by trapezoids, 0 at the first sample, in value × `targetUnit`. By default it
 * is NaN from the first NaN sample on; see `missing`.
 */
export function cumulativeIntegral<T extends Signal>(data: T, options?: IntegralOptions): T {
  const parameters = parseOptions("cumulativeIntegral", integralOptionsSchema, options);
  const { targetUnit, missing } = parameters;
  return mapColumns(
    data,
    (column) => {
      const { values } = missing === "interpolate" ? fillGaps(column) : column;
      const scale: number = convertTime(0.5, column.timescale, targetUnit);
      return accumulate(column.time, values, scale, missing !== "propagate");
    },
    {
      info: ({ unit }) => ({ unit: multiplyUnits(unit, targetUnit) }),
      operation: "cumulativeIntegral",
      parameters,
    },
  );
}
