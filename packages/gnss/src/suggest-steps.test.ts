import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { type Daily, fits, seriesOf, simulate } from "../test/simulate";
import { GnssSeries, type SuggestStepsOptions, suggestSteps } from "./index";
import { dateText } from "./rows";

const daysOf = (daily: Daily, options?: SuggestStepsOptions) =>
  suggestSteps(seriesOf(daily), options).map(
    ({ date }) => (Date.parse(date) - Date.UTC(2000, 0)) / 864e5,
  );

test("it finds the steps that disstans's StepDetector finds, with their sizes", () => {
  expect(daysOf(fits.steps)).toEqual(fits.steps.found);
  for (const [k, { sizes }] of suggestSteps(seriesOf(fits.steps)).entries()) {
    expect(Math.abs(sizes.x.value - [14, -12][k])).toBeLessThan(3 * sizes.x.error);
    expect(sizes.x.error).toBeLessThan(2);
  }
});

test("known steps, the limit and the threshold hold suggestions back", () => {
  expect(daysOf(fits.steps, { steps: [200] })).toEqual([480]);
  expect(daysOf(fits.steps, { limit: 1 })).toHaveLength(1);
  expect(daysOf(fits.steps, { threshold: 50 })).toEqual([]);
});

const [runs, length] = (process.env.KYMO_COVERAGE ?? "30x600").split("x").map(Number);

test(
  "flicker noise with gaps and a spike rarely gives a false alarm",
  () => {
    const alarms = Array.from({ length: runs }, (_, seed) => {
      const daily = simulate(seed, length);
      daily.values[100] += 40;
      return daysOf(daily);
    }).flat().length;
    if (process.env.KYMO_COVERAGE) process.stdout.write(`false alarms: ${alarms}\n`);
    expect(alarms).toBeLessThanOrEqual(runs / 30);
  },
  runs * length * 2,
);

test("a step in a gap is dated at the first observation after it", () => {
  const { days, values } = simulate(3, 600);
  const stepped = values.map((value, i) => value + (days[i] > 200 ? 30 : 0));
  expect(daysOf({ days, values: stepped })).toEqual([days.find((day) => day > 200)]);
});

test("series without noise give their one step or none, and a short one is refused", () => {
  const days = Array.from({ length: 100 }, (_, day) => day);
  expect(daysOf({ days, values: days.map(() => 0) })).toEqual([]);
  expect(daysOf({ days, values: days.map((day) => day / 7) })).toEqual([]);
  expect(daysOf({ days, values: days.map((day) => (day < 30 ? 0 : 5)) })).toEqual([30]);
  expect(daysOf({ days, values: days.map((day) => (day < 70 ? 0 : 5)) })).toEqual([70]);
  expectError(() => daysOf({ days: [0, 1, 2], values: [1, 2, 3] }), "too-few-samples", /need 22/);
});

test("an excursion of two weeks is no step, and one of 100 days is two", () => {
  const { days, values } = simulate(3, 900);
  const raised = (end: number) => ({
    days,
    values: values.map((value, i) => value + (days[i] >= 500 && days[i] < end ? 30 : 0)),
  });
  const firstFrom = (start: number) => days.find((day) => day >= start);
  expect(daysOf(raised(514))).toEqual([]);
  expect(daysOf(raised(600))).toEqual([500, 600].map(firstFrom));
});

test("a spike that is the only row between two known steps is kept", () => {
  const { days, values } = simulate(3, 600);
  const spiked = values.map((value, row) => value + (row === 300 ? 90 : 0));
  expect(daysOf({ days, values: spiked }, { steps: [days[300], days[301]] })).toEqual([]);
});

test("a step six observations from an end is dated, and one three from it is not suggested", () => {
  const { days, values } = simulate(3, 300);
  const stepped = (row: number) => ({ days, values: values.map((x, i) => x + (i < row ? 0 : 50)) });
  const last = days.length - 6;
  expect([6, last].flatMap((row) => daysOf(stepped(row)))).toEqual([days[6], days[last]]);
  expect([3, last + 3].flatMap((row) => daysOf(stepped(row)))).toEqual([]);
});

test("wild values do not hide a step", () => {
  const { days, values } = simulate(3, 600);
  const wild = values.map((x, i) => x + (i < 300 ? 0 : 20) + (i % 40 === 25 ? 1e4 : 0));
  expect(daysOf({ days, values: wild })).toEqual([days[300]]);
});

test("a step in a later component is found and dated", () => {
  const { days, values } = simulate(3, 600);
  const series = GnssSeries.fromArrays(
    days,
    [days.map((day) => Math.sin(day * day)), values.map((x, i) => x + (i < 300 ? 0 : 30))],
    { components: ["east", "north"], unit: "mm", origin: "2000-01-01", timescale: "day" },
  );
  expect(suggestSteps(series).map(({ date }) => date)).toEqual([dateText(series, days[300])]);
});
