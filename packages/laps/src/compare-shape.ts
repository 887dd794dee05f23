import type { PlanePoint } from "@kymo/vehicle";
import type { Places } from "./compare-trace";

/** How one path lies on another when both are taken at the same shares of their lengths. */
export interface Overlay {
  /** The share of a lap by which the second is ahead, from -0.5 to 0.5. */
  readonly turn: number;
  /** What to add to the second to bring it onto the first. */
  readonly offset: PlanePoint;
  /** The root mean square of the distance that is left between them, in metres. */
  readonly misfit: number;
}

/**
 * Lays `b` on `a`, which have the same number of points. If `isLoop`, `b` may start anywhere. The
 * whole shape decides, so a crossing or a straight that runs beside another cannot mislead it.
 */
export function overlay(a: Places, b: Places, isLoop: boolean): Overlay {
  const count: number = a.east.length - 1;
  let best: Overlay = { turn: 0, offset: { east: 0, north: 0 }, misfit: Infinity };
  for (let shift = 0; shift < (isLoop ? count : 1); shift++) {
    let [pairs, sumX, sumY, squares] = [0, 0, 0, 0];
    for (let i = 0; i < count; i++) {
      const x: number = a.east[i] - b.east[(i + shift) % count];
      const y: number = a.north[i] - b.north[(i + shift) % count];
      if (Number.isNaN(x)) continue;
      pairs++;
      sumX += x;
      sumY += y;
      squares += x * x + y * y;
    }
    const [east, north] = [sumX / pairs, sumY / pairs];
    const misfit: number = Math.sqrt(Math.max(squares / pairs - east ** 2 - north ** 2, 0));
    if (pairs < count / 5 || !(misfit < best.misfit)) continue;
    best = { turn: shift / count - Math.round(shift / count), offset: { east, north }, misfit };
  }
  return best;
}

/** The direction of travel at each point, as a vector of length 1. */
export function directions({ east, north }: Places, reach: number): Places {
  const change = (values: Float64Array): Float64Array =>
    values.map(
      (_, i) => values[Math.min(i + reach, values.length - 1)] - values[Math.max(i - reach, 0)],
    );
  const [x, y] = [change(east), change(north)];
  const unit = (value: number, i: number): number => value / Math.hypot(x[i], y[i]);
  return { east: x.map(unit), north: y.map(unit) };
}

/**
 * The shift that best closes the `gaps` between matched points, by least squares. Only the part of a
 * gap that lies across the track counts, since the matching has already taken up the rest.
 */
export function sidewaysOffset(gaps: Places, heading: Places, largest: number): PlanePoint {
  // Starting above zero keeps the answer small in a direction that the track does not fix.
  const prior: number = 0.01 * gaps.east.length;
  let [xx, xy, yy, x, y] = [prior, 0, prior, 0, 0];
  for (let i = 0; i < gaps.east.length; i++) {
    const [acrossX, acrossY] = [-heading.north[i], heading.east[i]];
    const gap: number = gaps.east[i] * acrossX + gaps.north[i] * acrossY;
    if (!(Math.abs(gap) <= largest)) continue;
    xx += acrossX ** 2;
    xy += acrossX * acrossY;
    yy += acrossY ** 2;
    x += gap * acrossX;
    y += gap * acrossY;
  }
  const determinant: number = xx * yy - xy ** 2;
  return { east: (x * yy - y * xy) / determinant, north: (y * xx - x * xy) / determinant };
}
