import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { concatLogs, Log, Series } from "./index";

const channel = (name, more = {}) => new Series([0, 1], [1, 2], { name, ...more });
const log = new Log([
  channel("pcm.wheelSpeeds.frontLeft", { id: 1, label: "Front Left Wheel" }),
  channel("pcm.wheelSpeeds.frontRight", { id: 2 }),
  channel("GPS Speed"),
  channel("__proto__"),
]);

test("finds channels by name or id, whatever the name", () => {
  expect(log.get(2).name).toBe("pcm.wheelSpeeds.frontRight");
  expect(log.get("__proto__").length).toBe(2);
  expect(log.has("constructor")).toBe(false);
});

test.each([
  ["GPS Sped", /did you mean "GPS Speed"/],
  ["frontleft", /did you mean "pcm.wheelSpeeds.frontLeft"/],
  ["zzzzzz", /the channels are "pcm/],
])("a misspelt %s gets a hint", (name, hint) => {
  expectError(() => log.get(name), "unknown-channel", hint);
});

test("channels need names of their own", () => {
  expectError(() => new Log([channel("a"), channel("a")]), "duplicate-name", /"a"/);
  expectError(() => new Log([channel(undefined)]), "invalid-data", /no name/);
});

test("finds channels by wildcard and by words", () => {
  expect(log.match("pcm.*.front?ight").map(({ id }) => id)).toEqual([2]);
  expect(log.match("pcm?")).toEqual([]);
  expect(log.search("wheel LEFT").map(({ id }) => id)).toEqual([1]);
  expect(log.select(["GPS Speed", "*Left", 1]).names).toEqual([
    "GPS Speed",
    "pcm.wheelSpeeds.frontLeft",
  ]);
});

test("a derived channel on another timescale is trimmed on true time", () => {
  const longer = log.withChannel(
    "fine",
    new Series([0, 500, 1000], [1, 2, 3], { timescale: "ms" }),
  );
  expect(longer.trim({ start: 0.5 }).channels.map(({ length }) => length)).toEqual([1, 1, 1, 1, 2]);
});

test("concatenation matches names, units and codes, and says when it moves a log", () => {
  const first = new Log([channel("v", { unit: "m" }), channel("s", { states: ["a", "b", "c"] })]);
  const second = new Log([
    channel("s", { states: ["a", "c", "d"] }),
    channel("v", { unit: "km" }),
    channel("new"),
  ]);
  const both = concatLogs([first, second]);
  expect(both.get("v")).toMatchObject({
    time: Float64Array.of(0, 1, 2, 3),
    values: Float64Array.of(1, 2, 1000, 2000),
  });
  expect(Array.from(both.get("s").values, (code) => both.get("s").states[code])).toEqual([
    "b",
    "c",
    "c",
    "d",
  ]);
  expect([both.get("new").time[0], both.warnings[0].code]).toEqual([2, "shifted-log"]);
});

test("logs with dates keep their true times and may not overlap", () => {
  const [early, late] = ["00:00", "00:01"].map(
    (clock) => new Log([channel("v", { origin: `2020-01-01 ${clock}` })]),
  );
  expect([...concatLogs([early, late]).get("v").time]).toEqual([0, 1, 60, 61]);
  expectError(() => concatLogs([late, early]), "time-order", /logs\[1\]/);
});
