import { KymoError } from "@kymo/core";
import { counted, toFloat64 } from "@kymo/core/internal";
import { formatShape, sizeOf } from "./shape";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** Arrays or typed arrays, nested to any depth. `null` is a missing value. */
export type Nested<Leaf = number> = Leaf | null | ArrayLike<Nested<Leaf>>;

/** Real values, complex values one by one, or the real and imaginary parts as two arrays. */
export type TensorData =
  Nested<number | Complex> | { readonly re: Nested; readonly im?: Nested | undefined };

/** Values in row-major order. */
export interface Flat {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
  readonly shape: readonly number[];
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function isParts(value: unknown): value is { re: unknown; im?: unknown } {
  return typeof value === "object" && value !== null && "re" in value;
}

function readNested(data: unknown): Flat {
  if (data instanceof Float64Array) return { re: data, im: undefined, shape: [data.length] };
  const shape: number[] = [];
  for (let level = data; isList(level); level = level[0]) {
    if (shape.push(level.length) > 32)
      throw new KymoError("invalid-data", "data is nested more than 32 deep");
  }
  const re = new Float64Array(sizeOf(shape));
  let im: Float64Array | undefined;
  let offset = 0;
  const visit = (level: unknown, depth: number, path: string): void => {
    const length: number = shape[depth] ?? 1;
    if (!isList(level) || level.length !== length) {
      throw new KymoError(
        "length-mismatch",
        `${path} has ${isList(level) ? counted(level.length, "element") : "no elements"}; expected ${length}, as the first entries give the shape ${formatShape(shape)}`,
      );
    }
    const items: unknown[] | undefined = Array.isArray(level) ? level : undefined;
    if (depth < shape.length - 1) {
      for (let i = 0; i < length; i++) visit(level[i], depth + 1, `${path}[${i}]`);
      return;
    }
    if (items?.some(isParts)) {
      im ??= new Float64Array(re.length);
      im.set(
        toFloat64(
          items.map((x) => (isParts(x) ? (x.im === undefined ? 0 : x.im) : 0)) as number[],
          path,
        ),
        offset,
      );
    }
    re.set(
      toFloat64((items?.map((x) => (isParts(x) ? x.re : x)) ?? level) as number[], path),
      offset,
    );
    offset += length;
  };
  visit(shape.length > 0 ? data : [data], 0, "data");
  return { re, im, shape };
}

/** Reads data of any accepted form. Ragged nesting is refused. */
export function flatten(data: TensorData): Flat {
  if (!isParts(data)) return readNested(data);
  const real: Flat = readNested(data.re);
  if (data.im === undefined) return real;
  const imaginary: Flat = readNested(data.im);
  if (formatShape(real.shape) !== formatShape(imaginary.shape)) {
    throw new KymoError(
      "length-mismatch",
      `re has shape ${formatShape(real.shape)} but im has ${formatShape(imaginary.shape)}`,
    );
  }
  return { ...real, im: imaginary.re };
}

/** Row-major values as nested arrays. */
export function nest({ re, im, shape }: Flat): Array<Nested<number | Complex>> {
  const build = (depth: number, offset: number): Nested<number | Complex> => {
    if (depth === shape.length) return im ? { re: re[offset], im: im[offset] } : re[offset];
    return Array.from({ length: shape[depth] }, (_, i) =>
      build(depth + 1, offset * shape[depth] + i),
    );
  };
  return build(0, 0) as Array<Nested<number | Complex>>;
}
