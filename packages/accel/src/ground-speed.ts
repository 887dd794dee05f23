import {
  finiteSamples,
  mapColumns,
  type Series,
  statistics,
  usualInterval,
  type Warning,
} from "@kymo/core";
import { interpolate } from "@kymo/interpolate";
import { outerJoin } from "@kymo/joins";
import { cleanSpeed } from "./wheel";

/** The car's speed in m/s over seconds. */
export interface GroundSpeed {
  readonly speed: Series;
  /** A step longer than this, in seconds, is a dropout. */
  readonly longestStep: number;
  readonly warnings: Warning[];
}

/** Wheels whose top speeds are further apart than this ratio are not both measuring the car. */
const LEAST_AGREEMENT: number = 0.8;

/** A logger that stamps samples in bursts leaves at most this long, in seconds, between them. */
const LONGEST_PAUSE: number = 0.125;

/** The step in which the median instant lies. Where times come in bursts, that is the pause between them. */
function burstPause(time: Float64Array): number {
  const bins: Float64Array = new Float64Array(1000 * LONGEST_PAUSE + 1);
  for (let i = 1; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (step <= LONGEST_PAUSE) bins[Math.round(1000 * step)] += step;
  }
  let rest: number = bins.reduce((sum, share) => sum + share, 0) / 2;
  let ms: number = 0;
  while (rest > bins[ms]) rest -= bins[ms++];
  return ms / 1000;
}

function disagreement(wheels: readonly Series[]): Warning[] {
  const peaks: number[] = wheels.map((wheel) => statistics(wheel).max || 0);
  if (Math.min(...peaks) >= LEAST_AGREEMENT * Math.max(...peaks) || Math.max(...peaks) < 1)
    return [];
  const list: string[] = wheels.map(
    ({ name }, i) => `${name ?? `speed ${i}`} ${peaks[i].toFixed(1)} m/s`,
  );
  const message: string = `the averaged speeds peak far apart (${list.join(", ")}); leave out a faulty one`;
  return [{ code: "speeds-disagree", message }];
}

/** At each row, the mean of the columns that are not NaN there. */
function meanOfPresent(columns: readonly Series[]): Float64Array {
  const sums: Float64Array = new Float64Array(columns[0].length);
  const counts: Float64Array = new Float64Array(sums.length);
  for (const { values } of columns) {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      sums[i] += values[i];
      counts[i]++;
    }
  }
  return sums.map((sum, i) => sum / counts[i]);
}

/** Cleans each speed and averages, at each time, those that have data there. */
export function groundSpeed(speeds: readonly Series[], unit: string | undefined): GroundSpeed {
  const wheels: Series[] = speeds.map((speed) => cleanSpeed(speed, speeds[0], unit));
  const longestStep: number = Math.max(
    0.05,
    ...wheels.map(({ time }) => 3.5 * usualInterval(time) || 0),
    ...wheels.map(({ time }) => 1.5 * burstPause(time)),
  );
  const warnings: Warning[] = disagreement(wheels);
  if (wheels.length === 1) return { speed: wheels[0], longestStep, warnings };
  const union: Series = wheels.reduce((a, b) => outerJoin(a, b, { dropNaN: false })[0]);
  const shares: Series[] = wheels.map((wheel) =>
    interpolate(wheel, union, { outside: "nan", maxGap: longestStep }),
  );
  const mean: Series = mapColumns(union, () => meanOfPresent(shares));
  return { speed: finiteSamples(mean), longestStep, warnings };
}
