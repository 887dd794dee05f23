import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modification } from "./history";
import { Frame, Log, Series } from "./index";

const history = [{ operation: "scale", parameters: { by: 2 } }];
const markers = [
  { kind: "lap", time: -0, label: "out" },
  { kind: "start-line", points: [{ latitude: 42, longitude: -84 }] },
];
const clock = { timescale: "ms", origin: 1_781_179_200_000_000_001n, repeats: "keep" };
const speed = new Series([-0, 0.1, 0.1, 3, 4], [Number.NaN, Infinity, -Infinity, -0, 255], {
  ...clock,
  name: "speed",
  label: "Speed",
  id: 7,
  unit: "km/h",
  valueLabels: { 255: "fault" },
  history,
});
const gear = new Series(speed.time, [0, 1, 1, 0, 0], {
  ...clock,
  name: "gear",
  states: ["N", "D"],
});
const about = { metadata: { car: "simulated" }, history, markers };
const frame = new Frame(speed.time, [speed, gear], { ...clock, ...about });
const log = new Log([speed, gear, new Series([5], [1], { name: "slow" })], {
  ...about,
  format: "csv",
  warnings: [{ code: "bad-row", message: "skipped a row", count: 1, lines: [4] }],
});

test.each([
  ["series", Series, speed],
  ["frame", Frame, frame],
  ["log", Log, log],
  ["frame without columns", Frame, new Frame([1, 2], {})],
  ["empty log", Log, new Log([])],
  ["log of an unnamed series", Log, Log.from(new Series([], []))],
])("a %s comes back exactly from text, parsed JSON and a clone", (_, type, data) => {
  const text = JSON.stringify(data);
  for (const stored of [text, JSON.parse(text), structuredClone(data)]) {
    const back = type.fromJSON(stored);
    expect(back).toBeInstanceOf(type);
    expect({ ...back }).toStrictEqual({ ...data });
  }
});

test("any values and any origin come back", () => {
  const origins = fc.oneof(fc.bigInt(), fc.bigInt(-(10n ** 20n), 3n * 10n ** 20n));
  fc.assert(
    fc.property(fc.array(fc.double()), origins, (values, origin) => {
      const time = values.map((_, i) => i ** 2 / 7);
      const back = Series.fromJSON(JSON.stringify(new Series(time, values, { origin })));
      expect([back.origin, [...back.time], [...back.values]]).toEqual([origin, time, values]);
    }),
  );
});

test("stored JSON of version 1 is read, and is still what is written", () => {
  const stored = JSON.parse(
    readFileSync(new URL("../test/version-1.json", import.meta.url), "utf8"),
  );
  expect(Series.fromJSON(stored.series)).toEqual(speed);
  expect(Frame.fromJSON(stored.frame)).toEqual(frame);
  expect({ ...Log.fromJSON(stored.log) }).toEqual({ ...log });
  expect(JSON.parse(JSON.stringify({ series: speed, frame, log }))).toEqual(stored);
});

test("the JSON of undated data from before there was a version is read", () => {
  const old =
    '{"kind":"series","time":{"0":1,"1":2},"values":{"0":5,"1":null},"timescale":"s","history":[]}';
  expect(Series.fromJSON(old)).toEqual(new Series([1, 2], [5, Number.NaN]));
});

test("channels that shared their times share them again", () => {
  const back = Log.fromJSON(JSON.stringify(log.head(3)));
  expect(back.get("gear").time).toBe(back.get("speed").time);
});

test.each([
  [{ version: 2 }, /version is 2.*newer kymo/],
  [{ kind: "frame" }, /kind is "frame"; expected "series"/],
  [{ values: [1] }, /equally long/],
  [{ values: [1, 2, "3", 4, 5] }, /values\[2\] is "3"/],
  [{ time: [5, 4, 3, 2, 1] }, /is before/],
  [{ time: undefined }, /time is undefined/],
  [{ origin: "soon" }, /not a date/],
  [{ unit: 3 }, /field unit is 3/],
  [{ colour: "red" }, /unknown field "colour"/],
])("JSON with %o is refused", (change, message) => {
  expect(() => Series.fromJSON({ ...speed.toJSON(), ...change })).toThrow(
    expect.objectContaining({ code: "invalid-data", message: expect.stringMatching(message) }),
  );
});

test("broken text and a missing list of times are refused", () => {
  expect(() => Log.fromJSON("{")).toThrow(/^Log.fromJSON: /);
  expect(() => Log.fromJSON({ ...log.toJSON(), times: [] })).toThrow(/index into times/);
});

test("a series among an operation's parameters leaves no samples in the history", () => {
  expect(modification("mask", { by: speed }).parameters.by.values).toBe("[array]");
});
