import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { fits, seriesOf, simulate } from "../test/simulate";
import { fitVelocity, GnssSeries } from "./index";

test.each(["flicker", "power-law"] as const)("%s agrees with the dense likelihood", (noise) => {
  const { x } = fitVelocity(seriesOf(fits.noise), { noise, steps: [250] }).components;
  const expected = fits.noise[noise];
  const actual = [
    [x.noise?.white, x.noise?.amplitude, x.noise?.index],
    [x.velocity.value, x.steps[0].value],
    [x.velocity.error, x.steps[0].error],
  ].flat();
  const wanted = [expected.noise, expected.parameters, expected.errors].flat();
  for (const [k, value] of actual.entries()) expectClose([Number(value)], [wanted[k]], 0.01);
});

// The figures in docs/velocity.md come from this test, with more runs of longer series.
const [runs, length] = (process.env.KYMO_COVERAGE ?? "100x300").split("x").map(Number);

test.each([
  ["white", -1, 0, 0.35],
  ["flicker", -1, 0.56, 0.8],
  ["power-law", -1.4, 0.56, 0.8],
] as const)(
  "the share of %s errors that cover the truth, at index %d, is from %d to %d",
  (noise, index, least, most) => {
    const covered = Array.from({ length: runs }, (_, seed) => {
      const series = seriesOf(simulate(seed, length, index));
      const { value, error } = fitVelocity(series, { noise }).components.x.velocity;
      return Math.abs(value - 20) <= error;
    });
    const share = covered.filter(Boolean).length / runs;
    if (process.env.KYMO_COVERAGE) process.stdout.write(`${noise}: ${share}\n`);
    expect(share).toBeGreaterThanOrEqual(least);
    expect(share).toBeLessThanOrEqual(most);
  },
  runs * length * 2,
);

test("the clock's unit, the values' unit and a slight jitter change nothing", () => {
  const { days, values } = simulate(1, 400);
  const other = GnssSeries.fromArrays(
    days.map((day) => 86400 * day + 30 * Math.sin(day)),
    [values.map((value) => 4e6 + value / 1000)],
    { components: ["x"], unit: "m", origin: "2000-01-01", timescale: "s" },
  );
  const [mm, m] = [seriesOf({ days, values }), other].map((series) => {
    const { velocity, noise } = fitVelocity(series, { noise: "flicker" }).components.x;
    return [velocity.value, velocity.error, Number(noise?.white), Number(noise?.amplitude)];
  });
  expectClose(
    m.map((value) => 1000 * value),
    mm,
    1e-3,
  );
});

test("an exact line has no noise, and what cannot be estimated is refused", () => {
  const days = Array.from({ length: 50 }, (_, day) => day);
  const flat = seriesOf({ days, values: days.map(() => 0), sigmas: days.map(() => 1) });
  const noise = "power-law";
  expect(fitVelocity(flat, { noise }).components.x.velocity.error).toBe(0);
  expectError(
    () => fitVelocity(flat, { noise, errors: "formal" }),
    "invalid-option",
    /only for white/,
  );
  expectError(
    () => fitVelocity(flat.cut({ end: 9 }), { noise }),
    "too-few-samples",
    /noise need 22/,
  );
});
