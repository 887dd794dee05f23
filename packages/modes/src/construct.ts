import { KymoError, type Series } from "@kymo/core";
import { counted, parseOptions, sameAxis } from "@kymo/core/internal";
import { type TensorData, type TensorOptions, TensorSeries } from "@kymo/tensor";
import * as z from "zod";
import type { Columns, Modes } from "./columns";
import { gridToModes } from "./grid";
import {
  checkMode,
  countModes,
  ellSchema,
  holdsMode,
  type Layout,
  listModes,
  modeIndex,
  signedEllSchema,
} from "./layout";

export interface LayoutOptions {
  readonly spinWeight: number;
  readonly ellMin?: number | undefined;
  readonly ellMax?: number | undefined;
}

export interface ModesOptions extends LayoutOptions, Omit<TensorOptions, "shape" | "timeAxis"> {}

/** One mode's weight over time. */
export interface SingleMode {
  readonly ell: number;
  readonly m: number;
  readonly series: TensorSeries | Series;
}

/** Modes, together with the tensor that gives them their times and description. */
export type Described = [source: TensorSeries, modes: Modes];

const layoutSchema = z.strictObject({
  spinWeight: signedEllSchema,
  ellMin: ellSchema.optional(),
  ellMax: ellSchema.optional(),
});

function checkRange(layout: Layout): Layout {
  if (layout.ellMin <= layout.ellMax) return layout;
  throw new KymoError(
    "invalid-option",
    `ellMin is ${layout.ellMin} and ellMax is ${layout.ellMax}; ellMin must not be the greater`,
  );
}

function complexColumns({ re, im, nTimes }: TensorSeries): Columns {
  const zero = new Float64Array(im ? 0 : nTimes);
  return { re, im: im ?? re.map(() => zero) };
}

/** Throws if a mode that cannot exist holds a value, which would otherwise be lost. */
function checkPossible(modes: Modes): Modes {
  for (const [k, [ell, m]] of listModes(modes).entries()) {
    if (holdsMode(modes, ell, m)) break;
    if (modes.re[k].some(Boolean) || modes.im[k].some(Boolean)) {
      throw new KymoError(
        "invalid-data",
        `mode (${ell}, ${m}) is not zero, but spin weight ${modes.spinWeight} has no modes below ell = ${Math.abs(modes.spinWeight)}; check spinWeight and ellMin`,
      );
    }
  }
  return modes;
}

/** Throws unless the value is a tensor with this many axes besides time. */
function checkAxes(tensor: TensorSeries, axes: number, expected: string): void {
  if (tensor?.kind === "tensor" && tensor.elementShape.length === axes) return;
  const received: string =
    tensor?.kind === "tensor" ? `has the shape [${tensor.shape}]` : "is not a TensorSeries";
  throw new KymoError("invalid-data", `the data ${received}; expected ${expected}`);
}

export function readTensor(tensor: TensorSeries, options: LayoutOptions): Described {
  const { spinWeight, ellMin = 0, ...given } = parseOptions("ModesSeries", layoutSchema, options);
  checkAxes(tensor, 1, "time by modes");
  const count: number = tensor.re.length;
  const ellMax: number =
    given.ellMax ?? Math.max(Math.round(Math.sqrt(count + ellMin ** 2)) - 1, ellMin);
  const layout: Layout = checkRange({ spinWeight, ellMin, ellMax });
  if (count !== countModes(layout)) {
    throw new KymoError(
      "length-mismatch",
      `the data has ${counted(count, "mode")}, but ell from ${ellMin} to ${ellMax} makes ${countModes(layout)}; check ellMin and ellMax`,
    );
  }
  return [tensor, checkPossible({ ...layout, ...complexColumns(tensor) })];
}

/** The shape of flat, row-major data; undefined for nested data. */
function flatShape(data: TensorData, times: number): number[] | undefined {
  const values: ArrayLike<unknown> = Object(Object(data).re ?? data);
  const count: number = values.length / times;
  const isFlat: boolean = Object(values[0]).length === undefined;
  return isFlat && Number.isInteger(count) ? [times, count] : undefined;
}

/** Reads rows of modes, nested or flat. */
export function readData(time: Float64Array, data: TensorData, options: ModesOptions): Described {
  const { spinWeight, ellMin, ellMax, ...rest } = options ?? {};
  const shape: number[] | undefined = flatShape(data, time.length);
  const tensor = new TensorSeries(time, data, { shape, timeAxis: 0, ...rest });
  return readTensor(tensor, { spinWeight, ellMin, ellMax });
}

/** The series as a tensor with no axis but time. */
export function singleSignal(series: TensorSeries | Series, subject: string): TensorSeries {
  const tensor: TensorSeries = series?.kind === "series" ? TensorSeries.fromSeries(series) : series;
  checkAxes(tensor, 0, `one value at each time for ${subject}`);
  return tensor;
}

export function readSingleModes(list: readonly SingleMode[], options: LayoutOptions): Described {
  const { spinWeight, ...given } = parseOptions("fromModes", layoutSchema, options);
  const entry = z.object({ ell: ellSchema, m: z.int() });
  const listSchema = z.array(entry).min(1, { error: "expected at least one mode" });
  const { modes } = parseOptions("fromModes", z.object({ modes: listSchema }), { modes: list });
  const layout: Layout = checkRange({
    spinWeight,
    ellMin: given.ellMin ?? modes.reduce((least, { ell }) => Math.min(least, ell), Infinity),
    ellMax: given.ellMax ?? modes.reduce((most, { ell }) => Math.max(most, ell), 0),
  });
  const first: TensorSeries = singleSignal(list[0].series, "a mode");
  const zero = new Float64Array(first.nTimes);
  const re: Float64Array[] = new Array(countModes(layout)).fill(zero);
  const im: Float64Array[] = [...re];
  for (const { ell, m, series } of list) {
    checkMode(layout, ell, m);
    const [subject, k] = [`mode (${ell}, ${m})`, modeIndex(layout, ell, m)];
    const tensor: TensorSeries = singleSignal(series, subject);
    if (re[k] !== zero) throw new KymoError("duplicate-name", `${subject} is given twice`);
    checkSameTimes(first, tensor, `${subject} and the first mode`);
    if (tensor.unit !== first.unit) {
      throw new KymoError(
        "unit-mismatch",
        `${subject} has the unit ${tensor.unit ?? "none"} and the first mode ${first.unit ?? "none"}; convert them to one`,
      );
    }
    [re[k], im[k]] = [tensor.re[0], tensor.im?.[0] ?? zero];
  }
  // Drop the first mode's name, since it rarely describes the whole series.
  const isShared: boolean = list.every(({ series }) => series.name === first.name);
  const source: TensorSeries = isShared ? first : first.withColumns(first, { name: undefined });
  return [source, checkPossible({ ...layout, re, im })];
}

export function readGrid(grid: TensorSeries, options: LayoutOptions): Described {
  const { spinWeight, ellMin = 0, ...given } = parseOptions("fromGrid", layoutSchema, options);
  checkAxes(grid, 2, "time by theta by phi");
  const [nTheta, nPhi] = grid.elementShape;
  const ellMax: number = given.ellMax ?? Math.max((Math.min(nTheta, nPhi) - 1) >> 1, ellMin);
  const layout: Layout = checkRange({ spinWeight, ellMin, ellMax });
  return [grid, gridToModes({ ...complexColumns(grid), nTheta, nPhi }, layout)];
}

export function checkSameTimes(a: TensorSeries, b: TensorSeries, subject: string): void {
  if (sameAxis(a, b)) return;
  throw new KymoError(
    "length-mismatch",
    `${subject} have different times; interpolate one onto the other's first`,
  );
}
