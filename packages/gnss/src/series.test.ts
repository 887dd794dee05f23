import { inspect } from "node:util";
import { convertUnit, Frame } from "@kymo/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { expectSeries, fixture, reference, secondsOf } from "../test/reference";
import { GnssSeries, parseTenv3 } from "./index";

const station = parseTenv3(fixture("simulated.tenv3"));
const short = station.cut({ endIndex: 5 });
const dates = ["2011-03-10", "2011-03-11"];
const about = { components: ["a", "b"], unit: "mm" };
const data = [
  [1, 2],
  [3, 4],
];
const plain = GnssSeries.fromArrays(dates, data, about);
const full = plain.withUncertainties({ sigmas: data, covariances: [[0.5, -1]] });

test("properties agree with disstans", () => {
  expect([station.shape, station.duration]).toEqual([[30, 3], reference.days]);
  expect(station.reliability).toBe(Math.min(1, reference.reliability));
  expectClose(station.indexMap.flat(), reference.indexMap.flat());
  expect(station.varCovMap).toEqual(reference.varCovMap);
  expect(station.varCov.names).toEqual([...station.variances.names, ...station.covariances.names]);
  expect(short.sigmas.get("up_sigma").unit).toBe("mm");
  expectClose(
    short.sigmas.columns.flatMap((c) => [...c.values]),
    reference.sigmas.flat(),
  );
  expectClose(short.covarianceAt(-1).flat(), reference.matrices[5].flat());
  const date = new Date(reference.tenv3.seconds[2] * 1000);
  expectClose(short.covarianceAt(date).flat(), reference.matrices[2].flat());
});

test("cutting, converting and masking agree with disstans", () => {
  const bounds = { start: "1999-08-01", end: "2002-01-01", startIndex: 1, endIndex: 24 };
  expect(secondsOf(station.cut(bounds))).toEqual(reference.inside);
  expectSeries(station.cut({ ...bounds, keep: "outside" }), reference.outside);
  expect(station.cut({ endIndex: 0 }).length).toBe(1);
  expectSeries(short.convertUnit("cm"), reference.converted);
  expectSeries(short.convertUnit("cm", { factor: 0.1 }), reference.converted);
  expectSeries(short.maskOut("north"), reference.masked);
});

test("reliability counts the missing days", () => {
  const of = (time: number[]) =>
    GnssSeries.fromArrays(time, [time, time], { ...about, origin: 0n }).reliability;
  expect([of([0, 1, 2, 3, 9]), of([0, 2, 4, 11]), of([0])]).toEqual([0.5, 4 / 6, Number.NaN]);
});

test("uncertainties come from arrays, a fit or another series", () => {
  expect(full.toFrame().names).toEqual(["a", "b", "a_var", "b_var", "a_b_cov"]);
  expect(full.covarianceAt("2011-03-11")).toEqual([
    [4, -1],
    [-1, 16],
  ]);
  const fitted = GnssSeries.fromFit({ time: dates, fit: data, variances: data }, about);
  expect([fitted.source, fitted.covarianceAt(0)]).toEqual([
    "fitted",
    [
      [1, 0],
      [0, 3],
    ],
  ]);
  const last = plain.cut({ startIndex: 1 }).withUncertainties(full.select(["b", "a"]));
  expect(last.covarianceAt(0)).toEqual(full.covarianceAt(1));
  expect(full.withUncertainties(fitted).covarianceNames).toBeUndefined();
  const named = plain.withUncertainties({ variances: data, varianceNames: ["p", "q"] });
  expect(GnssSeries.fromFrame(named.toFrame()).varianceNames).toEqual(["p", "q"]);
});

test("copies, names and values change without touching the original", () => {
  const copy = full.copy({ source: "copy" });
  expect([copy.source, copy.covarianceAt(1)]).toEqual(["copy", full.covarianceAt(1)]);
  expect(copy.get("a").values.buffer).not.toBe(full.get("a").values.buffer);
  expect(full.copy({ onlyData: true }).toFrame().names).toEqual(["a", "b"]);
  expect(full.rename({ a: "x" }).toFrame().names).toEqual(["x", "b", "x_var", "b_var", "x_b_cov"]);
  expect(full.withInfo({ unit: "m" }).get("a_var").unit).toBe("m²");
  const zeroed = full
    .withData([
      [null, 5],
      [1, 3],
    ])
    .removeInitialOffset();
  expect([zeroed.offset, [...zeroed.get("b").values]]).toEqual([
    [5, 1],
    [0, 2],
  ]);
  expect(zeroed.convertUnit("m").offset).toEqual([0.005, 0.001]);
  expect([...full.data.get("a").values]).toEqual([1, 2]);
  expect(inspect(plain)).toBe(
    "GnssSeries (array): 2 observations, 2011-03-10 to 2011-03-11\n  unit: mm\n  components: a, b",
  );
});

test.each([
  [() => plain.sigmas, "invalid-data", /no variances/],
  [() => full.covarianceAt("2011-03-10T12:00"), "invalid-option", /2011-03-10 and 2011-03-11/],
  [() => full.covarianceAt(2), "invalid-option", /index/],
  [() => full.maskOut("a").maskOut("b").covarianceAt(0), "invalid-data", /NaN/],
  [() => full.maskOut("a_var"), "unknown-channel", /a_var/],
  [() => plain.withUncertainties({ covariances: [[1, 2]] }), "invalid-data", /no variances/],
  [
    () =>
      plain.withUncertainties({
        sigmas: [
          [1, -1],
          [1, 1],
        ],
      }),
    "invalid-data",
    /a_var\[1\]/,
  ],
  [() => plain.withUncertainties(full.cut({ endIndex: 0 })), "length-mismatch", /1 of the 2/],
  [() => plain.withUncertainties(full.convertUnit("m")), "unit-mismatch", /convert it to mm/],
  [() => plain.withData([[1, 2, 3]]), "length-mismatch", /expected 2 arrays of 2/],
  [() => GnssSeries.fromArrays([0, 1], data, about), "invalid-data", /origin/],
  [() => GnssSeries.fromArrays([dates[0], dates[0]], data, about), "repeated-time", /time\[1\]/],
])("bad input is refused: %#", (action, code, message) => expectError(action, code, message));

describe("frames", () => {
  const frame = station.removeInitialOffset().toFrame();
  const { time, columns, timescale, origin } = frame;
  const bare = new Frame(time, columns, { timescale, origin });

  test("any selection of columns keeps each cell in its place, with or without metadata", () => {
    const names = fc.shuffledSubarray(frame.names.filter((name) => name !== "up_var"));
    fc.assert(
      fc.property(names, fc.constantFrom(frame, bare), (some, from) => {
        const chosen = [...new Set([...some, "up", "up_var"])];
        const series = GnssSeries.fromFrame(from.select(chosen).trim({ start: time[3] }));
        const order = series.components.map((name) => station.components.indexOf(name));
        const hasCovariances = series.covarianceNames !== undefined;
        const expected = order.map((i) =>
          order.map((j) => {
            const name = station.varCov.names[reference.varCovMap[3 * i + j]];
            if (chosen.includes(name)) return station.get(name).values[3];
            return i === j || hasCovariances ? Number.NaN : 0;
          }),
        );
        expect(series.covarianceAt(0)).toEqual(expected);
      }),
    );
  });

  test("the offset and the variances follow a converted column", () => {
    const north = convertUnit(frame.get("north"), "m");
    const series = GnssSeries.fromFrame(
      frame.select(["north", "north_var"]).withColumn("north", north),
    );
    expectClose(series.offset ?? [], [reference.offset[1]]);
    expectClose(series.covarianceAt(0)[0], [reference.zeroed.columns.north_var[0]]);
  });

  test("other columns are carried along, and metadata that no longer fits is refused", () => {
    const series = GnssSeries.fromFrame(frame.withColumn("snow", time)).convertUnit("m");
    expect([series.shape, series.get("snow").values]).toEqual([[30, 3], time]);
    const renamed = frame.rename({ east: "x" });
    expectError(() => GnssSeries.fromFrame(renamed), "ambiguous-input", /set components/);
    const roles = { components: ["x"], variances: ["east_var"] };
    expect(GnssSeries.fromFrame(renamed, roles).covarianceAt(0)[0][0]).toBe(
      station.covarianceAt(0)[0][0],
    );
    const stored = (version: number) =>
      new Frame(time, columns, { timescale, origin, metadata: { "kymo.gnss": { version } } });
    expectError(() => GnssSeries.fromFrame(stored(2)), "unsupported-format", /upgrade/);
    expectError(() => GnssSeries.fromFrame(stored(1)), "corrupt-file", /kymo.gnss/);
  });
});
