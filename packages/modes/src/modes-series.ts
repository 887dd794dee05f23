import {
  type Frame,
  type JsonObject,
  KymoError,
  type Log,
  type Modification,
  type Samples,
  type Series,
  type TimeAxis,
  type TimeRange,
  type Timescale,
} from "@kymo/core";
import { counted, parseOptions, toFloat64 } from "@kymo/core/internal";
import type {
  CalculusOptions,
  Selector,
  TensorChange,
  TensorData,
  TensorSeries,
  TimeOfMaxOptions,
} from "@kymo/tensor";
import * as z from "zod";
import { type Columns, type Modes, modesOf, relayout } from "./columns";
import { product, sum } from "./combine";
import {
  type LayoutOptions,
  type ModesOptions,
  readData,
  readGrid,
  readSingleModes,
  readTensor,
  type SingleMode,
} from "./construct";
import { type Direction, evaluateModes } from "./evaluate";
import { type GridOptions, modesToGrid } from "./grid";
import { type GridMultiplyOptions, gridProduct } from "./grid-product";
import { checkMode, countModes, type Layout, listModes, modeIndex } from "./layout";
import { applyOperator, conjugate, type OperatorName, takePart } from "./operators";
import { exactProduct, type MultiplyOptions } from "./product";
import { type Scalar, scalarOperand } from "./scalar";
import { packFrame, unpackFrame } from "./stored";

/**
 * A spin-weighted function on the sphere over time, stored as the weights of its harmonics. NaN at
 * one time affects no other time, except in interpolation, derivatives and integrals.
 */
export class ModesSeries implements TimeAxis {
  declare readonly kind: "modes";
  /** The complex weights, time by modes, in the order of `LM`. */
  declare readonly tensor: TensorSeries;
  declare readonly spinWeight: number;
  declare readonly ellMin: number;
  declare readonly ellMax: number;

  /**
   * `data` has a row of modes for each time, nested or flat. `ellMin` is 0 by default, and `ellMax`
   * follows from the length of a row. Modes with ℓ < |`spinWeight`| must be zero.
   */
  constructor(time: Samples, data: TensorData, options: ModesOptions) {
    fill(this, ...readData(toFloat64(time, "time"), data, options));
  }

  /** From single modes on the same times; absent ones are zero. By default ℓ spans those given. */
  static fromModes(modes: readonly SingleMode[], options: LayoutOptions): ModesSeries {
    return build(...readSingleModes(modes, options));
  }

  /** From a tensor of time by modes, without a copy, with the constructor's defaults. */
  static fromTensor(tensor: TensorSeries, options: LayoutOptions): ModesSeries {
    return build(...readTensor(tensor, options));
  }

  /** The inverse of `grid`. By default ℓ runs from 0 to the most that the grid resolves. */
  static fromGrid(grid: TensorSeries, options: LayoutOptions): ModesSeries {
    return build(...readGrid(grid, options), { operation: "fromGrid", parameters: options });
  }

  /** The series that `toFrame` made, also after filtering or saving. */
  static fromFrame(data: Frame | Log): ModesSeries {
    return build(...unpackFrame(data));
  }

  /** Two columns for each mode, without a copy. The spin weight and range of ℓ are in the metadata. */
  toFrame(): Frame {
    return packFrame(this.tensor, this);
  }

  get time(): Float64Array {
    return this.tensor.time;
  }

  get timescale(): Timescale {
    return this.tensor.timescale;
  }

  get origin(): bigint | undefined {
    return this.tensor.origin;
  }

  get name(): string | undefined {
    return this.tensor.name;
  }

  get unit(): string | undefined {
    return this.tensor.unit;
  }

  get metadata(): JsonObject {
    return this.tensor.metadata;
  }

  get history(): readonly Modification[] {
    return this.tensor.history;
  }

  get nTimes(): number {
    return this.tensor.nTimes;
  }

  get nModes(): number {
    return countModes(this);
  }

  /** The `[ell, m]` of each column. */
  get LM(): Array<[ell: number, m: number]> {
    return listModes(this);
  }

  /** The column of a mode. */
  index(ell: number, m: number): number {
    checkMode(this, ell, m);
    return modeIndex(this, ell, m);
  }

  /** One mode's complex weight over time, as a view. */
  mode(ell: number, m: number): TensorSeries {
    const k: number = this.index(ell, m);
    const { re, im } = modesOf(this);
    return this.tensor.withColumns(
      { re: [re[k]], im: [im[k]], elementShape: [], timeAxis: 0 },
      { operation: "mode", parameters: { ell, m } },
    );
  }

  /** From `start` to `end`, both included, as a view. */
  trim(range?: TimeRange): ModesSeries {
    return alike(this, this.tensor.trim(range));
  }

  /** Some of the times, by index as in `TensorSeries`. Every mode is kept, so `LM` stays true. */
  slice(...selectors: Selector[]): ModesSeries {
    const keepsModes = (selector: Selector, k: number): boolean =>
      k === 0 ? selector !== "newaxis" : (selector ?? "...") === "...";
    if (selectors.every(keepsModes)) return alike(this, this.tensor.slice(...selectors));
    throw new KymoError(
      "invalid-option",
      "slice: a ModesSeries is sliced only along time; use mode or truncateEll to choose modes, or tensor.slice for plain values",
    );
  }

  /** Without the modes above `ellMax`, as a view. */
  truncateEll(ellMax: number): ModesSeries {
    const schema = z.object({ ellMax: z.int().min(this.ellMin) });
    const parameters = parseOptions("truncateEll", schema, { ellMax });
    if (ellMax >= this.ellMax) return this;
    const modes: Modes = relayout(modesOf(this), { ...this, ellMax });
    return build(this.tensor, modes, { operation: "truncateEll", parameters });
  }

  /** Each mode's cubic spline, or a derivative of it, as in `TensorSeries`. */
  interpolate(...args: Parameters<TensorSeries["interpolate"]>): ModesSeries {
    return alike(this, this.tensor.interpolate(...args));
  }

  /** Per second unless `targetUnit` is given. The default `order` is 1. */
  derivative(options?: CalculusOptions): ModesSeries {
    return alike(this, this.tensor.derivative(options));
  }

  /** The integral over time, which is 0 at the first time. The default `order` is 1. */
  antiderivative(options?: CalculusOptions): ModesSeries {
    return alike(this, this.tensor.antiderivative(options));
  }

  get dot(): ModesSeries {
    return alike(this, this.tensor.dot);
  }

  get ddot(): ModesSeries {
    return alike(this, this.tensor.ddot);
  }

  get int(): ModesSeries {
    return alike(this, this.tensor.int);
  }

  get iint(): ModesSeries {
    return alike(this, this.tensor.iint);
  }

  /** Needs the same spin weight and times. The result spans both ranges of ℓ. */
  add(other: ModesSeries): ModesSeries {
    return build(...sum("add", this, other));
  }

  /** Needs the same spin weight and times. The result spans both ranges of ℓ. */
  subtract(other: ModesSeries): ModesSeries {
    return build(...sum("subtract", this, other));
  }

  /** Scales the function, or gives its exact product with another, whose ℓ starts at 0. */
  multiply(other: ModesSeries | Scalar, options?: MultiplyOptions): ModesSeries {
    if (!isModes(other))
      return alike(this, this.tensor.multiply(scalarOperand(this.tensor, other)));
    return build(
      ...product("multiply", this, other, (a, b) => exactProduct(a, b, options), options),
    );
  }

  /** The product, computed on a grid. It equals `multiply` and costs O(ℓ³) for each time step. */
  gridMultiply(other: ModesSeries, options?: GridMultiplyOptions): ModesSeries {
    return build(
      ...product("gridMultiply", this, other, (a, b) => gridProduct(a, b, options), options),
    );
  }

  divide(divisor: Scalar): ModesSeries {
    if (!isModes(divisor))
      return alike(this, this.tensor.divide(scalarOperand(this.tensor, divisor)));
    throw new KymoError(
      "invalid-data",
      "divide: a quotient of two ModesSeries has no finite set of modes; divide their grids instead",
    );
  }

  /** The square root of the integral of the squared magnitude over the sphere, at each time. */
  norm(): Series {
    return this.tensor.norm().toSeries();
  }

  /** Reduces each mode's weight along time, in the order of `LM`, as in `TensorSeries`. */
  overTime(...args: Parameters<TensorSeries["overTime"]>): ReturnType<TensorSeries["overTime"]> {
    return this.tensor.overTime(...args);
  }

  /** When `norm()` is largest, in `timescale`. Set `start` to leave out a burst at the beginning. */
  timeOfMaxNorm(options?: TimeOfMaxOptions): number {
    return this.tensor.timeOfMaxNorm(options);
  }

  /** The conjugate function, of the opposite spin weight. This is not each weight's conjugate. */
  get bar(): ModesSeries {
    return build(this.tensor, conjugate(modesOf(this)), { operation: "bar" });
  }

  /** The real part of a function of spin weight 0. */
  get real(): ModesSeries {
    return build(this.tensor, takePart(modesOf(this), "real"), { operation: "real" });
  }

  /** The imaginary part of a function of spin weight 0. */
  get imag(): ModesSeries {
    return build(this.tensor, takePart(modesOf(this), "imag"), { operation: "imag" });
  }

  /** Each mode times m. */
  Lz(): ModesSeries {
    return operate(this, "Lz");
  }

  /** Raises m by 1. */
  Lplus(): ModesSeries {
    return operate(this, "Lplus");
  }

  /** Lowers m by 1. */
  Lminus(): ModesSeries {
    return operate(this, "Lminus");
  }

  /** Each mode times ℓ(ℓ + 1). */
  Lsquared(): ModesSeries {
    return operate(this, "Lsquared");
  }

  /** Each mode times -s. */
  Rz(): ModesSeries {
    return operate(this, "Rz");
  }

  /** Lowers the spin weight by 1; equal to minus `ethbar`. */
  Rplus(): ModesSeries {
    return operate(this, "Rplus");
  }

  /** Raises the spin weight by 1; equal to `eth`. */
  Rminus(): ModesSeries {
    return operate(this, "Rminus");
  }

  /** Equal to `Lsquared`. */
  Rsquared(): ModesSeries {
    return operate(this, "Rsquared");
  }

  /** Newman and Penrose's ð: raises the spin weight, with the factor √((ℓ - s)(ℓ + s + 1)). */
  get eth(): ModesSeries {
    return operate(this, "eth");
  }

  /** Lowers the spin weight, with the factor -√((ℓ + s)(ℓ - s + 1)). */
  get ethbar(): ModesSeries {
    return operate(this, "ethbar");
  }

  /** `eth` over √2. */
  get ethGHP(): ModesSeries {
    return operate(this, "ethGHP");
  }

  /** `ethbar` over √2. */
  get ethbarGHP(): ModesSeries {
    return operate(this, "ethbarGHP");
  }

  /** The function's complex value over time. A list of directions gives time by directions. */
  evaluate(at: Direction | readonly Direction[]): TensorSeries {
    const isList: boolean = Array.isArray(at);
    const columns: Columns = evaluateModes(
      modesOf(this),
      isList ? (at as Direction[]) : [at as Direction],
    );
    return this.tensor.withColumns(
      { ...columns, elementShape: isList ? [columns.re.length] : [], timeAxis: 0 },
      { operation: "evaluate", parameters: isList ? { directions: columns.re.length } : at },
    );
  }

  /** The values, time by θ by φ, at θ = πj / (`nTheta` - 1) and φ = 2πk / `nPhi`. */
  grid(options?: GridOptions): TensorSeries {
    const { re, im, nTheta, nPhi } = modesToGrid(modesOf(this), options);
    return this.tensor.withColumns(
      { re, im, elementShape: [nTheta, nPhi], timeAxis: 0 },
      { operation: "grid", parameters: { nTheta, nPhi } },
    );
  }

  /** The JSON of `toFrame()`. Read it back with `ModesSeries.fromFrame(Frame.fromJSON(json))`. */
  toJSON(): JsonObject {
    return this.toFrame().toJSON();
  }

  toString(): string {
    const { name, unit, spinWeight, ellMin, ellMax, time } = this;
    const title: string = ["ModesSeries", name, unit && `(${unit})`].filter(Boolean).join(" ");
    const span: string = time.length > 0 ? `, ${time[0]} to ${time.at(-1)} ${this.timescale}` : "";
    return `${title}: spin weight ${spinWeight}, ell ${ellMin} to ${ellMax}, ${counted(time.length, "time")}${span}`;
  }

  static {
    const value = ModesSeries.prototype.toString;
    Object.defineProperty(ModesSeries.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value,
    });
  }
}

function fill(
  target: ModesSeries,
  source: TensorSeries,
  modes: Modes,
  change?: TensorChange,
): ModesSeries {
  // Keep the modes that cannot exist at zero, even if a factor or a spline made them NaN.
  const { re, im, ...layout } = relayout(modes, modes);
  const tensor: TensorSeries = source.withColumns(
    { re, im, elementShape: [re.length], timeAxis: 0 },
    change,
  );
  Object.freeze(Object.assign(target, { kind: "modes", tensor }, layout));
  return target;
}

/** The modes on the times of `source`, and with its description. */
export function build(source: TensorSeries, modes: Modes, change?: TensorChange): ModesSeries {
  return fill(Object.create(ModesSeries.prototype), source, modes, change);
}

export function isModes(value: unknown): value is ModesSeries {
  return Object(value).kind === "modes";
}

/** Builds a series of the same modes from a tensor of new weights. */
function alike(layout: Layout, tensor: TensorSeries): ModesSeries {
  return build(tensor, modesOf({ ...layout, tensor }));
}

function operate(series: ModesSeries, operation: OperatorName): ModesSeries {
  return build(series.tensor, applyOperator(modesOf(series), operation), { operation });
}
