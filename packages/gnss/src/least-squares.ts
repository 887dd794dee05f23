import { Matrix, SingularValueDecomposition } from "ml-matrix";

export interface Solution {
  readonly parameters: number[];
  /** A factor F of the parameters' covariance F Fᵀ, for the weights as they are given. */
  readonly factor: number[][];
}

/** Columns as Q R: perpendicular directions of length 1, and each column in terms of them. */
export interface Span {
  readonly directions: readonly Float64Array[];
  /** Those of column k have k + 1 entries. The last is the length of what was new in it. */
  readonly coordinates: readonly number[][];
}

/** Below this ratio of singular values, more than half of the digits are lost to rounding. */
const LEAST_RATIO = 1e-9;

/** In four sums, since one would wait for each addition before the next. */
export function dot(a: Float64Array, b: Float64Array): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) s0 += a[i] * b[i];
  return s0 + s1 + (s2 + s3);
}

/** Adds `factor` times `column` to `sum`, in place. */
export function addScaled(sum: Float64Array, column: Float64Array, factor: number): void {
  let i = 0;
  for (; i + 3 < sum.length; i += 4) {
    sum[i] += factor * column[i];
    sum[i + 1] += factor * column[i + 1];
    sum[i + 2] += factor * column[i + 2];
    sum[i + 3] += factor * column[i + 3];
  }
  for (; i < sum.length; i++) sum[i] += factor * column[i];
}

/** The coordinates of a column along the directions, and the rest of it. */
export function project(span: Span, column: Float64Array): { along: number[]; rest: Float64Array } {
  const rest: Float64Array = column.slice();
  const along: number[] = span.directions.map((direction) => {
    const share: number = dot(direction, rest);
    addScaled(rest, direction, -share);
    return share;
  });
  return { along, rest };
}

/** The span of the columns, after those of `before`, by the modified Gram-Schmidt method. */
export function orthogonalise(columns: readonly Float64Array[], before?: Span): Span {
  const directions: Float64Array[] = [...(before?.directions ?? [])];
  const coordinates: number[][] = [...(before?.coordinates ?? [])];
  for (const column of columns) {
    const { along, rest } = project({ directions, coordinates }, column);
    const length: number = Math.sqrt(dot(rest, rest));
    const isNew: boolean = length > 1e-13 * Math.hypot(...along);
    for (let i = 0; i < rest.length; i++) rest[i] = isNew ? rest[i] / length : 0;
    directions.push(rest);
    coordinates.push([...along, isNew ? length : 0]);
  }
  return { directions, coordinates };
}

/**
 * Solves `columns · x ≈ target`, whose rows are weighted already. If the columns are not
 * independent, returns those that take part in the dependence.
 */
export function solve(span: Span, target: Float64Array): Solution | { tied: number[] } {
  const { coordinates } = span;
  // Scale the columns to equal length, so that the test of rank does not depend on their units.
  const norms: number[] = coordinates.map((column) => Math.hypot(...column) || 1);
  const triangle: number[][] = norms.map((_, row) =>
    coordinates.map((column, k) => (column[row] ?? 0) / norms[k]),
  );
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(
    triangle,
  );
  const last: number = diagonal.length - 1;
  if (!(diagonal[last] > LEAST_RATIO * diagonal[0])) {
    const free: number[] = rightSingularVectors.getColumn(last);
    return { tied: free.flatMap((weight, k) => (Math.abs(weight) > 0.01 ? [k] : [])) };
  }
  const factor: Matrix = rightSingularVectors.divRowVector(diagonal).divColumnVector(norms);
  const { along } = project(span, target);
  const projected: Matrix = Matrix.rowVector(along).mmul(leftSingularVectors).transpose();
  return { parameters: factor.mmul(projected).getColumn(0), factor: factor.to2DArray() };
}
