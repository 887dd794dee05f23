import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { fits, seriesOf } from "../test/simulate";
import { fitVelocity, type Postseismic } from "./index";

const series = seriesOf(fits.postseismic);
const { days } = fits.postseismic as { days: number[] };
const at = "2001-02-07";

function estimates(...postseismic: Postseismic[]) {
  const { x } = fitVelocity(series, { postseismic }).components;
  const [amplitudes, taus] = (["amplitude", "tau"] as const).map((key) =>
    x.postseismic.map((own) => own[key]),
  );
  return [x.position, x.velocity, ...x.steps, ...amplitudes, ...taus];
}

test("with tau given, it agrees with disstans's Step, Logarithmic and Exponential", () => {
  const found = estimates({ at, kind: "log", tau: "360 h" }, { at, kind: "exp", tau: 200 });
  expectClose(
    found.map(({ value }) => value),
    [...fits.postseismic.given, 15, 200],
    1e-9,
  );
  expect(found.slice(-2).map(({ error }) => error)).toEqual([0, 0]);
});

test("with tau estimated, values and errors agree with SciPy's curve_fit of those models", () => {
  for (const [k, { value, error }] of estimates(
    { at, kind: "log" },
    { at, kind: "exp" },
  ).entries()) {
    expectClose([value], [fits.postseismic.free[k]], 1e-3);
    expectClose([error], [fits.postseismic.errors[k]], 1e-2);
  }
});

test("a step that is also given is fitted once, without a warning", () => {
  const { components, warnings } = fitVelocity(series, {
    steps: [at],
    postseismic: [{ at, kind: "log", tau: 15 }],
  });
  expect([components.x.steps.length, warnings]).toEqual([1, []]);
});

test("an earthquake before the data has no step, and one after it is passed over", () => {
  const values = days.map((day) => day / 100 + 50 * Math.log1p((day + 30) / 80));
  const { components, warnings } = fitVelocity(seriesOf({ days, values }), {
    postseismic: [-30, 5000].map((day) => ({ at: day, kind: "log" })),
  });
  const [{ amplitude, tau }] = components.x.postseismic;
  expectClose([amplitude.value, tau.value, components.x.steps.length], [50, 80, 0], 1e-3);
  expect(warnings.map(({ code }) => code)).toEqual(["postseismic-outside"]);
});

test("a tau that runs to the end of its range has no error, and a warning", () => {
  const values = days.map((day) => Math.max(day - 403, 0));
  const { components, warnings } = fitVelocity(seriesOf({ days, values }), {
    postseismic: [{ at, kind: "exp" }],
  });
  expect(components.x.postseismic[0].tau.error).toBeNaN();
  expect(warnings.map(({ code }) => code)).toEqual(["tau-undetermined"]);
});

test("a tau of 0 and a repeated term are refused", () => {
  const term = { at, kind: "log", tau: 9 } as const;
  expectError(() => estimates({ ...term, tau: 0 }), "invalid-option", /tau.* more than 0/);
  expectError(() => estimates(term, term), "invalid-option", /log term at 2001-02-07, log term/);
});
