import { Series, type TimeRange } from "@kymo/core";
import { parseOptions, timeRangeSchema, valueRange } from "@kymo/core/internal";
import { cubicSpline, type Spline } from "@kymo/interpolate";
import * as z from "zod";

export interface TimeOfMaxOptions extends TimeRange {
  /** Finds the top of the cubic spline between the largest sample's neighbours. Default false. */
  readonly refine?: boolean | undefined;
}

const optionsSchema = timeRangeSchema.extend({ refine: z.boolean().default(false) });

/** The samples on each side that the spline goes through. The pull of one further off is about 1e-6. */
const REACH = 10;

/** The local maximum of the spline's piece between two neighbouring knots, if it has one. */
function topOfPiece(
  spline: Spline<Series>,
  from: number,
  to: number,
): { at: number; height: number } | undefined {
  const middle: number = (from + to) / 2;
  const [value, slope, bend, jerk] = [0, 1, 2, 3].map(
    (derivativeOrder) => spline.evaluate([middle], { derivativeOrder }).values[0],
  );
  // The slope is a quadratic. This is the root where it falls, in the form that cancels no digits.
  const root: number = Math.sqrt(bend * bend - 2 * slope * jerk);
  const u: number = bend > 0 ? -(bend + root) / jerk : (2 * slope) / (root - bend);
  if (!(Math.abs(u) <= (to - from) / 2)) return undefined;
  return { at: middle + u, height: value + u * (slope + u * (bend / 2 + (u * jerk) / 6)) };
}

/** How far from the largest sample the spline has its top. The spline stops at a missing sample or a repeated time. */
function offsetOfTop({ time, values }: Series, peak: number): number {
  let [first, last] = [peak, peak];
  const leadsOn = (from: number, to: number): boolean =>
    Number.isFinite(values[to]) && time[to] !== time[from];
  while (peak - first < REACH && leadsOn(first, first - 1)) first--;
  while (last - peak < REACH && leadsOn(last, last + 1)) last++;
  if (last - first < 2 || !Number.isFinite(values[peak])) return 0;
  // Both are measured from the peak, so that a large time or level costs no digits.
  const knots: Float64Array = time.slice(first, last + 1).map((t) => t - time[peak]);
  const heights: Float64Array = values.slice(first, last + 1).map((x) => x - values[peak]);
  const spline: Spline<Series> = cubicSpline(new Series(knots, heights, { repeats: "keep" }));
  let best = { at: 0, height: 0 };
  for (const k of [peak - first - 1, peak - first]) {
    const top = k >= 0 && k + 1 < knots.length && topOfPiece(spline, knots[k], knots[k + 1]);
    if (top && top.height > best.height) best = top;
  }
  return best.at;
}

/** The time of the first largest sample, passing over missing ones. NaN if there is no sample. */
export function timeOfMax(
  operation: string,
  series: Series,
  options: TimeOfMaxOptions | undefined,
): number {
  const { refine, ...range } = parseOptions(operation, optionsSchema, options);
  const part: Series = series.trim(range);
  const peak: number = part.values.indexOf(valueRange(part.values).max);
  if (peak < 0) return Number.NaN;
  return part.time[peak] + (refine ? offsetOfTop(part, peak) : 0);
}
