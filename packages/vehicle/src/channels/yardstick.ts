import { type GeoPoint, type Series, unitFactor } from "@kymo/core";
import { upperMedian } from "@kymo/core/internal";
import { toMetres } from "../geometry";
import { rowAt, secondsAt } from "./levels";

/** A record of how far the car went, against which a speed can be measured. */
export interface Yardstick {
  /** Such as "the GPS positions". */
  readonly called: string;
  /** The channel at whose samples it is read. */
  readonly clock: Series;
  /** The metres between two rows of `clock`. */
  readonly metres: (from: number, to: number) => number;
}

const UNITS: readonly string[] = ["m/s", "km/h", "mph", "kn", "ft/s", "cm/s", "mm/s"];
/** In seconds: long enough to span a slow receiver's updates, too short to cut many corners. */
const STRETCH = 2;
const MOST_STRETCHES = 1000;
const LEAST_STRETCHES = 3;
/** In m/s. Below this, the noise in a position is much of its change. */
const LEAST_SPEED = 2;
const TOLERANCE = 0.1;

/** Measures by positions in degrees. */
export function positionYardstick(latitude: Series, longitude: Series): Yardstick {
  const place = (row: number): GeoPoint => ({
    latitude: latitude.values[row],
    longitude: longitude.values[rowAt(longitude, secondsAt(latitude, row))],
  });
  const metres = (from: number, to: number): number => {
    const { east, north } = toMetres(place(to), place(from));
    return Math.hypot(east, north);
  };
  return { called: "the GPS positions", clock: latitude, metres };
}

/** Measures by a channel of distance, which must have a unit of length. */
export function distanceYardstick(distance: Series): Yardstick {
  const factor: number = unitFactor(distance.unit ?? "", "m");
  const metres = (from: number, to: number): number =>
    factor * (distance.values[to] - distance.values[from]);
  return { called: `"${distance.name}"`, clock: distance, metres };
}

/** The unit in which a speed agrees with the yardstick, if there is one. */
export function inferSpeedUnit(speed: Series, { clock, metres }: Yardstick): string | undefined {
  const ratios: number[] = [];
  const stride: number = Math.ceil(clock.length / MOST_STRETCHES);
  for (let row = 0; row < clock.length; row += stride) {
    const from: number = rowAt(clock, secondsAt(clock, row));
    const start: number = secondsAt(clock, from);
    const to: number = Math.max(rowAt(clock, start + STRETCH), from + 1);
    const span: number = secondsAt(clock, to) - start;
    const actual: number = metres(from, to) / span;
    if (!(actual >= LEAST_SPEED)) continue;
    const readings = [0.125, 0.375, 0.625, 0.875].map(
      (share) => speed.values[rowAt(speed, start + share * span)],
    );
    const mean: number =
      readings.reduce((sum, value) => sum + Math.abs(value), 0) / readings.length;
    if (mean > 0) ratios.push(actual / mean);
  }
  if (ratios.length < LEAST_STRETCHES) return undefined;
  const ratio: number = upperMedian(ratios);
  const miss = (unit: string): number => Math.abs(Math.log(ratio / unitFactor(unit, "m/s")));
  const [nearest] = [...UNITS].sort((a, b) => miss(a) - miss(b));
  return miss(nearest) <= TOLERANCE ? nearest : undefined;
}
