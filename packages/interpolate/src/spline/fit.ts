import { checkIncreasingTime, finiteSamples, type Series, type TimeAxis } from "@kymo/core";
import {
  type Cluster,
  countBefore,
  countUpTo,
  findNearRepeats,
  heldPieces,
  markGaps,
  mergeClusters,
  stepsAreAlike,
  stepsChangeGently,
} from "@kymo/core/internal";
import { linear } from "../piecewise";
import { Curve, HELD } from "./curve";
import { inStretches, notAKnot, type SlopeSolver, shapePreserving } from "./slopes";

/** A column's curve: fills `out` with `scale` times the derivative of an order at sorted times. */
export type Evaluator = (at: Float64Array, order: number, scale: number, out: Float64Array) => void;

const SOLVERS = { cubic: notAKnot, pchip: shapePreserving };
type Method = keyof typeof SOLVERS;

/** The part of a fit that depends on the times alone. */
interface Knots {
  readonly time: Float64Array;
  /** The rows of near-repeated times, each run of which became one knot. */
  readonly clusters: readonly Cluster[];
  readonly shapes?: Uint8Array;
  readonly solve: SlopeSolver;
}

/** Knots at the times as they are, if none can be a gap or a near repeat. `logged` is as in `markGaps`. */
function gentleKnots(time: Float64Array, logged: Float64Array, method: Method): Knots | undefined {
  const isGentle: boolean = (time === logged && stepsAreAlike(time)) || stepsChangeGently(time);
  return isGentle ? { time, clusters: [], solve: SOLVERS[method](time) } : undefined;
}

function abruptKnots(all: Float64Array, logged: Float64Array, method: Method): Knots {
  const gaps: Uint8Array = markGaps(all, logged);
  // PCHIP limits its slopes, so near repeats do it no harm.
  const clusters = method === "cubic" ? findNearRepeats(all, gaps) : [];
  const time: Float64Array = mergeClusters(all, clusters);
  const gone = 255;
  for (const { first, last } of clusters) gaps.fill(gone, first, last);
  const shapes: Uint8Array = clusters.length > 0 ? gaps.filter((shape) => shape !== gone) : gaps;
  return { time, clusters, shapes, solve: inStretches(SOLVERS[method], time, shapes) };
}

/** The curve to integrate for a channel with codes, which are steps. Undefined for any other. */
function steppedCurve(finite: Series, logged: Float64Array, method: Method): Curve | undefined {
  const isHeld = heldPieces(finite);
  if (!isHeld) return undefined;
  const { time, values } = finite;
  const shapes: Uint8Array = markGaps(time, logged).map((shape, i) => (isHeld(i) ? HELD : shape));
  return new Curve(time, values, inStretches(SOLVERS[method], time, shapes)(values), shapes);
}

/**
 * Sets each value of `out` to NaN if it lies between the neighbours of a sample that is not finite.
 */
function blankHoles({ time, values }: Series, at: Float64Array, out: Float64Array): void {
  for (let i = 0; i < time.length; i++) {
    if (Number.isFinite(values[i])) continue;
    const from: number = i === 0 ? 0 : countUpTo(at, time[i - 1]);
    out.fill(Number.NaN, from, i + 1 === time.length ? at.length : countBefore(at, time[i + 1]));
  }
}

/**
 * Prepares to fit columns that share a time axis. Columns without missing samples share one
 * factorisation. Each stretch between gaps is fitted on its own, and a straight line crosses the gap.
 */
export function planFit(axis: TimeAxis, method: Method): (column: Series) => Evaluator {
  let shared: Knots | undefined = gentleKnots(axis.time, axis.time, method);
  if (!shared) checkIncreasingTime(axis);
  return (column) => {
    const finite: Series = finiteSamples(column);
    const { time, values } = finite;
    if (time.length < 2) {
      return (at, order, _scale, out) => {
        out.set(at.map((t) => (order === 0 && t === time[0] ? values[0] : Number.NaN)));
      };
    }
    const knots: Knots =
      (finite === column ? shared : gentleKnots(time, column.time, method)) ??
      abruptKnots(time, column.time, method);
    if (finite === column) shared = knots;
    const levels: Float64Array = mergeClusters(values, knots.clusters);
    const curve = new Curve(knots.time, levels, knots.solve(levels), knots.shapes);
    let stepped: Curve | undefined;
    return (at, order, scale, out) => {
      if (order < 0) stepped ??= steppedCurve(finite, column.time, method);
      ((order < 0 && stepped) || curve).evaluate(at, order, scale, out);
      // The values still pass through the samples that were merged.
      for (const { first, last } of order === 0 ? knots.clusters : []) {
        const [from, to] = [countBefore(at, time[first]), countUpTo(at, time[last])];
        linear(time, values, at.subarray(from, to), out.subarray(from, to));
      }
      if (finite !== column) blankHoles(column, at, out);
    };
  };
}
