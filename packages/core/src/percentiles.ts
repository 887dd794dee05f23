import * as z from "zod";
import { type PerColumn, reduceColumns, type Signal } from "./columns";
import { parseOptions } from "./options";
import { type TimeRange, timeRangeSchema } from "./time/resolve";

const levelsSchema = z.object({ levels: z.array(z.number().min(0).max(100)) });

/**
 * Percentiles (0 to 100) of the samples that are not NaN, interpolated as NumPy does by default; NaN
 * if there are none. Each sample counts once, so resample uneven data to weigh by time.
 */
export function percentiles<T extends Signal>(
  data: T,
  levels: readonly number[],
  range?: TimeRange,
): PerColumn<T, number[]> {
  parseOptions("percentiles", levelsSchema, { levels });
  const bounds: TimeRange = parseOptions("percentiles", timeRangeSchema, range);
  return reduceColumns(data, (column) => {
    const sorted: Float64Array = column.trim(bounds).values.slice().sort();
    const last: number = sorted.findLastIndex((value) => !Number.isNaN(value));
    return levels.map((level) => {
      const rank: number = (level / 100) * last;
      const [low, high] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
      if (last < 0) return Number.NaN;
      return low === high || (low === -Infinity && high < Infinity)
        ? low
        : low + (high - low) * (rank % 1);
    });
  });
}
