import { Series } from "@kymo/core";
import { test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../../fixtures/filters.json";
import { pick, signal } from "../../fixtures/signal";
import { bandPass, bandStop, highPass, lowPass } from "../index";

const ones = (length, rate) =>
  new Series(
    tabulate(length, (i) => i / rate),
    tabulate(length, () => 1),
  );

test.each(scipy.uneven)("$length jittered samples are filtered on an even grid", (c) => {
  const time = tabulate(
    c.length,
    (i) => i + 0.2 * Math.sin((i * i) % 97) * Number(i < c.length - 1),
  );
  const input = new Series(time, signal(c.length).values, { timescale: "ms" });
  expectClose(pick(lowPass(input, c.options).values, c.rows), c.expected, 1e-9);
});

test("ones stay ones: around a NaN, when few, and at a low cutoff", () => {
  const values = ones(200, 100).values.with(77, Number.NaN);
  expectClose(lowPass(new Series(ones(200, 100).time, values), { cutoff: 5 }).values, values);
  expectClose(lowPass(ones(10, 100), { cutoff: 5 }).values, ones(10, 100).values);
  const long = ones(20_000, 1000);
  expectClose(lowPass(long, { cutoff: 1, order: 8 }).values, long.values);
});

test("nothing crosses a gap, and a high-pass takes the level off a lone sample too", () => {
  const time = [...tabulate(50, (i) => i), 500, ...tabulate(50, (i) => 1000 + i)];
  const steps = new Series(
    time,
    time.map((t) => 1 + Math.floor(t / 500)),
  );
  expectClose(lowPass(steps, { cutoff: 0.1 }).values, steps.values);
  expectClose(
    highPass(steps, { cutoff: 0.1 }).values,
    time.map(() => 0),
  );
});

test("refuses edges at or above Nyquist, naming both frequencies, and a reversed band", () => {
  const input = ones(30, 100);
  expectError(() => lowPass(input, { cutoff: 50 }), "invalid-option", /50 Hz.*Nyquist.*50 Hz/);
  expectError(() => bandPass(input, { low: 1, high: 60 }), "invalid-option", /60 Hz.*50 Hz/);
  expectError(() => bandStop(input, { low: 9, high: 3 }), "invalid-option", /below high/);
});
