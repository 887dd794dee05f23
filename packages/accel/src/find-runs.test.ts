import { convertUnit, Frame, filterSamples, Series } from "@kymo/core";
import { expect, test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectError } from "#testing/assertions";
import { findAccelRuns, traceRun } from "./index";

const GATE = Math.sqrt(15.06) - Math.sqrt(0.06);
const launch = (t) => Math.max(10 * (t - 5), 0);

function signals(speedAt = launch, torqueAt = (t) => (t >= 5 ? 200 : 0), seconds = 10) {
  const time = tabulate(seconds * 100, (i) => i / 100);
  return {
    speed: new Series(time, time.map(speedAt), { unit: "m/s", name: "speed" }),
    torque: new Series(time, time.map(torqueAt)),
  };
}
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test("10 m/s² from rest gives the closed forms", () => {
  const { runs, warnings } = findAccelRuns(signals());
  expect(warnings).toEqual([]);
  expect(runs).toHaveLength(1);
  expect(runs[0]).toMatchObject({
    launchTime: 5,
    gateTime: expect.closeTo(3.6358, 4),
    exitSpeed: expect.closeTo(Math.sqrt(1506), 9),
    peakAcceleration: expect.closeTo(10, 6),
    timeTo100Kph: expect.closeTo(10 / 3.6, 9),
  });
  expect(runs[0].splits[0].time).toBeCloseTo(Math.sqrt(2.06) - Math.sqrt(0.06), 9);
  expect(findAccelRuns(signals(), { startOffset: 0 }).runs[0].gateTime).toBeCloseTo(3.873, 4);
});

test("units are converted, and never guessed", () => {
  const { speed, torque } = signals();
  const mph = convertUnit(speed, "mph");
  const poundFeet = convertUnit(torque, "lb-ft", { from: "Nm" });
  expect(
    findAccelRuns({ speed: mph, torque: poundFeet }, { torqueThreshold: 190 }).runs[0].gateTime,
  ).toBeCloseTo(GATE, 9);
  const bare = { speed: mph.withInfo({ unit: undefined }), torque };
  expectError(() => findAccelRuns(bare), "unknown-unit", /speed has no unit; set speedUnit/);
  expect(findAccelRuns(bare, { speedUnit: "mph" }).runs[0].gateTime).toBeCloseTo(GATE, 9);
});

test.each([
  ["a creep to the line", (t) => (t > 1 && t < 4.5 ? 0.4 : launch(t))],
  ["an offset and noise at rest", (t) => (t <= 5 ? 0.05 + 0.04 * Math.sin(t * 977) : launch(t))],
  ["large spikes", (t) => launch(t) + ([4.9, 5.1, 7].includes(t) ? 25 : 0)],
  ["a small spike at the line", (t) => launch(t) + (t === 5.15 ? 0.8 : 0)],
  ["a spike to 0 as the car moves off", (t) => (t === 5.03 ? 0 : launch(t))],
  ["a NaN", (t) => (t === 6 ? Number.NaN : launch(t))],
  ["a sensor that reads 0 for 0.3 s", (t) => (t > 7 && t < 7.3 ? 0 : launch(t))],
])("copes with %s", (_, speedAt) => {
  const { runs } = findAccelRuns(signals(speedAt));
  expect(runs.map((run) => run.gateTime)).toEqual([expect.closeTo(GATE, 2.4)]);
});

test.each([3, 0.3])("a start while rolling at %d m/s has no gate time", (rolling) => {
  const report = findAccelRuns(signals((t) => (t < 1 ? 0 : rolling + launch(t))));
  expect(report.runs).toMatchObject([{ gateTime: null, timeTo100Kph: null }]);
  expect(codes(report)).toEqual(["rolling-start"]);
});

test("an aborted launch is no run, even if the car then rolls 75 m", () => {
  const speedAt = (t) => (t < 6 ? launch(t) : Math.max(10 - 8 * (t - 6), 3));
  const report = findAccelRuns(signals(speedAt, (t) => (t >= 5 && t < 6 ? 200 : 0), 60));
  expect(report.runs).toEqual([]);
  expect(codes(report)).toEqual(["no-run", "aborted-launch"]);
});

test("a run after an aborted launch is timed from its own standstill", () => {
  const report = findAccelRuns(
    signals(
      (t) => Math.max(5 - 10 * Math.abs(t - 2), launch(t)),
      (t) => (t < 2 || t >= 5 ? 200 : 0),
    ),
  );
  expect(report.runs.map((run) => run.gateTime)).toEqual([expect.closeTo(GATE, 2.7)]);
  expect(codes(report)).toEqual(["aborted-launch"]);
});

test.each([
  [7, 7.5, [expect.closeTo(GATE, 6)], ["dropout"]],
  [4.5, 5.4, [null], ["no-gate-time"]],
  [6, 8.5, [], ["no-run", "dropout"]],
])("a dropout from %d to %d s", (start, end, gateTimes, expected) => {
  const { speed, torque } = signals();
  const holed = filterSamples(speed, (_, t) => t < start || t > end);
  const report = findAccelRuns({ speed: holed, torque });
  expect(report.runs.map((run) => run.gateTime)).toEqual(gateTimes);
  expect(codes(report)).toEqual(expected);
  const both = findAccelRuns({ speed: [holed, speed], torque });
  expect(both).toMatchObject({ runs: [{ gateTime: expect.closeTo(GATE, 6) }], warnings: [] });
});

test("a dead wheel in the average is pointed out", () => {
  const { speed, torque } = signals();
  expect(codes(findAccelRuns({ speed: [speed, signals(() => 0).speed], torque }))).toContain(
    "speeds-disagree",
  );
});

test.each([
  [signals(launch, () => 80), /torque peaks at 80 Nm, not above the threshold of 100/],
  [signals(() => 0), /speed peaks at 0.00/],
  [signals(launch, undefined, 7), /log ends during the launch at 5.06 s, after 19\.\d of 75 m/],
  [signals(launch, undefined, 0), /fewer than two samples/],
])("says why there is no run, case %#", (input, reason) => {
  const { runs, warnings } = findAccelRuns(input);
  expect(runs).toEqual([]);
  expect(warnings.map(({ message }) => message).join()).toMatch(reason);
});

test.each([
  ["two-sample spikes at the line", (t) => launch(t) + ([5.15, 5.16].includes(t) ? 0.9 : 0)],
  [
    "two spikes with two good samples between",
    (t) => launch(t) + ([5.12, 5.15].includes(t) ? 3 : 0),
  ],
  [
    "two pairs with two good samples between",
    (t) => launch(t) + ([5.11, 5.12, 5.15, 5.16].includes(t) ? 30 : 0),
  ],
])("removes %s", (_, speedAt) => {
  expect(findAccelRuns(signals(speedAt)).runs[0].gateTime).toBeCloseTo(GATE, 3);
});

test("a frozen reading is a dropout", () => {
  const report = findAccelRuns(signals((t) => launch(t > 6 && t < 6.5 ? 6 : t)));
  expect(report.runs[0].gateTime).toBeCloseTo(GATE, 6);
  expect(report.runs[0].peakAcceleration).toBeCloseTo(10, 6);
  expect(codes(report)).toEqual(["dropout"]);
});

test("the pauses between bursts of timestamps are no dropouts", () => {
  const { speed, torque } = signals();
  const stamps = speed.time.map((_, i) => Math.floor(i / 10) / 10 + (i % 10) / 1e4);
  const report = findAccelRuns({
    speed: new Series(stamps, speed.values, { unit: "m/s" }),
    torque,
  });
  expect(report.warnings).toEqual([]);
  expect(report.runs[0].gateTime).toBeCloseTo(GATE, 2);
});

test("a creep below the rest speed is pointed out, and a sensor's offset is not", () => {
  const creeping = signals((t) => (t < 1 ? 0 : 0.1 + launch(t)));
  expect(codes(findAccelRuns(creeping))).toEqual(["creeping-start"]);
  expect(codes(findAccelRuns(creeping, { restSpeed: 0.05 }))).toEqual(["rolling-start"]);
  expect(codes(findAccelRuns(signals((t) => 0.1 + launch(t))))).toEqual([]);
});

test("a gentle launch is followed down through the noise", () => {
  // A constant jerk of 3 m/s³ covers t³ / 2 metres.
  const speedAt = (t) => 1.5 * Math.max(t - 5, 0) ** 2 + (Math.round(t * 100) % 2 ? 0.03 : -0.03);
  const { gateTime } = findAccelRuns(signals(speedAt, undefined, 12)).runs[0];
  expect(gateTime).toBeCloseTo(Math.cbrt(150.6) - Math.cbrt(0.6), 2);
});

test("a frame in place of a series is refused", () => {
  const { speed, torque } = signals();
  const frame = new Frame(speed.time, [speed]);
  expectError(() => findAccelRuns({ speed: frame, torque }), "invalid-data", /speed is .*Frame/);
  expectError(() => findAccelRuns({ speed, torque: frame }), "invalid-data", /torque is .*Frame/);
});

test("a trace runs from line to line, with v² = 2a(x + 0.3) on the way", () => {
  const { runs, speed } = findAccelRuns(signals());
  const trace = traceRun(speed, runs[0]);
  const [distance, velocity] = trace.columns.map(({ values }) => values);
  expect([trace.time.at(-1), distance[0], distance.at(-1)]).toEqual([
    expect.closeTo(GATE, 9),
    0,
    expect.closeTo(75, 9),
  ]);
  expect([...velocity]).toEqual(
    Array.from(distance, (x) => expect.closeTo(Math.sqrt(20 * (x + 0.3)), 9)),
  );
});
