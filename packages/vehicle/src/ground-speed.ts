import {
  convertClock,
  finiteSamples,
  KymoError,
  mapColumns,
  type Series,
  type Warning,
} from "@kymo/core";
import { checkSeries, parseOptions, valueRange } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";
import { outerJoin } from "@kymo/joins";
import { dropHeldSamples } from "./held";
import { removeFaults } from "./sensor-faults";
import { inMetresPerSecond, type SpeedOptions, speedOptionsSchema } from "./speed-unit";

export interface GroundSpeed {
  /** In m/s over seconds, without NaN. */
  readonly speed: Series;
  /** The usual time between the fastest sensor's own readings, in seconds; NaN without any. */
  readonly step: number;
  /** A step longer than this, in seconds, is a dropout. */
  readonly longestStep: number;
  readonly warnings: Warning[];
}

/** Wheels whose top speeds are further apart than this ratio are not both measuring the car. */
const LEAST_AGREEMENT = 0.8;

/** A logger that stamps samples in bursts leaves at most this long, in seconds, between them. */
const LONGEST_PAUSE = 0.125;

/** The step in which the median instant lies. Where times come in bursts, that is the pause between them. */
function burstPause(time: Float64Array): number {
  const bins = new Float64Array(1000 * LONGEST_PAUSE + 1);
  for (let i = 1; i < time.length; i++) {
    const step: number = time[i] - time[i - 1];
    if (step <= LONGEST_PAUSE) bins[Math.round(1000 * step)] += step;
  }
  let rest: number = bins.reduce((sum, share) => sum + share, 0) / 2;
  let ms = 0;
  while (rest > bins[ms]) rest -= bins[ms++];
  return ms / 1000;
}

function disagreement(wheels: readonly Series[]): Warning[] {
  const peaks: number[] = wheels.map(({ values }) => valueRange(values).max || 0);
  if (Math.min(...peaks) >= LEAST_AGREEMENT * Math.max(...peaks) || Math.max(...peaks) < 1)
    return [];
  const list: string[] = wheels.map(
    ({ name }, i) => `${name ?? `speed ${i}`} ${peaks[i].toFixed(1)} m/s`,
  );
  const message = `the averaged speeds peak far apart (${list.join(", ")}); leave out a faulty one`;
  return [{ code: "speeds-disagree", message }];
}

/** At each row, the mean of the columns that are not NaN there. */
function meanOfPresent(columns: readonly Series[]): Float64Array {
  const arrays: Float64Array[] = columns.map(({ values }) => values);
  const means = new Float64Array(columns[0].length);
  for (let i = 0; i < means.length; i++) {
    let sum = 0;
    let count = 0;
    for (let k = 0; k < arrays.length; k++) {
      const value: number = arrays[k][i];
      if (Number.isNaN(value)) continue;
      sum += value;
      count++;
    }
    means[i] = sum / count;
  }
  return means;
}

function average(sensors: readonly Series[], maxGap: number): Series {
  if (sensors.length === 1) return sensors[0];
  const union: Series = sensors.reduce((a, b) => outerJoin(a, b, { dropNaN: false })[0]);
  const shares: Series[] = sensors.map((sensor) =>
    interpolate(sensor, union, { outside: "nan", maxGap }),
  );
  return finiteSamples(mapColumns(union, () => meanOfPresent(shares)));
}

type Cleaned = Omit<GroundSpeed, "longestStep">;

/** The last cleaning of each sensor. Choosing among sensors cleans them, and so does timing by one. */
const known = new WeakMap<Series, { readonly key: string; readonly cleaned: Cleaned }>();

function clean(given: Series, origin: bigint | undefined, options: SpeedOptions): Cleaned {
  const key: string = [origin, options.tyreRadius, options.gearRatio, options.speedUnit].join();
  const last = known.get(given);
  if (last?.key === key) return last.cleaned;
  const { speed, warnings } = inMetresPerSecond(finiteSamples(given), options);
  const own: Series = dropHeldSamples(convertClock(speed, { timescale: "s", origin }));
  const cleaned: Cleaned = { ...removeFaults(own), warnings };
  known.set(given, { key, cleaned });
  return cleaned;
}

/**
 * A car's speed from one sensor, or from several averaged over those that have data at each time.
 * Spikes, NaN, and the readings of a silent or frozen sensor are removed. A slow sensor that the
 * logger repeats on faster rows is taken at its own rate. Nothing else is smoothed.
 */
export function groundSpeed(
  speed: Series | readonly Series[],
  options?: SpeedOptions,
): GroundSpeed {
  const settings: SpeedOptions = parseOptions("groundSpeed", speedOptionsSchema, options);
  const speeds: Series[] = [speed].flat();
  if (speeds.length === 0) {
    throw new KymoError("invalid-data", "groundSpeed: the list of speeds is empty");
  }
  const cleaned: Cleaned[] = speeds.map((given) => {
    checkSeries(given, "speed");
    return clean(given, speeds[0].origin, settings);
  });
  const warnings: Warning[] = cleaned.flatMap((sensor) => sensor.warnings);
  const sensors: Series[] = cleaned.map((sensor) => sensor.speed);
  const steps: number[] = cleaned.map(({ step }) => step).filter((step) => step > 0);
  const longestStep: number = Math.max(
    0.05,
    ...steps.map((step) => 3.5 * step),
    ...sensors.map(({ time }) => 1.5 * burstPause(time)),
  );
  return {
    speed: average(sensors, longestStep),
    step: steps.length > 0 ? Math.min(...steps) : Number.NaN,
    longestStep,
    warnings: [...warnings, ...disagreement(sensors)],
  };
}
