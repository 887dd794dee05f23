import {
  Frame,
  type Instant,
  indexNearest,
  type JsonObject,
  Log,
  type Modification,
  recordModification,
  type Samples,
  type Series,
  type TimeAxis,
  type TimeRange,
  type Timescale,
  unwrap,
} from "@kymo/core";
import { modification, parseOptions, toFloat64 } from "@kymo/core/internal";
import { cubicSpline, type Spline, type SplineOptions } from "@kymo/interpolate";
import type { Operator } from "./arithmetic";
import { truncate, xor } from "./bits";
import { checkColumns, mapValues, type TensorColumns } from "./columns";
import { readColumns } from "./construct";
import { type Complex, type Flat, type Nested, nest, type TensorData } from "./nested";
import { operandColumns, operate } from "./operands";
import {
  type CalculusOptions,
  calculusSchema,
  optionsSchema,
  type TensorChange,
  type TensorOptions,
  xorSchema,
} from "./options";
import { type OverTimeOptions, overTime, type TimeReduction } from "./over-time";
import { type ReduceOptions, type Reduction, reduce } from "./reduce";
import { columnsFromSeries, onlySeries } from "./series";
import { formatShape } from "./shape";
import { type Selector, slice } from "./slice";
import { packFrame, type TensorInfo, unpackFrame } from "./stored";
import { type TimeOfMaxOptions, timeOfMax } from "./time-of-max";
import { toRows } from "./transpose";

/** Real or complex values of any shape over time. NaN spreads only to what is computed from it. */
export class TensorSeries implements TimeAxis, TensorColumns {
  declare readonly kind: "tensor";
  declare readonly time: Float64Array;
  declare readonly timescale: Timescale;
  declare readonly origin: bigint | undefined;
  /** One array over time for each element, in row-major order of `elementShape`. */
  declare readonly re: readonly Float64Array[];
  /** Like `re`; undefined for real data. */
  declare readonly im: readonly Float64Array[] | undefined;
  /** The full shape, time included. */
  declare readonly shape: readonly number[];
  declare readonly elementShape: readonly number[];
  declare readonly timeAxis: number;
  declare readonly name: string | undefined;
  declare readonly label: string | undefined;
  declare readonly unit: string | undefined;
  declare readonly metadata: JsonObject;
  declare readonly history: readonly Modification[];

  /** Times must be finite and strictly increasing. */
  constructor(time: Samples, data: TensorData, options?: TensorOptions) {
    const { shape, timeAxis, name, label, unit, ...rest } = parseOptions(
      "TensorSeries",
      optionsSchema,
      options,
    );
    const axis = new Frame(toFloat64(time, "time"), {}, { ...rest, repeats: "error" });
    const { metadata, history } = axis;
    fill(this, axis, readColumns(data, axis.length, { shape, timeAxis }), {
      name,
      label,
      unit,
      metadata,
      history,
    });
  }

  /** The tensor that `toFrame` made, also after filtering or saving. Any other frame is time by columns. */
  static fromFrame(data: Frame | Log): TensorSeries {
    const frame: Frame = data?.kind === "frame" ? data : Log.from(data).toFrame();
    const { columns, info } = unpackFrame(frame);
    return build(frame, columns, info);
  }

  /** A series as a tensor with no axis but time; complex if `imaginary` is given, in the unit of `real`. */
  static fromSeries(real: Series, imaginary?: Series): TensorSeries {
    return build(real, columnsFromSeries(real, imaginary), real);
  }

  /** A column for each element, or two for complex data, sharing this tensor's arrays. */
  toFrame(): Frame {
    return packFrame(this, this, this);
  }

  /** The only element of a real tensor. */
  toSeries(): Series {
    return onlySeries(this);
  }

  /** The values as new row-major arrays. */
  toFlat(): Flat {
    return toRows(this, this.shape);
  }

  /** The values as nested arrays; complex ones as `{ re, im }`. */
  toArray(): Array<Nested<number | Complex>> {
    return nest(this.toFlat());
  }

  /** A tensor with new values on the same times. The arrays are not copied. */
  withColumns(
    columns: TensorColumns,
    { operation, parameters, ...info }: TensorChange = {},
  ): TensorSeries {
    checkColumns(columns, this.nTimes);
    const history = operation
      ? [...this.history, modification(operation, parameters)]
      : this.history;
    return build(this, columns, { ...this, ...info, history });
  }

  get nTimes(): number {
    return this.time.length;
  }

  get isComplex(): boolean {
    return this.im !== undefined;
  }

  /** The time of every value, in this tensor's shape, without a copy. */
  get timeBroadcast(): TensorSeries {
    return build(
      this,
      { ...this, re: this.re.map(() => this.time), im: undefined },
      { unit: this.timescale },
    );
  }

  get real(): TensorSeries {
    return this.withColumns({ ...this, im: undefined }, { operation: "real" });
  }

  get imag(): TensorSeries {
    return this.withColumns(
      mapValues(this, (_, im) => im),
      { operation: "imag" },
    );
  }

  get conjugate(): TensorSeries {
    return this.withColumns(
      { ...this, im: this.im?.map((column) => column.map((y) => -y)) },
      { operation: "conjugate" },
    );
  }

  /** The magnitude. */
  get abs(): TensorSeries {
    return this.withColumns(mapValues(this, Math.hypot), { operation: "abs" });
  }

  /** The phase in radians, from -π to π. */
  get arg(): TensorSeries {
    return this.withColumns(
      mapValues(this, (re, im) => Math.atan2(im, re)),
      { operation: "arg", unit: "rad" },
    );
  }

  /** The phase in radians, unwrapped along time. */
  get argUnwrapped(): TensorSeries {
    return TensorSeries.fromFrame(unwrap(this.arg.toFrame()));
  }

  /** A signal in another unit of the same quantity is converted first. */
  add(other: TensorOperand): TensorSeries {
    return combined("add", this, other);
  }

  subtract(other: TensorOperand): TensorSeries {
    return combined("subtract", this, other);
  }

  /** A constant never changes the unit of complex data. */
  multiply(other: TensorOperand): TensorSeries {
    return combined("multiply", this, other);
  }

  divide(other: TensorOperand): TensorSeries {
    return combined("divide", this, other);
  }

  sum(options?: ReduceOptions): TensorSeries {
    return reduceTensor("sum", this, options);
  }

  mean(options?: ReduceOptions): TensorSeries {
    return reduceTensor("mean", this, options);
  }

  min(options?: ReduceOptions): TensorSeries {
    return reduceTensor("min", this, options);
  }

  max(options?: ReduceOptions): TensorSeries {
    return reduceTensor("max", this, options);
  }

  /** The square root of the sum of the squared magnitudes. */
  norm(options?: ReduceOptions): TensorSeries {
    return reduceTensor("norm", this, options);
  }

  /**
   * Reduces each element along time, to nested arrays of `elementShape`. Missing samples are passed
   * over, and an element with no other sample gives NaN. The mean is weighted by time by default.
   */
  overTime(reduction: TimeReduction, options?: OverTimeOptions): Nested<number | Complex> {
    return overTime(this, reduction, options);
  }

  /** When the only element of a real tensor is largest, in `timescale`. NaN if it has no values. */
  timeOfMax(options?: TimeOfMaxOptions): number {
    return timeOfMax("timeOfMax", this.toSeries(), options);
  }

  /** When `norm()` is largest, in `timescale`. Times at which any element is NaN are passed over. */
  timeOfMaxNorm(options?: TimeOfMaxOptions): number {
    return timeOfMax("timeOfMaxNorm", this.norm().toSeries(), options);
  }

  /**
   * One selector for each axis, from the left, with `"..."` and `"newaxis"` as in NumPy. An index
   * removes its axis, unless that is time.
   */
  slice(...selectors: Selector[]): TensorSeries {
    const part = slice(this, selectors);
    return build({ ...this, time: part.time }, part, this);
  }

  /** From `start` to `end`, both included, as a view. */
  trim(range?: TimeRange): TensorSeries {
    return TensorSeries.fromFrame(this.toFrame().trim(range));
  }

  /** The index of the nearest time; undefined if there are no times. */
  indexNearest(time: Instant): number | undefined {
    return indexNearest(this, time);
  }

  /**
   * The cubic spline, or a derivative of order -3 to 3, at sorted times. `out` takes the columns in the
   * order of `toFrame`. Around a NaN the result is NaN, for that element alone.
   */
  interpolate(newTime: Samples | TimeAxis, options?: SplineOptions): TensorSeries {
    const spline: Spline<Frame> = cubicSpline(this.toFrame());
    return TensorSeries.fromFrame(spline.evaluate(newTime, options));
  }

  /**
   * The derivative of the cubic spline, per second unless `targetUnit` is given. The default
   * `order` is 1.
   */
  derivative(options?: CalculusOptions): TensorSeries {
    const { order, targetUnit } = parseOptions("derivative", calculusSchema, options);
    return this.interpolate(this, { derivativeOrder: order, targetUnit });
  }

  /** The integral of the cubic spline, which is 0 at the first time. The default `order` is 1. */
  antiderivative(options?: CalculusOptions): TensorSeries {
    const { order, targetUnit } = parseOptions("antiderivative", calculusSchema, options);
    return this.derivative({ order: 0 - order, targetUnit });
  }

  get dot(): TensorSeries {
    return this.derivative();
  }

  get ddot(): TensorSeries {
    return this.derivative({ order: 2 });
  }

  get int(): TensorSeries {
    return this.antiderivative();
  }

  get iint(): TensorSeries {
    return this.antiderivative({ order: 2 });
  }

  /** The same data with an entry of your own, in plain JSON, at the end of its history. */
  recordModification(operation: string, parameters?: JsonObject): TensorSeries {
    return TensorSeries.fromFrame(recordModification(this.toFrame(), operation, parameters));
  }

  /** Zeroes the bits that are less significant than an absolute tolerance, so that the data compresses. */
  truncate(tolerance: TensorOperand | ((tensor: TensorSeries) => TensorOperand)): TensorSeries {
    const limits: TensorOperand = typeof tolerance === "function" ? tolerance(this) : tolerance;
    const parameters = typeof limits === "number" ? { tolerance: limits } : {};
    return this.withColumns(truncate(this, operandColumns(this, limits)), {
      operation: "truncate",
      parameters,
    });
  }

  /** XORs each value's bits with those before it in time. The results are bit patterns, not numbers. */
  xor(options?: { readonly reverse?: boolean | undefined }): TensorSeries {
    const parameters = parseOptions("xor", xorSchema, options);
    return this.withColumns(xor(this, parameters.reverse), { operation: "xor", parameters });
  }

  /** The JSON of `toFrame()`. Read it back with `TensorSeries.fromFrame(Frame.fromJSON(json))`. */
  toJSON(): JsonObject {
    return this.toFrame().toJSON();
  }

  toString(): string {
    const title: string = ["TensorSeries", this.name, this.unit && `(${this.unit})`]
      .filter(Boolean)
      .join(" ");
    const span: string =
      this.nTimes > 0 ? `, ${this.time[0]} to ${this.time.at(-1)} ${this.timescale}` : "";
    return `${title}: ${this.im ? "complex" : "real"} ${formatShape(this.shape)}, time on axis ${this.timeAxis}${span}`;
  }

  static {
    const value = TensorSeries.prototype.toString;
    Object.defineProperty(TensorSeries.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value,
    });
  }
}

function fill(
  target: TensorSeries,
  axis: TimeAxis,
  columns: TensorColumns,
  info: TensorInfo,
): TensorSeries {
  const { time, timescale, origin } = axis;
  const { re, im, elementShape, timeAxis } = columns;
  const { name, label, unit, metadata = {}, history = [] } = info;
  const shape: number[] = elementShape.toSpliced(timeAxis, 0, time.length);
  const own = { kind: "tensor", time, timescale, origin, re, im, shape, elementShape, timeAxis };
  Object.freeze(Object.assign(target, own, { name, label, unit, metadata, history }));
  return target;
}

function build(axis: TimeAxis, columns: TensorColumns, info: TensorInfo): TensorSeries {
  return fill(Object.create(TensorSeries.prototype), axis, columns, info);
}

function reduceTensor(
  reduction: Reduction,
  tensor: TensorSeries,
  options: ReduceOptions | undefined,
): TensorSeries {
  return tensor.withColumns(reduce(reduction, tensor, tensor.shape, options), {
    operation: reduction,
    parameters: options,
  });
}

/**
 * The other side of an operation. A signal must have the same times, and is matched to the tensor's
 * time axis wherever that is. A plain array broadcasts against the full shape as in NumPy.
 */
export type TensorOperand = TensorSeries | Series | TensorData;

function combined(operation: Operator, left: TensorSeries, right: TensorOperand): TensorSeries {
  const { columns, unit } = operate(operation, left, right);
  return left.withColumns(columns, { operation, unit });
}
