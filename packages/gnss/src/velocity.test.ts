import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { fixture, reference } from "../test/reference";
import { type ComponentFit, fitVelocity, GnssSeries, parseTenv3 } from "./index";

const station = parseTenv3(fixture("simulated.tenv3"));
const model = { annual: true, semiannual: true, steps: ["2000-09-14"] };

const listed = ({ position, velocity, annual, semiannual, steps }: ComponentFit) => [
  position,
  velocity,
  ...[annual, semiannual].flatMap((wave) => (wave ? [wave.sin, wave.cos] : [])),
  ...steps,
];

const yearly = (values: Array<number | null>) =>
  GnssSeries.fromArrays(
    values.map((_, i) => 365.25 * i),
    [values],
    { components: ["x"], unit: "mm", origin: "2000-01-01", timescale: "day" },
  );

test.each(station.components.map((name, k) => [name, reference.fit[k]] as const))(
  "the fit of %s agrees with NumPy",
  (name, expected) => {
    const { components, fitted, unit } = fitVelocity(station, model);
    const formal = fitVelocity(station, { ...model, errors: "formal" }).components[name];
    const scaled = expected.formal.map((x: number) => x * Math.sqrt(expected.reducedChiSquare));
    expect([unit, fitted.source]).toEqual(["mm/yr", "fitted"]);
    expectClose(
      listed(components[name]).map((x) => x.value),
      expected.parameters,
      1e-10,
    );
    expectClose(
      listed(components[name]).map((x) => x.error),
      scaled,
      1e-10,
    );
    expectClose(
      listed(formal).map((x) => x.error),
      expected.formal,
      1e-10,
    );
    expectClose(fitted.get(name).values, expected.fitted, 1e-10);
    expectClose(fitted.get(`${name}_var`).values, expected.variances, 1e-10);
  },
);

test("without variances it is the textbook line, and NaN rows are counted", () => {
  const { components, fitted } = fitVelocity(yearly([0, 2, 1, null]));
  const { velocity, rms, used, skipped } = components.x;
  expectClose(
    [velocity.value, velocity.error ** 2, rms ** 2, used, skipped],
    [0.5, 0.75, 0.5, 3, 1],
  );
  expectClose(fitted.get("x").values, [0.5, 1, 1.5, 2]);
});

test("a line with a step is recovered, wherever the reference is", () => {
  const size = fc.integer({ min: -1000, max: 1000 });
  fc.assert(
    fc.property(size, size, size, (speed, jump, years) => {
      const series = yearly([0, 1, 2, 3, 4, 5].map((t) => 1 + speed * t + (t >= 2 ? jump : 0)));
      const { x } = fitVelocity(series, { steps: [730.5], reference: 365.25 * years }).components;
      expectClose(
        listed(x).map(({ value }) => value),
        [1 + speed * years, speed, jump],
        1e-7,
      );
    }),
  );
});

test("a model that the data cannot determine is refused", () => {
  expectError(() => fitVelocity(yearly([1, 2])), "too-few-samples", /2 usable.* need 3/);
  expectError(() => fitVelocity(station.maskOut("up")), "too-few-samples", /up has 0.*select/);
  const six = yearly([1, 3, 2, 5, 4, 6]);
  expectError(() => fitVelocity(six, { annual: true }), "invalid-option", /annual/);
  expectError(() => fitVelocity(six, { errors: "formal" }), "invalid-option", /need variances/);
  const exact = six.withUncertainties({ variances: [[0, 1, 1, 1, 1, 1]] });
  expectError(() => fitVelocity(exact), "invalid-data", /variance of 0 at 2000-01-01/);
});
