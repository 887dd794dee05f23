import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readLog } from "@kymo/io/node";
import { afterAll, expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { kymo } from "../test/kymo";

const folder = mkdtempSync(join(tmpdir(), "kymo-gnss-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["tenv3/J175.OK.tenv3", "tenv3", 5038],
  ["tenv3/MXTM.NA.tenv3", "tenv3", 548],
  ["tenv3/POTS.tenv3", "tenv3", 9164],
  ["tenv3/RDOM.IGS08.tenv3.txt", "tenv3", 7026],
  ["gipsy/ONSA.series", "gipsy", 25],
  ["gipsy/gipsyx_series", "gipsy", 6],
])("info opens %s", async (name, format, count) => {
  const info = JSON.parse((await kymo("info", realData(name), "--json")).stdout);
  expect(info).toMatchObject({ format, warnings: [] });
  expect(info.channels).toHaveLength(9);
  expect(info.channels[0]).toMatchObject({ name: "east", unit: "mm", count });
  expect(info.channels[8]).toMatchObject({ name: "north_up_cov", unit: "mm²", count });
});

test.each(["arrow", "parquet"])("convert to %s keeps J175's step and covariances", async (kind) => {
  const [input, output] = [realData("tenv3/J175.OK.tenv3"), join(folder, `j175.${kind}`)];
  const [start, end] = ["2011-03-10", "2011-03-11"];
  expect((await kymo("convert", input, output, "--from", start, "--to", end)).code).toBe(0);
  const saved = await readLog(output);
  const [before, after] = saved.get("east").values;
  expect(Math.round(after - before)).toBe(4121);
  const original = (await readLog(input)).trim({ start, end });
  expect(saved.metadata).toEqual(original.metadata);
  for (const name of original.names) {
    expect([...saved.get(name).values]).toEqual([...original.get(name).values]);
  }
});

async function eastVelocities(file: string, ...flags: string[]) {
  const { stdout } = await kymo("velocity", realData("tenv3", file), ...flags, "--json");
  const { midas, fit } = JSON.parse(stdout);
  return { midas: midas.components.east, fit: fit.components.east.velocity };
}

test("velocity gives UNR's figures for POTS", async () => {
  const flags = ["--steps", realData("unr/steps.txt"), "--to", "2020.7173"];
  const { pairs, velocity } = (await eastVelocities("POTS.tenv3", ...flags)).midas;
  expect(pairs).toBe(13_673);
  expect(Math.abs(velocity.value - 19.186)).toBeLessThan(0.01);
  expect(Math.abs(velocity.error - 0.112)).toBeLessThan(0.01);
}, 120_000);

test("velocity fits J175 through its earthquake, and finds the velocity from before it", async () => {
  const before = (await eastVelocities("J175.OK.tenv3", "--to", "2011-03-08")).midas.velocity;
  for (const flags of [[], ["--steps", realData("unr/steps.txt")]]) {
    const { fit } = await eastVelocities("J175.OK.tenv3", ...flags);
    expect(Math.abs(fit.value - before.value)).toBeLessThan(1);
  }
}, 300_000);
