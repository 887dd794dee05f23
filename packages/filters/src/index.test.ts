import { Frame, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../fixtures/filters.json";
import { pick, signal } from "../fixtures/signal";
import * as entry from "./index";

const filters = { ...entry };

test.each(scipy.even)("$name matches SciPy or pandas on $length samples with $options", (c) => {
  expectClose(pick(filters[c.name](signal(c.length), c.options).values, c.rows), c.expected, 1e-9);
});

const all = [
  { name: "movingAverage", options: { window: "5ms" }, gain: 1 },
  { name: "movingMedian", options: { window: "5ms" }, gain: 1 },
  { name: "gaussian", options: { sigma: "3ms" }, gain: 1 },
  { name: "zScoreOutliers", options: {}, gain: 1 },
  { name: "lowPass", options: { cutoff: 10 }, gain: 1 },
  { name: "highPass", options: { cutoff: 10 }, gain: 0 },
  { name: "bandPass", options: { low: 10, high: 20 }, gain: 0 },
  { name: "bandStop", options: { low: 10, high: 20 }, gain: 1 },
  { name: "filterByFrequency", options: { high: 20 }, gain: 1 },
  { name: "filterByFrequency", options: { low: 20 }, gain: 0 },
];

test.each(all)("$name scales a constant by $gain at any sampling and keeps NaN in place", (c) => {
  fc.assert(
    fc.property(samples({ minLength: 0, minStep: 0 }), ({ time, values }) => {
      const ones = values.map((value) => (value > 70 ? Number.NaN : 1));
      const input = new Series(time, ones, { timescale: "ms", repeats: "keep" });
      expectClose(
        filters[c.name](input, c.options).values,
        ones.map((one) => one * c.gain),
      );
      expectClose(input.values, ones);
    }),
  );
});

test.each(all)("$name treats a frame's columns as series and records itself", (c) => {
  const a = signal(300).withInfo({ unit: "V" });
  const b = new Series(a.time, a.values.with(7, Number.NaN), { timescale: "ms" });
  const frame = filters[c.name](new Frame(a.time, { a, b }, { timescale: "ms" }), c.options);
  expectClose(frame.get("a").values, filters[c.name](a, c.options).values);
  expectClose(frame.get("b").values, filters[c.name](b, c.options).values);
  expect(frame.get("a").unit).toBe("V");
  expect(frame.history).toMatchObject([{ operation: c.name, parameters: c.options }]);
  expectError(() => filters[c.name]([1, 2], c.options), "invalid-data", /Series or Frame/);
});
