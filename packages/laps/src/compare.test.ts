import { Log, Series } from "@kymo/core";
import { toDegrees } from "@kymo/vehicle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { alongLap } from "./along-lap";
import { compareLaps, type LapComparison } from "./compare";
import type { Lap } from "./lap";

const TURN = 2 * Math.PI;
type Shape = (angle: number) => [number, number];
const circle: Shape = (u) => [150 * Math.cos(u), 150 * Math.sin(u)];
const eight: Shape = (u) => [200 * Math.sin(u), 70 * Math.sin(2 * u)];
/** Two straights 16 m apart, joined by hairpins. */
const paperclip: Shape = (u) => [200 * Math.cos(u), 8 * Math.tanh(6 * Math.sin(u))];

/** The car reaches angle u at time period × (u + sway × sin u) / 2π, so every delta has a closed form. */
const timeAt = (u: number, period: number, sway: number) =>
  (period * (u + sway * Math.sin(u))) / TURN;

function drive({
  shape = eight,
  period = 60,
  sway = 0,
  line = 0,
  noise = 0,
  offset = [0, 0],
  rate = 10,
  gps = true,
  speed = true,
  lost = [0, 0],
  timescale = "s" as "s" | "ms",
  kind = "flying" as Lap["kind"],
  share = 1,
} = {}): Lap {
  let state = period * 1000;
  const random = () => {
    state = (Math.floor(state) * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  const count = period * rate;
  const angles = Array.from(
    { length: 4 * count },
    (_, i) => (TURN * (i + 0.4 * random())) / count - TURN,
  );
  const seconds = angles.map((u) => timeAt(u, period, sway));
  const time = seconds.map((t) => (timescale === "ms" ? 1000 * t : t));
  const places = angles.map((u, i) => {
    const [east, north] = shape(u).map((x, axis) => x + offset[axis] + 3.46 * noise * random());
    const isLost = seconds[i] > lost[0] && seconds[i] < lost[1];
    return isLost
      ? { latitude: 0, longitude: 0 }
      : toDegrees({ east, north }, { latitude: 48, longitude: 11 });
  });
  const speeds = angles.map((u) => {
    const [from, to] = [shape(u - 1e-5), shape(u + 1e-5)];
    const span = timeAt(u + 1e-5, period, sway) - timeAt(u - 1e-5, period, sway);
    return (3.6 * Math.hypot(to[0] - from[0], to[1] - from[1])) / span;
  });
  const channel = (name: string, unit: string, values: number[]) =>
    new Series(time, values, { name, unit, timescale });
  const log = new Log([
    channel("angle", "rad", angles),
    ...(speed ? [channel("Speed", "km/h", speeds)] : []),
    ...(gps
      ? (["latitude", "longitude"] as const).map((name) =>
          channel(
            name,
            "deg",
            places.map((p) => p[name]),
          ),
        )
      : []),
  ]);
  const [start, end] = [line, line + share * TURN].map((u) => timeAt(u, period, sway));
  return { number: 2, start, end, time: end - start, kind, sectors: [], log };
}

/** The greatest error in the delta, against a steady lap of 60 s from angle 0. */
function worstError({ timeA, delta }: LapComparison, period: number, sway: number): number {
  return Math.max(
    ...delta.map((d, i) => Math.abs(d - (timeAt((TURN * timeA[i]) / 60, period, sway) - timeA[i]))),
  );
}
const codes = ({ warnings }: LapComparison) => warnings.map(({ code }) => code);
const slower = { period: 63, sway: 0.2 };

describe("compareLaps", () => {
  test.each([
    ["a circle", { shape: circle }, {}, 0.01],
    ["a crossing", {}, {}, 0.02],
    ["no speed channel", { speed: false }, { timescale: "ms" }, 0.03],
    ["1 Hz GPS", { rate: 1 }, {}, 0.1],
    ["noise", { noise: 0.5 }, {}, 0.15],
    ["noise and no speed", { noise: 0.5, speed: false }, {}, 0.25],
    ["an offset between two days", {}, { offset: [9, -14] }, 0.03],
    [
      "hairpins, with an offset onto the other straight",
      { shape: paperclip },
      { offset: [0, 16] },
      0.1,
    ],
    ["a start line 4 m on", {}, { line: 0.016 }, 0.03],
    ["a start line across the track", {}, { line: 2.5, offset: [5, 5] }, 0.03],
    ["an outage", {}, { lost: [20, 28] }, 0.1],
    ["no GPS", { gps: false }, {}, 0.01],
  ] as const)("gives the closed-form delta with %s", (_, both, second, tolerance) => {
    const [a, b] = [drive(both), drive({ ...both, ...slower, ...(second as object) })];
    const result = compareLaps(a, b);
    expect(worstError(result, 63, 0.2)).toBeLessThan(tolerance);
    expect([result.delta[0], result.delta.at(-1)]).toEqual([0, b.time - a.time]);
  });

  test("measures the distance along the first lap, and gives its path", () => {
    const {
      distance,
      east = [],
      north = [],
      warnings,
    } = compareLaps(drive({ shape: circle }), drive({ shape: circle }), { step: 5 });
    expect(distance.at(-1)).toBeCloseTo(TURN * 150, 1);
    expect(distance).toHaveLength(190);
    expect(Math.hypot(east[0] - east[94], north[0] - north[94])).toBeCloseTo(300, 0);
    expect(warnings).toEqual([]);
  });

  test("pairs places that are abreast when one car takes a wider line for half the lap", () => {
    const wide: Shape = (u) =>
      circle(u).map((x) => x * (1 + 0.04 * Math.sin(u) ** 2)) as [number, number];
    expect(
      worstError(compareLaps(drive({ shape: circle }), drive({ shape: wide, ...slower })), 63, 0.2),
    ).toBeLessThan(0.03);
  });

  test("says what it assumed", () => {
    expect(codes(compareLaps(drive(), drive({ line: 1 })))).toEqual(["start-lines-differ"]);
    expect(codes(compareLaps(drive(), drive({ lost: [20, 28] })))).toEqual(["position-outage"]);
    expect(codes(compareLaps(drive(), drive({ share: 0.96 })))).toContain("ends-differ");
    expect(codes(compareLaps(drive(), drive({ gps: false })))).toEqual(["matched-by-distance"]);
    expect(codes(compareLaps(drive(), drive({ gps: false, line: 0.8 })))).toContain("laps-differ");
  });

  test.each([
    [{ offset: [30_000, 0] }, /on tracks 30 km apart/],
    [{ offset: [300, 0] }, /on tracks 300 m apart/],
    [{ shape: circle }, /paths are over 20 m apart/],
    [{ shape: ((u) => eight(-u)) as Shape }, /opposite directions/],
    [{ share: 0.5, kind: "in" as const }, /m long; lap 2 is an in lap/],
    [{ share: 0.8, gps: false }, /m long; choose two whole laps/],
    [{ gps: false, speed: false }, /needs GPS positions or a speed/],
  ])("refuses %o", (second, message) => {
    expect(() => compareLaps(drive(), drive(second))).toThrow(message);
  });

  test("refuses what is no lap", () => {
    expect(() => compareLaps(drive(), undefined as never)).toThrow(/expected a lap from findLaps/);
  });

  test("reads the other lap's channels at the same places, wherever its line and whatever its offset", () => {
    const a = drive();
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(0, 6), between(-0.3, 0.3), between(-25, 25), (line, sway, east) => {
        const b = drive({ line, sway, period: 57, offset: [east, 7], timescale: "ms" });
        const { timeA, timeB } = compareLaps(a, b);
        const [own, other] = [
          alongLap(a.log.get("angle"), timeA),
          alongLap(b.log.get("angle"), timeB),
        ];
        expect(Math.max(...own.map((u, i) => Math.abs(Math.sin((u - other[i]) / 2))))).toBeLessThan(
          0.005,
        );
      }),
      { seed: 1, numRuns: 15 },
    );
  });
});
