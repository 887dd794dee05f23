import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import exact from "../fixtures/exact.json";
import { wigner3j } from "./index";

test("3-j symbols match Racah's sum to 11 digits, however small they are", () => {
  for (const row of exact.threeJ) {
    const expected = row[6];
    const allowed = Math.abs(expected) > 1e-300 ? 1e-11 * Math.abs(expected) : 1e-15;
    expect(Math.abs(wigner3j(...row.slice(0, 6)) - expected), `${row}`).toBeLessThan(allowed);
  }
});

test.each([
  [1, 1, 3, 0, 0, 0],
  [3, 1, 1, 0, 0, 0],
  [1, 1, 1, 0, 0, 0],
  [1, 1, 2, 1, 0, 0],
  [1, 2, 2, 2, -2, 0],
  [2, 2, 1, 1, 1, -2],
])("(%d %d %d; %d %d %d) breaks a selection rule and is 0", (...indices) => {
  expect(wigner3j(...indices)).toBe(0);
});

test("half-integers are refused", () => {
  expectError(() => wigner3j(0.5, 0.5, 1, 0.5, -0.5, 0), "invalid-option", /j1 is 0.5/);
});
