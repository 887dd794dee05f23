import { expect } from "vitest";

/**
 * Asserts that two arrays agree to `tolerance` times the largest expected magnitude (or 1, if that
 * is 0), with NaN in the same places. `null` stands for NaN, as in JSON fixtures.
 */
export function expectClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number | null>,
  tolerance: number = 1e-12,
): void {
  expect(actual.length).toBe(expected.length);
  const wanted: number[] = Array.from(expected, (value) => value ?? Number.NaN);
  const size: number =
    wanted.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0) || 1;
  const index: number = wanted.findIndex(
    (x, i) => !Object.is(x, actual[i]) && !(Math.abs(actual[i] - x) <= tolerance * size),
  );
  expect(index, `[${index}] is ${actual[index]}, expected ${wanted[index]}`).toBe(-1);
}

/** Asserts that `action` throws a `KymoError` with this code and a matching message. */
export function expectError(action: () => unknown, code: string, message: RegExp): void {
  expect(action).toThrow(
    expect.objectContaining({ name: "KymoError", code, message: expect.stringMatching(message) }),
  );
}
