import {
  columnsOf,
  convertTime,
  KymoError,
  mapColumns,
  type Samples,
  type Signal,
  type TimeAxis,
  type Timescale,
} from "@kymo/core";
import {
  alignTime,
  countBefore,
  counted,
  countUpTo,
  multiplyUnits,
  parseOptions,
  timescaleSchema,
} from "@kymo/core/internal";
import * as z from "zod";
import { targetAxis } from "../target";
import { type Evaluator, planFit } from "./fit";

export interface SplineOptions {
  /** From -3 to 3; below 0 it is an antiderivative that is 0 at the first sample. Default 0. */
  readonly derivativeOrder?: number | undefined;
  /** The unit of time in derivatives and antiderivatives. Default `"s"`. */
  readonly targetUnit?: Timescale | undefined;
  /** Beyond either end, `"extrapolate"` the end piece as SciPy does (default) or give `"nan"`. */
  readonly outside?: "extrapolate" | "nan" | undefined;
  /** Where to put the values, one column after another. The result is a view of it. */
  readonly out?: Float64Array | undefined;
}

/**
 * A curve through every column, built once to be evaluated many times. It passes through the finite
 * samples, and gives NaN between the neighbours of any other; antiderivatives bridge such a hole.
 * A straight line crosses a gap or a long hole.
 */
export interface Spline<T extends Signal> {
  /** The curve at sorted times, in the data's timescale or as those of another series or frame. */
  evaluate(newTime: Samples | TimeAxis, options?: SplineOptions): T;
}

const optionsSchema = z.strictObject({
  derivativeOrder: z.int().min(-3).max(3).default(0),
  targetUnit: timescaleSchema.default("s"),
  outside: z.enum(["extrapolate", "nan"]).default("extrapolate"),
  out: z.instanceof(Float64Array).optional(),
});

function checkOut(out: Float64Array, size: number, inputs: readonly Float64Array[]): void {
  if (out.length !== size) {
    throw new KymoError(
      "length-mismatch",
      `out has ${counted(out.length, "element")}, but the result has ${size}`,
    );
  }
  const overlaps = ({ buffer, byteOffset, byteLength }: Float64Array): boolean =>
    buffer === out.buffer &&
    byteOffset < out.byteOffset + out.byteLength &&
    out.byteOffset < byteOffset + byteLength;
  if (inputs.some(overlaps)) {
    throw new KymoError(
      "invalid-option",
      "out shares memory with the data or the new times; give it its own",
    );
  }
}

function makeSpline<T extends Signal>(data: T, method: "cubic" | "pchip"): Spline<T> {
  const columns = columnsOf(data);
  if (data.length < 2) {
    throw new KymoError(
      "too-few-samples",
      `a spline needs at least 2 samples, but the data has ${data.length}`,
    );
  }
  const evaluators: Evaluator[] = columns.map(planFit(data, method));
  return {
    evaluate(newTime: Samples | TimeAxis, options?: SplineOptions): T {
      const { out, ...parameters } = parseOptions("evaluate", optionsSchema, options);
      const { derivativeOrder: order, targetUnit, outside } = parameters;
      const target: TimeAxis = targetAxis(data, newTime);
      const at: Float64Array = alignTime(target, data);
      const { length } = at;
      if (out)
        checkOut(out, length * columns.length, [
          target.time,
          data.time,
          ...columns.map((c) => c.values),
        ]);
      const scale: number = convertTime(1, targetUnit, data.timescale) ** order;
      const kernel = (_: unknown, index: number): Float64Array => {
        const values: Float64Array =
          out?.subarray(index * length, (index + 1) * length) ?? new Float64Array(length);
        evaluators[index](at, order, scale, values);
        if (outside === "nan") {
          values.fill(Number.NaN, 0, countBefore(at, data.time[0]));
          values.fill(Number.NaN, countUpTo(at, data.time[data.length - 1]));
        }
        return values;
      };
      return mapColumns(data, kernel, {
        time: target.time,
        clock: target,
        info: ({ unit }) => ({
          unit: order === 0 ? unit : multiplyUnits(unit, targetUnit, -order),
        }),
        operation: method === "cubic" ? "cubicSpline" : "pchip",
        parameters,
      });
    },
  };
}

/**
 * The not-a-knot cubic spline, equal to SciPy's `CubicSpline` on each stretch between gaps. Times
 * must not repeat, and those that nearly do share one knot.
 */
export function cubicSpline<T extends Signal>(data: T): Spline<T> {
  return makeSpline(data, "cubic");
}

/** The cubic that never overshoots its samples, equal to SciPy's `PchipInterpolator`. Times must not repeat. */
export function pchip<T extends Signal>(data: T): Spline<T> {
  return makeSpline(data, "pchip");
}
