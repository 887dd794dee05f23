import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readLog, saveLog } from "@kymo/io/node";
import { estimateCutoff, ModesSeries } from "@kymo/modes";
import { afterAll, expect, test, vi } from "vitest";
import { readModes } from "./read-modes";
import { simulatedSize, simulateModes } from "./simulated";
import { cutoffSensitivity, MOST_SENSITIVITY, peak, strain } from "./strain";

const folder = await mkdtemp(join(tmpdir(), "kymo-waveform-"));
afterAll(() => rm(folder, { recursive: true }));

const psi4 = ModesSeries.fromModes(simulateModes().modes, { spinWeight: -2 });

const pole = { theta: 0, phi: 0 };
const cutoff = 2 * Math.PI * estimateCutoff(psi4);

test("the simulated strain is recovered from inspiral to peak, which the drift would bury", () => {
  const { time, re } = strain(psi4, cutoff).mode(2, 2).abs.trim({ start: 400, end: 1650 });
  const errors = time.map((t, i) => Math.abs(re[0][i] / simulatedSize(t) - 1));
  expect(Math.max(...errors)).toBeLessThan(0.01);
  expect(peak(psi4.iint, pole).size).toBeGreaterThan(2);
});

test("the check fails for a cutoff that loses the inspiral, though the peak is right", () => {
  expect(cutoffSensitivity(psi4, cutoff, pole)).toBeLessThan(MOST_SENSITIVITY);
  const [right, wrong] = [cutoff, 0.1].map((omega) => peak(strain(psi4, omega), pole).size);
  expect(Math.abs(wrong / right - 1)).toBeLessThan(0.01);
  expect(cutoffSensitivity(psi4, 0.1, pole)).toBeGreaterThan(MOST_SENSITIVITY);
});

test("one radius is read, and a restart's repeated time keeps the later row", async () => {
  await expect(readModes(folder)).rejects.toThrow(/no file like/);
  for (const name of ["mp_Psi4_l2_m-1_r50.00", "mp_Psi4_l3_m2_r50.00", "psi4_l2_m2_rinf"]) {
    await writeFile(join(folder, `${name}.asc`), "0 1 2\n0.5 9 9\n0.5 3 4\n1 5 6\n");
  }
  const { modes } = await readModes(folder);
  expect(modes).toMatchObject([
    { ell: 2, m: -1 },
    { ell: 3, m: 2 },
  ]);
  expect(modes[0].series.toArray()[1]).toEqual({ re: 3, im: 4 });
  expect((await readModes(folder, Infinity)).modes).toMatchObject([{ ell: 2, m: 2 }]);
  await expect(readModes(folder, 7)).rejects.toThrow(/has 50, Infinity/);
});

test("files of different lengths are read up to the end of the shortest", async () => {
  const stopped = await mkdtemp(join(folder, "stopped-"));
  await writeFile(join(stopped, "psi4_l2_m1_r9.asc"), "0 1 2\n1 3 4\n2 5 6\n3 7 8\n");
  await writeFile(join(stopped, "psi4_l2_m2_r9.asc"), "0 1 2\n1 3 4\n2 5 6\n");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { modes } = await readModes(stopped);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("up to t = 2"));
  warn.mockRestore();
  expect([...ModesSeries.fromModes(modes, { spinWeight: -2 }).time]).toEqual([0, 1, 2]);
});

test.each(["arrow", "parquet"])("modes come back whole from a file in %s", async (format) => {
  const path = join(folder, `modes.${format}`);
  await saveLog(psi4.eth.toFrame(), path);
  expect(ModesSeries.fromFrame(await readLog(path))).toEqual(psi4.eth);
});
