import {
  Frame,
  type JsonObject,
  KymoError,
  type Modification,
  type Samples,
  type TimeAxis,
  type Warning,
} from "@kymo/core";
import { counted, toFloat64 } from "@kymo/core/internal";
import { checkCount, checkLayout, type Layout, namesOf, squared } from "./layout";

/** An array of samples for each component, or for each pair of components. */
export type ColumnArrays = readonly Samples[];

/** Everything that a `GnssSeries` holds. */
export interface Parts {
  readonly frame: Frame;
  readonly layout: Layout;
  readonly source: string;
  readonly unit: string;
  readonly offset?: readonly number[] | undefined;
  readonly warnings?: readonly Warning[] | undefined;
}

/** The arrays that go with the names of a `Layout`. */
export type Values = { readonly [Key in keyof Layout]: readonly Float64Array[] | undefined };

/** A user's arrays, checked to be `count` columns of `length` samples. */
export function toColumns(
  what: string,
  arrays: ColumnArrays,
  [length, count]: readonly [number, number],
): Float64Array[] {
  const expected = `expected ${counted(count, "array")} of ${counted(length, "sample")}, one for each column`;
  if (!Array.isArray(arrays) || arrays.some((array) => typeof array?.length !== "number")) {
    throw new KymoError("invalid-data", `${what} is not a list of arrays; ${expected}`);
  }
  const odd: Samples | undefined = arrays.find((array) => array.length !== length);
  if (odd || arrays.length !== count) {
    const received = `${counted(arrays.length, "array")} of ${counted((odd ?? arrays[0])?.length ?? 0, "sample")}`;
    throw new KymoError("length-mismatch", `${what} has ${received}; ${expected}`);
  }
  return arrays.map((array, k) => toFloat64(array, `${what}[${k}]`));
}

export function valuesOf({ frame, layout }: Parts): Values & { components: Float64Array[] } {
  const read = (name: string): Float64Array => frame.get(name).values;
  return {
    components: layout.components.map(read),
    variances: layout.variances?.map(read),
    covariances: layout.covariances?.map(read),
  };
}

function checkVariances(name: string, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    if (!(values[row] < 0)) continue;
    throw new KymoError(
      "invalid-data",
      `${name}[${row}] is ${values[row]}; a variance is 0 or more, or NaN if it is unknown`,
    );
  }
}

/** The columns of a frame that the layout does not name. */
export function othersOf({ frame, layout }: Pick<Parts, "frame" | "layout">): string[] {
  const own = new Set<string>(namesOf(layout));
  return frame.names.filter((name) => !own.has(name));
}

interface Context extends TimeAxis {
  readonly metadata?: JsonObject | undefined;
  readonly history?: readonly Modification[] | undefined;
}

/** A frame of components, variances and covariances, in that order and with their units. */
export function assemble(context: Context, layout: Layout, values: Values, unit: string): Frame {
  checkLayout(layout);
  const { time, timescale, origin, metadata, history } = context;
  if (origin === undefined) {
    throw new KymoError(
      "invalid-data",
      "the times have no dates; give dates, or an origin from which the numbers count",
    );
  }
  const square: string | undefined = squared(unit);
  const columns = (["components", "variances", "covariances"] as const).flatMap((key) => {
    const arrays: readonly Float64Array[] = values[key] ?? [];
    const names: readonly string[] = layout[key] ?? [];
    checkCount(`names of ${key}`, names.length, arrays.length);
    const own: string | undefined = key === "components" ? unit || undefined : square;
    return names.map((name, k) => {
      if (key === "variances") checkVariances(name, arrays[k]);
      return { name, unit: own, values: arrays[k] };
    });
  });
  return new Frame(time, columns, { timescale, origin, metadata, history });
}

/** The parts with other arrays, names or unit. Columns outside the old layout stay at the end. */
export function rebuild(parts: Parts, change: Partial<Parts>, values: Values): Parts {
  const next: Parts = { ...parts, ...change };
  let frame: Frame = assemble(next.frame, next.layout, values, next.unit);
  for (const name of othersOf(parts)) {
    if (!frame.has(name)) frame = frame.withColumn(name, parts.frame.get(name));
  }
  return { ...next, frame };
}
