import { Series } from "@kymo/core";
import { withoutSimd } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { innerJoin, leftJoin, outerJoin } from "../index";
import { matchBySimd } from "./match";
import { mergeBySimd } from "./merge";

const noise = (i, seed) => Math.abs((Math.sin(i * i + seed) * 1e4) % 1);

const CLOCKS = {
  jittered: (i, seed) => (i + 0.9 * noise(i, seed)) / 100,
  hundredths: (i) => i / 100,
  rounded: (i) => i * 0.01,
  fast: (i, seed) => 3 + (i + 0.5 * noise(i, seed)) / 1700,
  slow: (i) => i / 4 - 2,
  paused: (i) => i / 100 + (i > 3400 ? 40 : 0),
  repeating: (i) => (i - Number(i % 1700 === 0)) / 100,
  stopped: (i) => Math.min(i, Math.max(100, i - 4000)) / 100,
};

const signals = fc
  .record({
    clock: fc.constantFrom(...Object.values(CLOCKS)),
    length: fc.constantFrom(1, 2, 5, 300, 3400, 3401, 7003, 9000),
    seed: fc.nat(99),
    flaw: fc.constantFrom(0, -0, 1, 2, Number.NaN, Infinity),
  })
  .map(({ clock, length, seed, flaw }) => {
    const time = Float64Array.from({ length }, (_, i) => clock(i, seed));
    const values = time.map((_, i) => (i % 1133 === seed % 3 ? flaw : noise(i, seed + 1)));
    return new Series(time, values, { repeats: "keep" });
  });

const firstDifference = (a, b, slack) =>
  a.length === b.length
    ? a.findIndex((x, i) => !(Object.is(x, b[i]) || Math.abs(x - b[i]) < slack))
    : "length";

test("each kernel uses SIMD, unless the plain path is forced", () => {
  const time = Float64Array.from({ length: 300 }, (_, i) => i);
  const side = { time, values: time };
  const used = () => [
    matchBySimd(time, time, 0, new Uint32Array(300)),
    mergeBySimd(side, side, false)?.[0].length,
  ];
  expect(used()).toEqual([300, 300]);
  expect(withoutSimd(used)).toEqual([undefined, undefined]);
});

// The one-pass outer join moves a time that is a rounding error off, so its lines differ by as much.
test.each([
  ["left", leftJoin, undefined, 0],
  ["exact inner", innerJoin, undefined, 0],
  ["inner", innerJoin, { tolerance: 0.003 }, 0],
  ["outer", outerJoin, undefined, 1e-10],
])("the %s join equals its plain path", (_name, join, options, slack) => {
  fc.assert(
    fc.property(signals, signals, (a, b) => {
      const arrays = () => join(a, b, options).flatMap(({ time, values }) => [time, values]);
      const plain = withoutSimd(arrays);
      const rows = arrays().map((fast, k) => firstDifference(fast, plain[k], k % 2 ? slack : 0));
      expect(rows).toEqual([-1, -1, -1, -1]);
    }),
    { numRuns: 120 },
  );
});
