import { Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { paths, readSvg, texts } from "../test/read-svg";
import { plotSpectrum, plotXY, stackPlots } from "./index";

test("an XY line follows the samples' order, and takes names from series", () => {
  const x = new Series([0, 1, 2], [0, 2, 1], { name: "travel", unit: "mm" });
  const y = new Series([0, 1, 2], [0, 1, 2], { name: "force" });
  const svg = plotXY({ x, y });
  expect(paths(svg, "line")).toEqual([
    [
      [0.02, 0.05],
      [0.98, 0.5],
      [0.5, 0.95],
    ],
  ]);
  expect(texts(svg, "x-axis").at(-1)).toBe("travel (mm)");
  expect(texts(svg, "legend")).toEqual(["force"]);
  expect(() => plotXY({ x, y: [1] })).toThrow(/x has 3 values, but y has 1/);
  expect(() => plotXY({ x, y: new Series([0, 1, 3], [0, 1, 2]) })).toThrow(/other times/);
  expect(() =>
    plotXY([
      { x, y },
      { x: x.withInfo({ unit: "m" }), y },
    ]),
  ).toThrow(/mm and m/);
});

test("a power law is straight in a spectrum, which leaves out 0 Hz", () => {
  const svg = plotSpectrum({ frequency: [0, 1, 10, 100], density: [9, 1, 1e-2, 1e-4] });
  expect(paths(svg, "line")).toEqual([
    [
      [0.02, 0.95],
      [0.5, 0.5],
      [0.98, 0.05],
    ],
  ]);
  expect(texts(svg, "x-axis").join(" ")).toBe("1 2 5 10 20 50 100 Frequency (Hz)");
  expect(texts(svg, "y-axis")).toEqual(["1e−4", "0.001", "0.01", "0.1", "1"]);
});

test("a long spectrum keeps its one-bin peak", () => {
  const frequency = Float64Array.from({ length: 100_001 }, (_, i) => i);
  const amplitude = frequency.map((f) => (f === 10_000 ? 100 : 1));
  const svg = plotSpectrum({ frequency: { frequency, amplitude } });
  expect(paths(svg, "line")[0].filter(([, y]) => y > 0.05)).toEqual([[0.79, 0.95]]);
  expect(svg.length).toBeLessThan(50_000);
});

test("any floats give finite coordinates on either scale", () => {
  const scale = fc.constantFrom("linear", "log");
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.double(), fc.double())), scale, (rows, scale) => {
      const curve = { x: rows.map(([x]) => x), y: rows.map(([, y]) => y) };
      expect(plotXY(curve, { xScale: scale, yScale: scale })).not.toMatch(/NaN|Infinity/);
    }),
  );
});

test("stacked plots add their heights", () => {
  const part = (width, height) => plotXY({ x: [0, 1], y: [0, 1] }, { width, height });
  const [root] = readSvg(stackPlots([part(300, 200), part(400, 250)]));
  expect(root.attributes.viewBox).toBe("0 0 400 450");
  expect(() => stackPlots(["<p>"])).toThrow(/item 0/);
});
