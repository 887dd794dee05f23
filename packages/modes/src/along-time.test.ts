import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { ModesSeries } from "./index";

const rows = [1, 4, 3].map((size) => [size, 0, { re: 0, im: 2 * size }]);
const h = new ModesSeries([0, 1, 3], rows, { spinWeight: -1, ellMin: 1, unit: "m" });

test("a slice along time keeps the modes and what describes them", () => {
  for (const rest of [[], [null], ["..."]])
    expect(
      h
        .slice({ start: 1 }, ...rest)
        .toFrame()
        .columns.map(({ values }) => values),
    ).toEqual(
      h
        .trim({ start: 1 })
        .toFrame()
        .columns.map(({ values }) => values),
    );
  expect(h.slice(-1)).toMatchObject({
    kind: "modes",
    spinWeight: -1,
    ellMin: 1,
    ellMax: 1,
    unit: "m",
    time: Float64Array.of(3),
  });
});

test("no slice can give modes the wrong labels", () => {
  for (const selectors of [["newaxis"], [null, 0], ["...", { step: -1 }], ["...", "newaxis"]])
    expectError(() => h.slice(...selectors), "invalid-option", /only along time/);
  for (const selectors of [["newaxis"], ["...", "newaxis"]])
    expect(() =>
      ModesSeries.fromTensor(h.tensor.slice(...selectors), { spinWeight: -1, ellMin: 1 }),
    ).toThrow(/modes/);
});

test("reductions along time follow the order of the modes", () => {
  expect(h.overTime("sum")).toEqual([
    { re: 8, im: 0 },
    { re: 0, im: 0 },
    { re: 0, im: 16 },
  ]);
  expect([h.timeOfMaxNorm(), h.mode(1, 1).abs.timeOfMax()]).toEqual([1, 1]);
  // The parabola through the three sizes is 1 + 25t/6 - 7t²/6.
  expect(h.timeOfMaxNorm({ refine: true })).toBeCloseTo(25 / 14, 12);
});
