import { Frame, Log, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateFormula, formulaChannels } from "./index";

const channel = (name, time, values, unit?) =>
  new Series(time, values, { name, unit, timescale: "ms" });
const log = new Log([
  channel("v", [0, 1000, 4000], [0, 10, 10], "m/s"),
  channel("kph", [500, 2000], [18, 54], "km/h"),
  channel("status", [0, 4000], [8, 7]),
  channel("air", [0, 1000, 4000], [20, NaN, 30], "°C"),
  channel("Throttle %", [0], [1]),
]);
const near = (values) => values.map((v) => (Number.isNaN(v) ? v : expect.closeTo(v, 9)));

test.each([
  ["time", "s", [0, 0.5, 1, 2, 4]],
  ["time > 1", "1", [0, 0, 0, 1, 1]],
  ["v * time", "m", [0, 10, 40]],
  ["if(time >= 1, kph, nan)", "km/h", [NaN, 54]],
  ["kph * (time / max(time))", "km/h", [4.5, 54]],
  ["time % 2", "s", [0, 0.5, 1, 0, 0]],
  ["(v - 1) % 4", "m/s", [3, 1, 1]],
  ["1 + v % -4 * 2", "m/s", [1, -3, -3]],
  ["v % 0", "m/s", [NaN, NaN, NaN]],
  ["mean(v)", "m/s", [8.75, 8.75, 8.75]],
  ["v - mean(kph)", "m/s", [-10, 0, 0]],
  ["max(v) - min(kph)", "m/s", [5, 5, 5, 5, 5]],
  ["max(v, max(kph))", "m/s", [15, 15, 15]],
  ["air - min(air)", "Δ°C", [0, NaN, 10]],
  ["v - mean(if(time < 2, v, nan))", "m/s", [-8, 2, 2]],
  ["bit(status, 3) * v", "m/s", [0, 10, 0]],
  ["(status & 0b111) * v", "m/s", [0, 0, 70]],
  ["status & 0x08 != 0", "1", [1, 0]],
  ["status >> 1 & 3 | 1 << 4", "1", [16, 19]],
  ["bits(status, 1, 2)", "1", [0, 3]],
  ["bit(status / 2, 2)", "1", [1, NaN]],
  ["(v > 5) & (time < 2)", "1", [0, 1, 0]],
  ["shift(v, 0.5)", "m/s", [NaN, 5, 10]],
  ['shift(v, "-1s") - v', "m/s", [10, 0, NaN]],
  ['lookup(kph, [0, 36], [-1, 1], "bar")', "bar", [0, NaN]],
  ['lookup(kph, [0, 36], [-1, 1], "", "extrapolate")', undefined, [0, 2]],
])("%s is in %s", (formula, unit, values) => {
  const result = evaluateFormula(log, formula);
  expect([result.unit, [...result.values]]).toEqual([unit, near(values)]);
});

test("a channel named time wins, and is the only time that formulaChannels lists", () => {
  const frame = new Frame([0, 1], { time: [7, 9] });
  expect([...evaluateFormula(frame, "time + 1").values]).toEqual([8, 10]);
  expect(formulaChannels("time + 1", { names: ["time"] })).toEqual(["time"]);
  expect(formulaChannels("time * v", { names: ["v"] })).toEqual(["v"]);
});

test("a whole channel's figure also holds outside that channel", () => {
  expect([...evaluateFormula(log, "v + min(kph)", { outside: "nan" }).values]).toEqual(
    near([5, 15, 15]),
  );
});

test("hampel removes a spike, with a window in samples or in time", () => {
  const frame = new Frame([0, 1, 2, 3, 4, 5, 6], { x: [0, 1, 2, 90, 4, 5, 6] });
  for (const formula of ["hampel(x)", "hampel(x, 5)", 'hampel(x, "4s", 3)'])
    expect([...evaluateFormula(frame, formula).values]).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(evaluateFormula(frame, "hampel(x, 5, 100)").values[3]).toBe(90);
});

test("a shift by whole steps moves held values exactly, although the times round", () => {
  const values = Array.from({ length: 200 }, (_, i) => i);
  const frame = new Frame(
    values.map((i) => i / 10),
    { x: values },
  );
  expect([...evaluateFormula(frame, "shift(hold(x), 0.2)").values]).toEqual(
    values.map((i) => (i < 2 ? NaN : i - 2)),
  );
});

test("bits agree with BigInt over all 53", () => {
  const word = fc.maxSafeInteger();
  fc.assert(
    fc.property(word, word, fc.nat(45), (a, b, n) => {
      const frame = new Frame([0], { a: [a], b: [b] });
      const [x, y, k] = [a, b, n].map(BigInt);
      const formulas = ["a & b", "a | b", `a >> ${n}`, `bit(a, ${n})`, `bits(a, ${n}, 8)`];
      expect(formulas.map((formula) => evaluateFormula(frame, formula).values[0])).toEqual(
        [x & y, x | y, x >> k, (x >> k) & 1n, (x >> k) & 255n].map(Number),
      );
    }),
    { seed: 1 },
  );
});

test.each([
  ['"time" + v', /no channel "time"/],
  ["Throttle % * 2", /needs quotes: "Throttle %"/],
  ["v > 1 & kph < 2", /write a < b and b < c/],
  ["bit(status, 53)", /from 0 to 52/],
  ["bits(status, 50, 4)", /from 1 to 3/],
  ["mean(v, kph)", /write mean\(x\)/],
  ["v + max(3)", /must be a channel/],
  ["lookup(v, 0, 1)", /square brackets/],
  ["lookup(v, [0, v], [1, 2])", /square brackets/],
  ["lookup(v, [0, 1], [1])", /input has 2 values and output 1/],
  ["lookup(v, [0, 1", /never closed/],
  ["v + [1]", /only be a table/],
])("%s is refused", (formula, message) => {
  expect(() => evaluateFormula(log, formula)).toThrow(message);
});
