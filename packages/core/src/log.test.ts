import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { Log, Series } from "./index";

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
