import { convertUnit, KymoError, mapColumns, type Series, type Warning } from "@kymo/core";
import { measures, say } from "@kymo/core/internal";
import * as z from "zod";

/** How to turn a sensor's readings into the car's speed. */
export interface SpeedOptions {
  /** The unit of the speed, if it has none or a wrong one. */
  readonly speedUnit?: string | undefined;
  /** The tyre's rolling radius in metres, for a speed of rotation such as rpm. */
  readonly tyreRadius?: number | undefined;
  /** Turns of the measured shaft for one turn of the wheel. Default 1. */
  readonly gearRatio?: number | undefined;
}

export const speedOptionsSchema = z.strictObject({
  speedUnit: z.string().optional(),
  tyreRadius: z.number().positive().max(2.5, "expected metres, such as 0.2").optional(),
  gearRatio: z.number().positive().optional(),
});

function scaled(series: Series, factor: number): Series {
  return mapColumns(series, ({ values }) => values.map((value) => value * factor), {
    info: () => ({ unit: "m/s" }),
  });
}

function fromRotation(rotation: Series, unit: string, options: SpeedOptions): Series {
  const { tyreRadius, gearRatio = 1 } = options;
  if (tyreRadius === undefined) {
    const message = say`${rotation.name ?? "the speed"} is in ${unit}; set {tyreRadius} and, for a motor, {gearRatio}`;
    throw new KymoError("unit-mismatch", message);
  }
  return scaled(convertUnit(rotation, "rad/s", { from: unit }), tyreRadius / gearRatio);
}

/** A speed or a speed of rotation, without NaN, as the car's forward speed in m/s. */
export function inMetresPerSecond(
  given: Series,
  options: SpeedOptions,
): { speed: Series; warnings: Warning[] } {
  const name: string = given.name ?? "the speed";
  const isGeared: boolean = (options.tyreRadius ?? options.gearRatio) !== undefined;
  const warnings: Warning[] = [];
  let unit: string | undefined = options.speedUnit || given.unit;
  if (!unit && isGeared) {
    unit = "rpm";
    const advice = say`${name} has no unit and is taken as rpm; set {speedUnit} if that is wrong`;
    warnings.push({ code: "assumed-unit", ...advice });
  }
  if (!unit) {
    const message = say`${name} has no unit; set {speedUnit}, such as "km/h", "mph" or "m/s"`;
    throw new KymoError("unknown-unit", message);
  }
  const isRotation: boolean = measures(unit, "rad/s");
  if (isGeared && !isRotation) {
    const message = `${name} is in ${unit}, so the tyre radius and gear ratio are not used`;
    warnings.push({ code: "unused-option", message });
  }
  const speed: Series = isRotation
    ? fromRotation(given, unit, options)
    : convertUnit(given, "m/s", { from: unit });
  if (!runsBackwards(speed.values)) return { speed, warnings };
  const message = `${name} is negative when driving, so its sign is reversed`;
  return { speed: scaled(speed, -1), warnings: [...warnings, { code: "reversed-sign", message }] };
}

/** Whether nearly all readings faster than a jog are negative, as those of a mirrored motor are. */
function runsBackwards(values: Float64Array): boolean {
  let forwards = 0;
  let backwards = 0;
  for (let i = 0; i < values.length; i++) {
    forwards += +(values[i] > 3);
    backwards += +(values[i] < -3);
  }
  if (backwards <= Math.max(10 * forwards, values.length / 100)) return false;
  // Spikes, and codes that stand for "no reading", are rare or all alike.
  const first: number | undefined = values.find((value) => value < -3);
  return values.some((value) => value < -3 && value !== first);
}
