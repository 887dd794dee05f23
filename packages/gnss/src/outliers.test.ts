import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import { type Daily, fits, seriesOf } from "../test/simulate";
import { fitVelocity } from "./index";

const { days, values, rejected } = fits.outliers as Daily & { rejected: number[] };

const rowsOf = (own: number[], steps: number[] = []) =>
  fitVelocity(seriesOf({ days, values: own }), { outliers: 4, steps }).components.x.outliers.map(
    ({ row }) => row,
  );

test("it rejects what disstans's clean rejects, and fits the rest", () => {
  const { x } = fitVelocity(seriesOf(fits.outliers), { outliers: 4 }).components;
  const blanked = values.map((value, row) => (rejected.includes(row) ? Number.NaN : value));
  const plain = fitVelocity(seriesOf({ days, values: blanked }));
  expect(x.outliers.map(({ row }) => row)).toEqual(rejected);
  expect([x.outliers[1].date, x.used, x.skipped]).toEqual(["2000-02-11", 295, 0]);
  expect([x.velocity, x.rms]).toEqual([plain.components.x.velocity, plain.components.x.rms]);
  expectClose([x.outliers[1].residual], [values[41] - plain.fitted.get("x").values[41]]);
});

test("a wild value takes no good ones with it, even between two close steps", () => {
  const wild = values.map((value, row) => (row === 101 ? 1e7 : value));
  const expected = [...rejected, 101].sort((a, b) => a - b);
  expect(rowsOf(wild)).toEqual(expected);
  expect(rowsOf(wild, [100, 103])).toEqual(expected);
});

test("an exact line loses nothing to rounding", () => {
  expect(rowsOf(days.map((day) => 1e6 + day / 7))).toEqual([]);
});

test("two missing steps, which look like many outliers, give a warning", () => {
  const stepped = values.map((value, row) => value + (row > 130 && row < 160 ? 80 : 0));
  const { warnings } = fitVelocity(seriesOf({ days, values: stepped }), { outliers: 4 });
  expect(warnings.map(({ code }) => code)).toEqual(["many-outliers"]);
});
