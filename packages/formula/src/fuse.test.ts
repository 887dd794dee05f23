import { Log, Series, warningsOf } from "@kymo/core";
import { withoutSimd } from "@kymo/core/internal";
import { expect, test } from "vitest";
import { evaluateFormula } from "./formula";

const UNITS = { a: "m/s", b: "km/h", c: "°C", d: "°F" };

function logOf(from: number, to: number) {
  const time = Array.from({ length: to - from }, (_, i) => from + i + 0.3 * Math.sin(from + i));
  return new Log(
    Object.entries(UNITS).map(([name, unit], k) => {
      const values = time.map((t) => (Math.round(t) % 97 === k ? Number.NaN : Math.sin(t + k)));
      return new Series(time, values, { name, unit });
    }),
  );
}

test.each([
  "sqrt(a*a + b*b) * 0.5 + a / (b + 3)",
  "c - d",
  "2 * 3 * a / b",
  "-a - -(b * b) / (a - b * (a + 1)) * -0",
  "abs(a * 3.6 - b) + c",
])("%s in one pass equals its short pieces worked out step by step", (formula) => {
  const whole = evaluateFormula(logOf(0, 4500), formula);
  const pieces = [0, 1500, 3000].map((from) => evaluateFormula(logOf(from, from + 1500), formula));
  expect([...whole.values]).toEqual(pieces.flatMap(({ values }) => [...values]));
  expect([whole.unit, warningsOf(whole)]).toEqual([pieces[0].unit, warningsOf(pieces[0])]);
});

test("a long sum gives the same values without SIMD", () => {
  const formula = Array.from({ length: 70 }, (_, k) => `${k} * a * b`).join(" - ");
  const work = () => evaluateFormula(logOf(0, 2100), formula).values;
  expect(work()).toEqual(withoutSimd(work));
});
