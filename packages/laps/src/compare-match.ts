import type { PlanePoint } from "@kymo/vehicle";
import { directions, type Overlay, sidewaysOffset } from "./compare-shape";
import { evenly, type Places, placesAt, type Trace } from "./compare-trace";

/** A lap that has positions. */
export type Located = Trace & { readonly path: Places };

export interface Match {
  /** Even distances along `a`. */
  readonly distance: Float64Array;
  /** The distance along `b` at each. On a loop it runs on below 0 and beyond the length of `b`. */
  readonly along: Float64Array;
  /** The metres between the two cars at each, without the offset; NaN in an outage. */
  readonly apart: Float64Array;
  readonly offset: PlanePoint;
}

/** Cars further apart than this, in metres, are not on the same piece of track. */
export const TRACK_WIDTH: number = 20;
/** The spacing of the points that are matched, in metres, and their greatest number. */
const CELL = 2;
const MOST_CELLS = 1500;
/** The share of a lap by which one car's distance may run ahead of the other's. */
const BAND = 0.15;
/** The most points of `b` that may pass for one of `a`, as in a spin. */
const LONGEST_STRIDE = 4;
/** The lead of one distance over the other is averaged over this many metres either side. */
const SMOOTHING = 12;

/**
 * For each point of `a`, the index of its point of `b`, which has `band` more points at either end.
 * This is dynamic time warping: of all the pairings that never go back, the one with the least sum
 * of distances, with a charge for each change of pace.
 */
function warp(a: Places, b: Places, band: number, cell: number): Int32Array {
  const [count, width] = [a.east.length, 2 * band + 1];
  const strides = new Uint8Array(count * width);
  let [before, costs] = [new Float64Array(width), new Float64Array(width)];
  for (let i = 0; i < count; i++) {
    [before, costs] = [costs, before];
    for (let lead = 0; lead < width; lead++) {
      let least = Infinity;
      for (let stride = 0; stride <= Math.min(LONGEST_STRIDE, lead + 1); stride++) {
        const cost: number = before[lead + 1 - stride] + cell * Math.abs(stride - 1);
        if (!(cost < least)) continue;
        least = cost;
        strides[i * width + lead] = stride;
      }
      const [x, y] = [a.east[i] - b.east[i + lead], a.north[i] - b.north[i + lead]];
      const gap: number = Math.min(Math.sqrt(x * x + y * y), 2 * TRACK_WIDTH);
      // Without a fix, a pairing costs about as much as a fair one, so it neither draws nor repels.
      costs[lead] = least + (Number.isNaN(gap) ? TRACK_WIDTH / 4 : gap);
    }
  }
  const pairs = new Int32Array(count);
  for (let i = count - 1, lead = costs.indexOf(Math.min(...costs)); i >= 0; i--) {
    pairs[i] = i + lead;
    lead += 1 - strides[i * width + lead];
  }
  return pairs;
}

/** The mean of the values within `reach` either side, with fewer at the ends. */
function smooth(values: Float64Array, reach: number): Float64Array {
  return values.map((_, i) => {
    const near: Float64Array = values.subarray(Math.max(i - reach, 0), i + reach + 1);
    return near.reduce((sum, value) => sum + value, 0) / near.length;
  });
}

/** Pairs each place on `a` with the place on `b` that is abreast of it, starting from an overlay. */
export function matchPaths(a: Located, b: Located, first: Overlay, isLoop: boolean): Match {
  const count: number = Math.min(Math.ceil(a.length / CELL), MOST_CELLS);
  const [cellA, cellB] = [a.length / count, b.length / count];
  const band: number = Math.ceil(BAND * count);
  const distance: Float64Array = evenly(0, a.length, count);
  const own: Places = placesAt(a, a.path, distance);
  const heading: Places = directions(own, 2);
  let { offset } = first;
  const other = (along: Float64Array): Places => {
    const onLap = isLoop ? along.map((s) => s - b.length * Math.floor(s / b.length)) : along;
    const { east, north } = placesAt(b, b.path, onLap);
    return { east: east.map((x) => x + offset.east), north: north.map((y) => y + offset.north) };
  };
  const gapsAt = (along: Float64Array): Places => {
    const { east, north } = other(along);
    return {
      east: east.map((x, i) => own.east[i] - x),
      north: north.map((y, i) => own.north[i] - y),
    };
  };

  const start: number = first.turn * b.length - band * cellB;
  const candidates: Float64Array = evenly(
    start,
    start + (count + 2 * band) * cellB,
    count + 2 * band,
  );
  let along: Float64Array = distance;
  for (let pass = 0; pass < 2; pass++) {
    along = Float64Array.from(warp(own, other(candidates), band, cellA), (j) => candidates[j]);
    const { east, north } = sidewaysOffset(gapsAt(along), heading, TRACK_WIDTH);
    offset = { east: offset.east + east, north: offset.north + north };
  }

  // Warping pairs whole points. Sliding each along the track finds the place between them.
  const gaps: Places = gapsAt(along);
  const leads: Float64Array = along.map((s, i) => {
    const slide: number = gaps.east[i] * heading.east[i] + gaps.north[i] * heading.north[i] || 0;
    return s + Math.max(-2 * cellB, Math.min(slide, 2 * cellB)) - i * cellB;
  });
  return {
    distance,
    along: smooth(leads, Math.round(SMOOTHING / cellA)).map((lead, i) => lead + i * cellB),
    apart: gaps.east.map((x, i) => Math.hypot(x, gaps.north[i])),
    offset,
  };
}
