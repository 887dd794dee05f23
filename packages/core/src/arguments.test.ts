import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import * as core from "./index";

const series = new core.Series([0, 1], [1, 2], { name: "a" });
const frame = new core.Frame(series.time, [series]);
const log = new core.Log([series]);

test.each([
  [() => log.withChannel("b", frame), /"b" is .*Frame.*expected a Series; take one with get/],
  [() => log.withChannel("b", [1, 2]), /"b" is an array; expected a Series/],
  [() => core.finiteSamples(frame), /expected a Series/],
  [() => core.indexNearest(log, 1), /one time axis/],
  [() => core.indexRange(undefined), /one time axis/],
  [() => core.samplingReport([0, 1]), /one time axis/],
  [() => core.checkIncreasingTime(log), /one time axis/],
  [() => core.checkConstantInterval(log), /one time axis/],
  [() => core.concatLogs([series]), /only Logs/],
])("data of the wrong kind is refused, case %#", (call, message) => {
  expectError(call, "invalid-data", message);
});

test.each([
  [() => core.mask(series, 7999), /7999; expected a function/],
  [() => core.filterSamples(series, [true, false]), /expected a function/],
  [() => core.findIntervals(series), /expected a function/],
  [() => core.unitFactor(undefined, "m"), /expected a string/],
  [() => frame.withColumn(3, [1, 2]), /expected a string/],
  [() => frame.rename(), /rename/],
  [() => log.match(/a/), /expected a string/],
  [() => log.search(["a"]), /expected a string/],
  [() => log.select("a"), /expected an array/],
])("an argument of the wrong type is refused, case %#", (call, message) => {
  expectError(call, "invalid-option", message);
});

test("logs whose only channel has no name concatenate", () => {
  const unnamed = core.Log.from(new core.Series([0, 1], [1, 2]));
  expect([...core.concatLogs([unnamed, unnamed]).get("value").values]).toEqual([1, 2, 1, 2]);
});

test("a line to an infinite sample is infinite on either side", () => {
  const holed = new core.Series([0, 1, 2, 3, 4], [-Infinity, Number.NaN, 1, Number.NaN, Infinity]);
  expect([...core.fillGaps(holed).values]).toEqual([-Infinity, -Infinity, 1, Infinity, Infinity]);
  expect(core.percentiles(holed, [25, 50, 75])).toEqual([-Infinity, 1, Infinity]);
});
