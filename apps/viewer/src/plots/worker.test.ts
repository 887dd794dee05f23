import { Series } from "@kymo/core";
import { readLog } from "@kymo/io";
import { expect, test } from "vitest";
import { opened, ramp } from "../../test/opened";

test("figures are those of a ramp, in seconds whatever the timescale", async () => {
  const { session } = await opened([ramp]);
  const { min, max, mean, integral, integralUnit } = session.plots
    .figures(["a"], { start: 0.5, end: 2 })
    .get("a");
  expect([min, max, integralUnit]).toEqual([10, 20, "m"]);
  expect(mean).toBeCloseTo(12.5, 12);
  expect(integral).toBeCloseTo(18.75, 12);
  expect(session.plots.figures(["a"], { start: 5, end: 6 }).get("a").integral).toBeNaN();
});

test("the cursor reads the nearest sample, the state in force, and nothing beyond the ends", async () => {
  const { session } = await opened([
    ramp,
    new Series([0, 2], [0, 1], { name: "s", states: ["off", "on"] }),
  ]);
  expect([...session.plots.samples(["a", "s"], 1.9, 0).values()]).toEqual([
    { time: 2, value: 20 },
    { time: 0, value: 0 },
  ]);
  expect(session.plots.samples(["s"], 2.5, 0.1).get("s")).toBeUndefined();
});

test("channels with different origins share one axis", async () => {
  const from = (name, origin) => new Series([0, 1], [1, 2], { name, origin });
  const { session, log } = await opened([
    from("a", "2020-01-01"),
    from("b", "2020-01-01T00:01:00Z"),
  ]);
  expect(log.extent).toEqual({ start: 0, end: 61 });
  expect([...session.plots.lines(["b"], log.extent, 100).get("b").x]).toEqual([60, 61]);
});

test("exporting the whole log keeps the samples on its ends", async () => {
  // 1.001 * 1000 is below 1001, and 2.007 * 1000 above 2007.
  for (const time of [
    [0, 1001],
    [2007, 3000],
  ]) {
    const { session, log } = await opened([
      new Series(time, [1, 2], { name: "a", timescale: "ms" }),
    ]);
    const back = await readLog(await session.plots.save(["a"], log.extent, "csv"));
    expect([...back.get("a").time]).toEqual(time);
  }
});

test("a plain export is one wide table", async () => {
  const { session, log } = await opened([
    new Series([0, 1], [1, 2], { name: "a", unit: "V" }),
    new Series([1], [3], { name: "b" }),
  ]);
  const file = await session.plots.save(["a", "b"], log.extent, "plain");
  expect(await file.text()).toBe("time (s),a (V),b\n0,1,\n1,2,3\n");
});

test("an export keeps value labels, and the markers in its range", async () => {
  const valueLabels = { 30: "fault" };
  const markers = [1, 2.5].map((time) => ({ kind: "lap", time }));
  const { session, log } = await opened([ramp.withInfo({ valueLabels })], { markers });
  expect(log.channels[0].valueLabels).toEqual(valueLabels);
  session.formulas.define({ name: "b", text: "2 * a" });
  const back = await readLog(await session.plots.save(["a", "b"], { start: 2, end: 3 }, "arrow"));
  expect(back.markers).toEqual([{ kind: "lap", time: 2.5 }]);
  expect(back.get("a").valueLabels).toEqual(valueLabels);
});

test("an outage breaks the line, and figures say so, also through math channels", async () => {
  const { session, log } = await opened([
    new Series([0, 1, 2, 3, 97, 98, 99, 100], Array(8).fill(36), { name: "v", unit: "km/h" }),
    new Series([0, 50, 100], [1, 1, 1], { name: "u", unit: "V" }),
  ]);
  expect(session.plots.lines(["v"], log.extent, 100).get("v").y.findIndex(Number.isNaN)).toBe(4);
  const { value } = session.formulas.define({ name: "sum", text: "v + u" });
  expect(value.channels.map(({ warnings }) => warnings.length)).toEqual([0, 0, 1]);
  session.formulas.define({ name: "twice", text: "2 * sum" });
  const figures = session.plots.figures(["v", "u", "twice"], { start: 0, end: 7.5 });
  expect([...figures.values()].map(({ outage }) => +outage.toFixed(9))).toEqual([4.5, 0, 4.5]);
  expect(figures.get("v")).toMatchObject({ integral: expect.closeTo(75, 9), integralUnit: "m" });
});
