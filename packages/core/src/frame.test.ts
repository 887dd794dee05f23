import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { convertUnit, Frame, recordModification, Series, statistics } from "./index";

const frame = new Frame(
  [0, 1],
  { a: [1, 2], b: { values: [3, 4], unit: "km" } },
  { metadata: { site: "x" } },
);

test("columns are added, replaced, selected and renamed without changing the frame", () => {
  const changed = frame
    .withColumn("c", [5, 6])
    .withColumn("a", frame.get("b"))
    .rename({ c: "d" })
    .select(["d", "a"]);
  expect(changed.columns).toMatchObject([
    { name: "d" },
    { name: "a", unit: "km", values: Float64Array.of(3, 4) },
  ]);
  expect(changed.metadata).toEqual({ site: "x" });
  expect(changed.get("a").time).toBe(changed.time);
  expect(frame.names).toEqual(["a", "b"]);
});

test("refuses columns that do not fit", () => {
  expectError(() => frame.withColumn("c", [1]), "length-mismatch", /column "c" has 1/);
  expectError(
    () => frame.withColumn("c", new Series([0, 2], [1, 2])),
    "length-mismatch",
    /other times/,
  );
  expectError(() => frame.rename({ a: "b" }), "duplicate-name", /"b"/);
  expectError(() => frame.select(["bb"]), "unknown-channel", /"b"/);
});

test("a column named __proto__ is a column like any other", () => {
  expect(Object.keys(statistics(frame.withColumn("__proto__", [1, 1])))).toEqual([
    "a",
    "b",
    "__proto__",
  ]);
});

test("the history holds kymo's steps and the user's, as plain JSON", () => {
  const { history } = recordModification(convertUnit(frame.select(["b"]), "m"), "calibrate", {
    gain: 1.02,
  }).trim({ end: 0 });
  expect(JSON.parse(JSON.stringify(history))).toEqual([
    { operation: "convertUnit", parameters: { to: "m" } },
    { operation: "calibrate", parameters: { gain: 1.02 } },
  ]);
  for (const value of [Number.NaN, 1n, new Date(0), new Float64Array(1)]) {
    expectError(() => recordModification(frame, "x", { value }), "invalid-option", /parameters/);
  }
});
