import { Log, Series } from "@kymo/core";
import { expect, test } from "vitest";
import { forDistance } from "./motion";

test("a long, fast speed is thinned to about 50 Hz, past its gaps, and a short one is left whole", () => {
  const time = new Float64Array(600_000).map((_, i) => i);
  const values = time.map((ms) => (ms % 3 === 0 ? Number.NaN : ms / 1000));
  const speed = new Series(time, values, { name: "v", unit: "km/h", timescale: "ms" });
  const thinned = forDistance(speed, new Log([speed]));
  expect(thinned.length).toBeGreaterThan(600 * 45);
  expect(thinned.length).toBeLessThanOrEqual(600 * 50);
  expect(thinned.values.every((value, i) => Math.abs(value - thinned.time[i]) < 1e-9)).toBe(true);
  expect(thinned.unit).toBe("km/h");
  expect(forDistance(speed.trim({ end: 999 }), new Log([speed])).length).toBe(1000);
});
