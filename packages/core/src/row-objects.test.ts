import { expect, test } from "vitest";
import { convertClock, Frame, Log, Series, statistics } from "./index";

const NAN = Number.NaN;
const a = new Series([0, 1, 1, 2], [1, 2, 3, 4], {
  name: "a",
  origin: "2026-01-01",
  repeats: "keep",
});
const b = new Series([0, 500], [7, 9], {
  name: "b",
  timescale: "ms",
  origin: "2026-01-01T00:00:01Z",
});
const log = new Log([a, b], { markers: [{ kind: "lap", time: 2 }] });

test("a series iterates over its samples, and its head is a view", () => {
  expect([...b]).toEqual([
    { time: 0, value: 7 },
    { time: 500, value: 9 },
  ]);
  expect(a.head(1).rows()).toEqual([{ time: 0, value: 1 }]);
  expect(a.head().values.buffer).toBe(a.values.buffer);
  expect([a.head(0).length, a.head().length]).toEqual([0, 4]);
  expect(() => a.head(-1)).toThrow(/count is -1/);
});

test("a frame's rows keep every column, whatever its name", () => {
  const frame = new Frame([5, 6], { time: [1, 2], time_: [3, 4], ["__proto__"]: [7, 8] });
  expect(frame.head(1).rows().map(Object.entries)).toEqual([
    [
      ["time", 5],
      ["time__", 1],
      ["time_", 3],
      ["__proto__", 7],
    ],
  ]);
  expect([...new Frame([1, 2], {})]).toEqual([{ time: 1 }, { time: 2 }]);
});

test("a log iterates over its channels, and its rows hold every sample on one clock", () => {
  expect([...log].map(({ name }) => name)).toEqual(["a", "b"]);
  expect(log.rows()).toEqual([
    { time: 0, a: 1, b: NAN },
    { time: 1, a: 2, b: 7 },
    { time: 1, a: 3, b: NAN },
    { time: 1.5, a: NAN, b: 9 },
    { time: 2, a: 4, b: NAN },
  ]);
  expect(log.head(1).channels.map(({ length }) => length)).toEqual([1, 1]);
  expect(new Log([]).rows()).toEqual([]);
});

test("equality in tests still sees more than the samples", () => {
  expect(a.withInfo({ unit: "m" })).not.toEqual(a);
  expect(log.with({ format: "csv" })).not.toEqual(log);
});

test("a log's statistics take their range on the log's clock", () => {
  const figures = statistics(log, { start: 1.25 });
  expect(figures.a).toMatchObject({ count: 1, mean: 3.625 });
  expect(figures.b).toMatchObject({ count: 1, mean: 8.5 });
});

test("dropping the origin keeps the times, and keeps a log's channels in step", () => {
  expect(convertClock(b, { origin: null })).toMatchObject({ origin: undefined, time: b.time });
  const dropped = convertClock(log, { origin: null });
  expect(dropped.channels.map(({ origin }) => origin)).toEqual([undefined, undefined]);
  expect([...dropped.get("b").time]).toEqual([1000, 1500]);
  expect(dropped.markers).toEqual(log.markers);
});

test("a log's markers follow a new origin", () => {
  const moved = convertClock(log, { origin: b.origin, timescale: "s" });
  expect(moved.channels.map(({ time }) => time[0])).toEqual([-1, 0]);
  expect(moved.markers).toEqual([{ kind: "lap", time: 1 }]);
});
