import { Log, Series } from "@kymo/core";
import { expect, test } from "vitest";
import { asPicture, plot } from "./index";

const a = new Series([0, 1], [1, 2], { name: "a" });
const b = new Series([0, 500, 900], [3, 1, 2], { name: "b", timescale: "ms" });

test("a log is drawn as its channels", () => {
  expect(plot(new Log([a, b]))).toBe(plot([a, b]));
  expect(plot([[new Log([a, b])]])).toBe(plot([[a, b]]));
});

test("a notebook gets the plot as an image", () => {
  const picture = asPicture(plot(a));
  expect(picture[Symbol.for("Jupyter.display")]()["image/svg+xml"]).toBe(plot(a));
  expect(String(picture)).toBe(plot(a));
  expect(() => asPicture(a)).toThrow("asPicture(plot(data))");
});
