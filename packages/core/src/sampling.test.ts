import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectError } from "#testing/assertions";
import {
  checkConstantInterval,
  checkIncreasingTime,
  findIntervals,
  percentiles,
  Series,
  samplingReport,
  statistics,
} from "./index";

const at = (time, options) => new Series(time, time, { repeats: "keep", ...options });
const rough = at([0, 9, 20, 20, 29, 40, 100], { timescale: "ms" });

test("the report gives rate, jitter, repeats and gaps", () => {
  expect(samplingReport(rough)).toEqual({
    interval: 10,
    rate: 100,
    jitter: 1,
    repeats: 1,
    gaps: [{ start: 40, end: 100, duration: 60 }],
  });
});

test("the checks name the offending sample and forgive rounding", () => {
  expectError(() => checkIncreasingTime(rough), "repeated-time", /time\[3\]/);
  expectError(() => checkConstantInterval(rough), "uneven-sampling", /time\[6\] = 100 is 60 ms/);
  expect(checkConstantInterval(at(tabulate(99, (i) => 1.7e9 + i * 0.001)))).toBeCloseTo(0.001, 8);
});

test("intervals last at least minDuration, and end at NaN or a gap", () => {
  const series = new Series([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 5], [9, 9, null, 9, 9, 9, 9]);
  const spans = (options) =>
    findIntervals(series, (value) => !(value < 5), options).map(({ start, end }) => [start, end]);
  expect(spans({ minDuration: "100ms" })).toEqual([
    [0.2, 0.3],
    [0.5, 5],
  ]);
  expect(spans({ minDuration: 0.2, maxGap: 1 })).toEqual([[0.5, 0.7]]);
});

test("the deviation of a sine is its amplitude over √2, however it is sampled and offset", () => {
  const time = tabulate(4001, (i) => (i / 4000) ** 2 * 2 * Math.PI);
  expect(
    statistics(
      new Series(
        time,
        time.map((t) => 1e8 + 3 * Math.sin(t)),
      ),
    ).deviation,
  ).toBeCloseTo(3 / Math.SQRT2, 5);
  expect(statistics(at([0, 10]), { start: 2, end: 4 })).toMatchObject({ count: 0, mean: 3 });
});

test("percentiles interpolate between ranks and leave out NaN", () => {
  expect(percentiles(new Series([0, 1, 2, 3, 4], [10, null, 1, 4, 2]), [0, 25, 50, 100])).toEqual([
    1, 1.75, 3, 10,
  ]);
  expect(percentiles(at([]), [50])).toEqual([Number.NaN]);
});
