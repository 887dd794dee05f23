import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import perda from "../fixtures/perda.json";
import { innerJoin, leftJoin, outerJoin } from "./index";

const ms = ({ time, values }) => new Series(time, values, { timescale: "ms", repeats: "keep" });

test.each(perda.joins)("matches perda, case %#", (example) => {
  const [left, right] = [ms(example.left), ms(example.right)];
  const results = {
    leftJoin: leftJoin(left, right),
    outerJoin: outerJoin(left, right),
    outerJoinKeepNaNFillMinus1: outerJoin(left, right, { dropNaN: false, fill: -1 }),
    innerJoinTolerance3: innerJoin(left, right, { tolerance: 3 }),
  };
  for (const [name, pair] of Object.entries(results)) {
    for (const side of [0, 1]) {
      expect([...pair[side].time]).toEqual(example[name][side].time);
      expectClose(pair[side].values, example[name][side].values);
    }
  }
});

test("joins on true time across timescales and origins", () => {
  const left = new Series([1, 2], [0, 0], { timescale: "ms", origin: 1_000_000n });
  const right = new Series([0, 2000, 4000], [0, 2, 4], { timescale: "us", origin: 0n });
  expect(leftJoin(left, right)[1]).toMatchObject({
    timescale: "ms",
    origin: 1_000_000n,
    values: Float64Array.of(2, 3),
  });
  expect([...outerJoin(left, right)[1].time]).toEqual([-1, 1, 2, 3]);
  expectClose(leftJoin(left, right, { maxGap: 2 })[1].values, [2, 3]);
  expectClose(leftJoin(left, right, { maxGap: 1.9 })[1].values, [2, null]);
});

test("the inner join keeps left times within the tolerance", () => {
  const [left, right] = [new Series([1, 5, 9], [0, 0, 0]), new Series([1, 8.9], [0, 0])];
  expect([...innerJoin(left, right, { tolerance: 0.5 })[0].time]).toEqual([1, 9]);
  expect([...innerJoin(left, right, { tolerance: 0 })[0].time]).toEqual([1]);
  expect(innerJoin(new Series([1.1], [0]), right, { tolerance: "100ms" })[0].length).toBe(1);
  expectError(() => innerJoin(left, right, { tolerance: -1 }), "invalid-option", /tolerance is -1/);
});

test("columns of one file pair row by row where a time repeats", () => {
  const [a, b] = [
    [1, 2, 3],
    [4, 5, 6],
  ].map((values) => ms({ time: [0, 1, 1], values }));
  for (const join of [leftJoin, innerJoin, outerJoin]) expectClose(join(a, b)[1].values, [4, 5, 6]);
});

test("the outer join loses no sample, and the inner join agrees with a search of all pairs", () => {
  const any = samples({ minStep: 0 });
  fc.assert(
    fc.property(any, any, fc.nat(3), (a, b, tolerance) => {
      outerJoin(ms(a), ms(b)).forEach((joined, side) => {
        const { time, values } = [a, b][side];
        const rows = time.map((t, i) => joined.time.indexOf(t) + i - time.indexOf(t));
        expect(rows.map((row) => joined.values[row])).toEqual(values);
      });
      expect([...innerJoin(ms(a), ms(b), { tolerance })[1].time]).toEqual(
        a.time.filter((t) => b.time.some((u) => Math.abs(t - u) <= tolerance)),
      );
    }),
  );
});

test("the one-pass outer join equals the general one, which any option selects", () => {
  fc.assert(
    fc.property(samples(), samples(), (a, b) => {
      const numbers = (pair) => pair.map(({ time, values }) => [[...time], [...values]]);
      expect(numbers(outerJoin(ms(a), ms(b)))).toEqual(
        numbers(outerJoin(ms(a), ms(b), { method: "linear" })),
      );
    }),
  );
});
