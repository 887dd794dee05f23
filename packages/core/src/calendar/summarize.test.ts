import fc from "fast-check";
import { expect, test } from "vitest";
import pandas from "../../fixtures/periods.json";
import { dateAt, Log, Series, summarizePeriods } from "../index";

const numbers = (list) => list.map((value) => value ?? NaN);
const column = (frame, name) => [...frame.get(name).values];
const startsOf = (frame) => [...frame.time].map((t) => Number(dateAt(frame, t)) / 1e9);
const ones = (origin, count, step) =>
  new Series(
    Array.from({ length: count }, (_, i) => i * step),
    new Array(count).fill(1),
    { name: "x", origin },
  );

test.each(pandas.cases)("$every in $zone from $origin equals pandas", (one) => {
  const { time, values, origin, every, zone, starts, expected } = one;
  const frame = summarizePeriods(new Series(time, numbers(values), { origin }), {
    every,
    timeZone: zone,
    figures: Object.keys(expected),
  });
  expect(startsOf(frame).map(Math.round)).toEqual(starts);
  for (const [figure, list] of Object.entries(expected))
    expect(column(frame, `value_${figure}`), figure).toEqual(numbers(list));
});

test.each([
  ["Europe/Berlin", "2024-03-30T23:00Z", "1day", [23, 24]],
  ["Europe/Berlin", "2024-10-26T22:00Z", "1day", [25, 24]],
  ["Europe/Berlin", "2024-10-26T22:00Z", "6h", [7, 6, 6]],
  ["Europe/Berlin", "2024-03-30T23:00Z", "2h", [2, 1, 2]],
  ["America/Havana", "2024-11-02T04:00Z", "1day", [24, 25, 24]],
  ["America/Sao_Paulo", "2018-11-03T03:00Z", "1day", [24, 23, 24]],
  ["Pacific/Apia", "2011-12-29T10:00Z", "1day", [24, 24]],
  ["Australia/Lord_Howe", "2024-04-06T13:00Z", "1h", [1, 1.5, 1, 1]],
])("in %s from %s, periods of %s last %j hours", (timeZone, origin, every, hours) => {
  const halves = hours.map((length) => 2 * length);
  const data = ones(
    origin,
    halves.reduce((a, b) => a + b),
    1800,
  );
  expect(column(summarizePeriods(data, { every, timeZone }), "x_count")).toEqual(halves);
});

test("outside UTC a column names each period as it is known there", () => {
  const labels = (every) =>
    summarizePeriods(ones("2024-10-27T00:00Z", 2, 3600), { every, timeZone: "Europe/Berlin" }).get(
      "period",
    ).states;
  expect(["1h", "day", "week", "month", "year"].map(labels)).toEqual([
    ["2024-10-27T02:00:00+02:00", "2024-10-27T02:00:00+01:00"],
    ["2024-10-27"],
    ["2024-10-21"],
    ["2024-10"],
    ["2024"],
  ]);
});

test("each sample falls on the day that Intl gives it, whatever its channel's clock", () => {
  const zones = fc.constantFrom("Europe/London", "America/Havana", "Asia/Kathmandu", "Asia/Beirut");
  const minutes = fc.uniqueArray(fc.integer({ min: -4000, max: 4000 }), { minLength: 1 });
  const origins = fc.constantFrom("2023-10-29", "2023-03-26", "2023-11-05", "2023-03-12");
  fc.assert(
    fc.property(zones, minutes, origins, (timeZone, list, origin) => {
      const time = list.sort((a, b) => a - b);
      const later = new Date(Date.parse(origin) + 7000);
      const log = new Log([
        new Series(time, time, { name: "a", timescale: "min", origin }),
        new Series(
          time.map((t) => t * 60_000 - 7000),
          time,
          { name: "b", timescale: "ms", origin: later },
        ),
      ]);
      const frame = summarizePeriods(log, { every: "1day", timeZone });
      const format = new Intl.DateTimeFormat("sv", { timeZone });
      const days = time.map((t) => format.format(Date.parse(origin) + t * 60_000));
      const counts = frame.get("period").states.map((day) => days.filter((d) => d === day).length);
      expect([column(frame, "a_count"), column(frame, "b_count")]).toEqual([counts, counts]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("data without dates is divided from time 0, and rounding moves no sample", () => {
  const frame = summarizePeriods(ones(undefined, 30, 0.1), { every: "0.3s" });
  expect(column(frame, "x_count")).toEqual(new Array(10).fill(3));
  const early = summarizePeriods(new Series([-1, 12], [1, Infinity]), { every: 10 });
  expect([[...early.time], column(early, "value_sum")]).toEqual([
    [-10, 0, 10],
    [1, NaN, Infinity],
  ]);
});

test("text gets its most frequent value, a switch its share, and figures their units", () => {
  const time = [0, 1, 2, 3];
  const log = new Log([
    new Series(time, [0, 2, 2, 1], { name: "sky", states: ["sun", "fog", "rain"] }),
    new Series(time, [0, 1, 1, 1], { name: "on", states: ["false", "true"] }),
    new Series([], [], { name: "air", unit: "K" }),
  ]);
  const { columns } = summarizePeriods(log, { every: "1h", figures: ["mean", "count"] });
  expect(columns.map((c) => [c.name, c.unit, c.states?.[c.values[0]] ?? c.values[0]])).toEqual([
    ["sky_mode", undefined, "rain"],
    ["sky_count", undefined, 4],
    ["on_mean", undefined, 0.75],
    ["on_count", undefined, 4],
    ["air_mean", "K", NaN],
    ["air_count", undefined, 0],
  ]);
  expect(summarizePeriods(log.get("air"), { every: "1h" }).length).toBe(0);
});

test.each([
  ...["1m", "MS", "0day", "-1h", "1.5month", "", "99999year", Infinity].map((every) => [
    { every },
    /expected a period/,
  ]),
  [{ every: "1month" }, /no dates/],
  [{ every: "1h", timeZone: "Asia/Tokyo" }, /no dates/],
  [{ every: "1h", timeZone: "Mars" }, /expected a time zone/],
  [{ every: "1ns" }, /lengthen every/],
])("%j is refused", (options, message) => {
  expect(() => summarizePeriods(ones(undefined, 2, 1), options)).toThrow(message);
});
