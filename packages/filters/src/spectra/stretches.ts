import { finiteSamples, KymoError, type Series } from "@kymo/core";
import { countBefore, counted, isEven, say } from "@kymo/core/internal";
import type { EvenSamplingOptions } from "../even-sampling";
import { BLOCK, countSteps, type Grid, gridOf, valuesAt } from "../grid/regrid";
import { findStretches, type GapLimit, gapLimit, JITTER, type Stretch } from "../grid/stretches";

/** Finite values without a gap, `step` apart in the data's timescale. */
export interface Run {
  readonly values: Float64Array;
  readonly step: number;
}

function stretchesOf(caller: string, column: Series, options: EvenSamplingOptions): Stretch[] {
  const finite: Series = finiteSamples(column);
  const stretches: Stretch[] = findStretches(finite, options);
  if (stretches.length > 0) return stretches;
  throw new KymoError(
    "too-few-samples",
    `${caller}: ${column.name ?? "the series"} has finite samples at ${counted(Math.min(finite.length, 1), "time")}; expected at least 2`,
  );
}

/** A column as evenly spaced runs, by the rule of {@link EvenSamplingOptions}. */
export function evenRuns(caller: string, column: Series, options: EvenSamplingOptions): Run[] {
  return stretchesOf(caller, column, options).map((stretch) => {
    if (stretch.isEven) return stretch;
    const { time, step } = gridOf(stretch);
    return { values: valuesAt(stretch, time), step };
  });
}

/** Interpolates stretches that follow each other onto one even grid, at the fastest of their rates. */
function joinStretches(stretches: readonly Stretch[]): Run {
  const start: number = stretches[0].time[0];
  const span: number = endOf(stretches[stretches.length - 1]) - start;
  const samples: number = stretches.reduce((sum, { time }) => sum + time.length, 0);
  const least: number = stretches.reduce((step, other) => Math.min(step, other.step), Infinity);
  const steps: number = countSteps(span, least, samples);
  const grid: Float64Array = new Float64Array(steps + 1).map((_, k) => start + (span * k) / steps);
  const values = new Float64Array(grid.length);
  for (let k = 0, row = 0; k < stretches.length; k++) {
    const stretch: Stretch = stretches[k];
    const next: Stretch | undefined = stretches[k + 1];
    const end: number = next ? countBefore(grid, endOf(stretch)) : grid.length;
    values.set(valuesAt(stretch, grid.subarray(row, end)), row);
    // A straight line leads to the next stretch.
    const last: number = stretch.values[stretch.values.length - 1];
    for (row = end; next && grid[row] < next.time[0]; row++) {
      const part: number = (grid[row] - endOf(stretch)) / (next.time[0] - endOf(stretch));
      values[row] = last + part * (next.values[0] - last);
    }
  }
  return { values, step: span / steps };
}

function endOf({ time }: Stretch): number {
  return time[time.length - 1];
}

/** A whole column as one run whose phase is true from end to end. A gap is refused. */
export function wholeRun(caller: string, column: Series, options: EvenSamplingOptions): Run {
  const stretches: Stretch[] = stretchesOf(caller, column, options);
  const limit: GapLimit = gapLimit(column, options);
  const gaps: number = stretches.slice(1).filter(({ time, step }, k) => {
    return time[0] - endOf(stretches[k]) > limit(Math.max(step, stretches[k].step));
  }).length;
  if (gaps > 0) {
    throw new KymoError(
      "uneven-sampling",
      say`${caller}: ${column.name ?? "the series"} has ${counted(gaps, "gap")}; trim it to one stretch, raise {maxGap} to bridge them, or use welch`,
    );
  }
  if (stretches.length > 1) return joinStretches(stretches);
  if (stretches[0].isEven) return stretches[0];
  // The grid through the samples serves if it bends only at its ends.
  const grid: Grid = gridOf(stretches[0]);
  return isEven(grid.time.subarray(BLOCK, -2 * BLOCK), JITTER)
    ? { values: valuesAt(stretches[0], grid.time), step: grid.step }
    : joinStretches(stretches);
}
