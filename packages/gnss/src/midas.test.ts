import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { GnssSeries, midasVelocity } from "./index";
import { selectPairs } from "./midas-pairs";

const range = (length: number, step = 1) => Array.from({ length }, (_, i) => i * step);

/** Seeded normal values. */
function noise(seed: number): () => number {
  let state = seed;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** A simulated station that moves 12 mm a year, plus `extra`. */
function simulated(days: number[], extra: (day: number) => number = () => 0) {
  const east = days.map((day) => 3 + (12 * day) / 365.25 + extra(day));
  const clock = { origin: "2010-01-01", timescale: "day" } as const;
  return GnssSeries.fromArrays(days, [east], { components: ["east"], unit: "mm", ...clock });
}

test("an exact line is recovered from any days, around any steps that are listed", () => {
  const days = fc.uniqueArray(fc.nat(3000), { minLength: 100, maxLength: 200 });
  fc.assert(
    fc.property(days, fc.nat(3000), (some, step) => {
      const all = [...new Set([...some, ...range(60, 50)])].sort((a, b) => a - b);
      const series = simulated(all, (day) => (day >= step ? 500 : 0));
      const { velocity, deviation } = midasVelocity(series, { steps: [`${step} day`] }).components
        .east;
      expectClose([velocity.value, deviation], [12, 0], 1e-9);
      for (const [i, j] of selectPairs(Float64Array.from(all), [step])) {
        expect(all[j] - all[i] >= 365 && (all[j] < step || all[i] > step)).toBe(true);
      }
    }),
    { numRuns: 30 },
  );
});

test("the line starts at the first observation, and NaN rows are counted", () => {
  const series = simulated(range(1461), (day) => (day === 500 ? Number.NaN : 0));
  const { components, fitted, reference, unit, warnings } = midasVelocity(series);
  expect([reference, unit, warnings, components.east.skipped]).toEqual([
    "2010-01-01",
    "mm/yr",
    [],
    1,
  ]);
  expectClose(
    [components.east.position.value, fitted.get("east").values[1460]],
    [3, 3 + (12 * 1460) / 365.25],
    1e-9,
  );
});

test("seasons, outliers and a step that is not listed barely move it", () => {
  const normal = noise(7);
  const series = simulated(
    range(3653),
    (day) =>
      normal() + 8 * Math.sin(day / 58.13) + (day % 41 === 0 ? 300 : 0) + (day > 2000 ? 80 : 0),
  );
  const { velocity, pairs, trimmed } = midasVelocity(series).components.east;
  expect(Math.abs(velocity.value - 12)).toBeLessThan(velocity.error);
  expect(velocity.error).toBeLessThan(0.2);
  expect(pairs).toBe(2 * (3653 - 365));
  expect(trimmed).toBeGreaterThan(0.15);
});

test("the error of white noise is the paper's", () => {
  // Slopes have a deviation of √2. Trimming at 2σ keeps 95.45%, with 0.9475 of the median deviation.
  const { velocity, pairs } = midasVelocity(simulated(range(7305), noise(3))).components.east;
  const expected = (3 * 1.2533 * 0.9475 * Math.SQRT2) / Math.sqrt((0.9545 * pairs) / 4);
  expect(velocity.error / expected).toBeCloseTo(1, 1);
});

test("campaigns that are never a whole year apart use all of their days", () => {
  const days = [0, 500, 1300, 2100].flatMap((start) => range(5).map((day) => start + day));
  const { velocity, used, pairs } = midasVelocity(simulated(days, noise(5))).components.east;
  expect([used, pairs]).toEqual([20, 30]);
  expect(Math.abs(velocity.value - 12)).toBeLessThan(velocity.error);
});

test.each([
  ["h", 24],
  ["s", 86_400],
  ["ns", 86_400e9],
] as const)(
  "four samples a day in %s give the result and the error of one a day",
  (timescale, day) => {
    const daily = simulated(range(1200), noise(11));
    const east = [...daily.get("east").values].flatMap((x) => [x - 1, x, x, x + 50]);
    const options = { components: ["east"], unit: "mm", origin: "2010-01-01T03:00", timescale };
    const fine = GnssSeries.fromArrays(range(4800, day / 4), [east], options);
    const [a, b] = [daily, fine].map(
      (one) => midasVelocity(one, { steps: ["2011-06-01T14:00"] }).components.east,
    );
    expectClose(
      [b.velocity.value, b.velocity.error, b.pairs],
      [a.velocity.value, a.velocity.error, a.pairs],
      1e-9,
    );
  },
);

test("too little data is refused, and a short span is pointed out", () => {
  expectError(
    () => midasVelocity(simulated(range(300))),
    "too-few-samples",
    /east has 0 from 2010-01-01 to 2010-10-27/,
  );
  const short = simulated(range(600));
  expectError(() => midasVelocity(short, { steps: [300] }), "too-few-samples", /span its 1 step;/);
  expectError(() => midasVelocity(short.maskOut("east")), "too-few-samples", /no usable/);
  expect(midasVelocity(short).warnings).toMatchObject([{ code: "short-span" }]);
});
