import { Frame } from "@kymo/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import { stationOf } from "./station-of";

type Column = [name: string, unit: string, values: number[]];

function station(days: number[], ...columns: Column[]) {
  const frame = new Frame(
    Float64Array.from(days),
    columns.map(([name, unit, values]) => ({ name, unit, values: Float64Array.from(values) })),
    { timescale: "day", origin: 0n, repeats: "keep" },
  );
  const { series, warnings } = stationOf(frame, undefined);
  return { series, codes: warnings.map(({ code }) => code) };
}

test.each<Column>([
  ["sig_e", "cm", [0.1, 0.2, 0, 0.5]],
  ["east_sigma", "", [0.001, 0.002, Number.NaN, 0.005]],
  ["east_var", "", [1e-6, 4e-6, 0, 25e-6]],
])("%s becomes variances in mm², with the median for a missing one", (...column) => {
  const { series, codes } = station([0, 1, 2, 3], ["east", "m", [1, 2, 3, 4]], column);
  expectClose(series.get("east_var").values, [1, 4, 4, 25], 1e-9);
  expect(codes).toEqual(["missing-sigma"]);
});

test("of rows with the same time the first is used, and a missing unit gets a warning", () => {
  const { series, codes } = station([0, 1, 1, 2], ["east", "", [1, 2, 9, 3]]);
  expect([...series.get("east").values]).toEqual([1, 2, 3]);
  expect(codes).toEqual(["repeated-time", "no-unit"]);
});
