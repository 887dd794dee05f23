import {
  convertClock,
  convertUnit,
  finiteSamples,
  mapColumns,
  type Series,
  type Warning,
} from "@kymo/core";
import { checkSeries, tryUnitFactor } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";
import type { Motion } from "@kymo/vehicle";
import type { RunSettings } from "./options";

/** A torque or power on the speed's clock, without NaN, and positive when it drives the car. */
export interface Drive {
  readonly series: Series;
  readonly warnings: Warning[];
}

/** A gain of this much speed, in m/s, is no noise. */
const LEAST_GAIN = 1;

const knownGains = new WeakMap<Motion, readonly number[]>();

/** Times at which the car gains speed. */
function findGains({ time, speed }: Motion): number[] {
  const gaining: number[] = [];
  for (let i = 1, from = 0; i < time.length; i++) {
    if (speed[i] <= speed[from]) from = i;
    if (speed[i] - speed[from] < LEAST_GAIN) continue;
    // Spikes and slow drifts are left out: they gain speed faster or more slowly than driving does.
    const duration: number = time[i] - time[from];
    if (duration > 0.03 && duration < 3) gaining.push(time[i] - duration / 2);
    from = i;
  }
  return gaining;
}

/** Whether a signal is mostly negative while the car gains speed. */
function isReversed(signal: Series, motion: Motion): boolean {
  const gaining: readonly number[] = knownGains.get(motion) ?? findGains(motion);
  knownGains.set(motion, gaining);
  const { values } = interpolate(signal, gaining, { outside: "nan" });
  const negative: number = values.filter((value) => value < 0).length;
  const sum: number = values.reduce((total, value) => total + (value || 0), 0);
  return sum < 0 && negative > 2 * values.filter((value) => value > 0).length;
}

function align(given: Series, role: string, motion: Motion): Series {
  checkSeries(given, role);
  return convertClock(finiteSamples(given), { timescale: "s", origin: motion.series.origin });
}

function forwards(series: Series, role: string, motion: Motion): Drive {
  if (!isReversed(series, motion)) return { series, warnings: [] };
  const message = `the ${role} is negative when driving, so its sign is reversed`;
  return {
    series: mapColumns(series, ({ values }) => values.map((value) => -value)),
    warnings: [{ code: "reversed-sign", message }],
  };
}

/** The torque in Nm, or in its own unit if that is none of torque, such as %. */
export function driveTorque(given: Series, motion: Motion, settings: RunSettings): Drive {
  const aligned: Series = align(given, "torque", motion);
  // A threshold below zero is meant for the torque as it was logged.
  const { series, warnings }: Drive =
    settings.torqueThreshold < 0
      ? { series: aligned, warnings: [] }
      : forwards(aligned, "torque", motion);
  if (!series.unit) return { series, warnings };
  if (tryUnitFactor(series.unit, "Nm")) return { series: convertUnit(series, "Nm"), warnings };
  const message = `the torque is in ${series.unit}, so its threshold of ${settings.torqueThreshold} is taken in that unit`;
  return { series, warnings: [...warnings, { code: "torque-unit", message }] };
}

/** The power in W. */
export function drivePower(given: Series, motion: Motion): Drive {
  const aligned: Series = align(given, "power", motion);
  return forwards(convertUnit(aligned, "W", { from: given.unit || "W" }), "power", motion);
}
