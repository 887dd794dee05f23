import { KymoError } from "@kymo/core";

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function formatShape(shape: readonly number[]): string {
  return `[${shape.join(", ")}]`;
}

/** The index along each axis of the element at a row-major position. */
export function unravel(position: number, shape: readonly number[]): number[] {
  return shape.map((length, axis) => Math.floor(position / sizeOf(shape.slice(axis + 1))) % length);
}

/** The row-major position of an index. Axes are matched from the right, and those of length 1 repeat. */
export function ravel(index: readonly number[], shape: readonly number[]): number {
  const skipped: number = index.length - shape.length;
  return shape.reduce(
    (position, length, axis) => position * length + (length === 1 ? 0 : index[skipped + axis]),
    0,
  );
}

/** An axis counted from the left; a negative one counts from the right. */
export function resolveAxis(axis: number, shape: readonly number[]): number {
  if (axis >= -shape.length && axis < shape.length) return axis < 0 ? axis + shape.length : axis;
  throw new KymoError(
    "invalid-option",
    `axis ${axis} does not exist in shape ${formatShape(shape)}`,
  );
}

/** The shape that two shapes broadcast to by NumPy's rule, if they do. */
export function broadcastShapes(a: readonly number[], b: readonly number[]): number[] | undefined {
  const rank: number = Math.max(a.length, b.length);
  const pairs = Array.from({ length: rank }, (_, axis) => [
    a.at(axis - rank) ?? 1,
    b.at(axis - rank) ?? 1,
  ]);
  return pairs.every(([x, y]) => x === y || x === 1 || y === 1)
    ? pairs.map(([x, y]) => (x === 1 ? y : x))
    : undefined;
}
