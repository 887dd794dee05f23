import { ModesSeries } from "@kymo/modes";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { readModes } from "./read-modes";
import { guessCutoff, peak, strain } from "./strain";

// The expected peaks are from another method: fixed-frequency integration in NumPy, with the
// harmonics of spherical-functions and least frequencies of 0.012 and 0.08 for |m| ≤ 2.
test.each([
  { folder: "thc_bns", count: 6, size: 9.727e-4, time: 2774.4 },
  { folder: "et_bbh", count: 5, size: 2.322e-3, time: 210 },
])("the strain of $folder peaks within 1% of $size", async ({ folder, count, size, time }) => {
  const { modes } = await readModes(realData("nr", folder));
  expect(modes).toHaveLength(count);
  const psi4 = ModesSeries.fromModes(modes, { spinWeight: -2 });
  const found = peak(strain(psi4, guessCutoff(psi4)), { theta: 0.5, phi: 0 });
  expect(Math.abs(found.size / size - 1)).toBeLessThan(0.01);
  expect(Math.abs(found.time / time - 1)).toBeLessThan(0.01);
});
