import { describe, expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { expectSeries, fixture, reference } from "../test/reference";
import { add, divide, GnssSeries, multiply, parseTenv3, prepareMath, subtract } from "./index";

const a = parseTenv3(fixture("simulated.tenv3"));
const b = parseTenv3(fixture("neighbour.tenv3"));

describe.each(Object.entries({ add, subtract, multiply, divide }))("%s", (name, operate) => {
  const expected = reference.operations[name];

  test("agrees with disstans", () => {
    const short = a.cut({ endIndex: 5 });
    expectSeries(operate(a, b), expected.series);
    expectSeries(operate(short, reference.array), expected.arrayRight);
    expectSeries(operate(reference.array, short), expected.arrayLeft);
  });

  test("propagates as the full Jacobian does, also through a frame", () => {
    const result = GnssSeries.fromFrame(operate(a, b, { propagate: true }).toFrame());
    expect(9 * result.length).toBe(expected.propagated.length);
    for (let row = 0; row < result.length; row++) {
      expectClose(result.covarianceAt(row).flat(), expected.propagated.slice(9 * row, 9 * row + 9));
    }
  });
});

test("a number is exact", () => {
  const expected = a
    .covarianceAt(0)
    .flat()
    .map((x) => 9 * x);
  expectClose(multiply(-3, a, { propagate: true }).covarianceAt(0).flat(), expected);
});

test("other clocks are matched on true time, and a NaN stays in its row", () => {
  const about = { components: ["x"], unit: "m" };
  const days = GnssSeries.fromArrays([0, 1, 2], [[1, 2, 3]], {
    ...about,
    origin: "2020-01-01",
    timescale: "day",
  });
  const dates = ["2020-01-01T12:00", "2020-01-02", "2020-01-03"];
  const other = GnssSeries.fromArrays(dates, [[5, null, 10]], about);
  expect([...add(days, other).get("x+x").values]).toEqual([Number.NaN, 13]);
  expect(add(days, other.cut({ endIndex: 0 })).shape).toEqual([0, 1]);
  expect(add(days, other.cut({ start: "2030-01-01" })).shape).toEqual([0, 1]);
});

test("operands that do not fit are refused", () => {
  expectError(() => add(a, b.convertUnit("m")), "unit-mismatch", /mm \+ m/);
  expectError(() => multiply(a, b.select(["up"])), "length-mismatch", /1 components/);
  expectError(() => add(reference.array, a), "length-mismatch", /3 arrays of 30/);
  expectError(() => add(1, 2), "invalid-data", /neither/);
});

test("prepareMath gives both operands on their common dates, and the result's names", () => {
  const station = (dates, values) =>
    GnssSeries.fromArrays(dates, [values], { components: ["up"], unit: "mm" });
  const prepared = prepareMath(
    station(["2020-01-01", "2020-01-02"], [1, 2]),
    station(["2020-01-02", "2020-01-03"], [3, 4]),
    "*",
  );
  expect(prepared).toMatchObject({
    left: { components: [Float64Array.of(2)] },
    right: { components: [Float64Array.of(3)] },
    unit: "(mm)*(mm)",
    components: ["(up)*(up)"],
  });
});
