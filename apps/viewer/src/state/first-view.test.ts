import { expect, test } from "vitest";
import { firstView } from "./first-view";
import { fitted } from "./panels";
import { guessRunSettings, missingChoice } from "./run-settings";

const channels = (...list) =>
  new Map(
    list
      .map((entry) => (typeof entry === "string" ? { name: entry } : entry))
      .map((entry) => [entry.name, { samples: 9, varies: true, isSpeed: false, ...entry }]),
  );
const viewOf = (all) => firstView([...all.values()], guessRunSettings(all));

test("speed and torque lead; counters and constants are left out; families share a plot", () => {
  const all = channels(
    "RECORD",
    { name: "flat", varies: false },
    "T(1)",
    "T(2)",
    "TorqueFeedback",
    "TorqueCommanded",
    { name: "GPS Speed", isSpeed: true },
  );
  expect(viewOf(all)).toEqual([
    ["GPS Speed"],
    ["TorqueCommanded"],
    ["T(1)", "T(2)"],
    ["TorqueFeedback"],
  ]);
});

test("a log of constants still shows something", () => {
  expect(
    viewOf(channels({ name: "a", varies: false, samples: 0 }, { name: "b", varies: false })),
  ).toEqual([["b"]]);
});

test("mph is preselected for PER wheel speeds alone", () => {
  expect(guessRunSettings(channels("pcm.wheelSpeeds.frontLeft")).speedUnit).toBe("mph");
  const all = channels("speed", "torque");
  const settings = { ...guessRunSettings(all), speed: "speed" };
  expect(missingChoice(settings, all)).toBe("Choose the unit of speed.");
});

test("remembered plots never mix units", () => {
  const all = channels({ name: "a", unit: "V" }, { name: "b", unit: "mV" });
  expect(fitted([["a", "b"], ["gone"]], all)).toEqual([["a"], ["b"]]);
});
