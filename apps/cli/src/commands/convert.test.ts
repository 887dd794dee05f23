import { linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { readLog } from "@kymo/io/node";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

const table =
  "time (ms),a (V),b (A),ab,slow\n0,1,2,0,\n1000,2,3,0,10\n2000,3,4,0,\n3000,4,5,0,30\n";

async function converted(...flags) {
  const folder = scratch({ "in.csv": table });
  expect(await kymo("convert", `${folder}/in.csv`, `${folder}/out.arrow`, ...flags)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^(note: .*--plain.*\n)?$/),
  });
  return readLog(`${folder}/out.arrow`);
}

test.each(["arrow", "arrows", "parquet", "csv", "csv.gz"])(
  "info is the same after a conversion to .%s",
  async (ending) => {
    const folder = scratch({ "in.csv": table });
    await kymo("convert", `${folder}/in.csv`, `${folder}/out.${ending}`);
    const [before, after] = await Promise.all(
      ["in.csv", `out.${ending}`].map(async (name) =>
        JSON.parse((await kymo("info", `${folder}/${name}`, "--json")).stdout),
      ),
    );
    expect([after.channels, after.warnings]).toEqual([before.channels, []]);
  },
);

test("--channels takes names, wildcards and formulas, and --from and --to seconds", async () => {
  const log = await converted(
    "--channels",
    "sl*,max(a, 3)",
    "a*b",
    "--channels",
    "power = a * b",
    "--from",
    "1",
    "--to",
    "2",
  );
  expect(log.names).toEqual(["slow", "max(a, 3)", "a*b", "power"]);
  expect(log.get("power")).toMatchObject({ unit: "W", values: Float64Array.of(6, 12) });
});

test("a long output mentions --plain, unless a layout was chosen", async () => {
  const folder = scratch({ "in.csv": table });
  const run = (...flags) => kymo("convert", `${folder}/in.csv`, `${folder}/out.csv`, ...flags);
  const written = () => readFileSync(`${folder}/out.csv`, "utf8");
  expect((await run()).stderr).toMatch(/^note: .*--plain/);
  expect((await run("--channels", "a,b")).stderr).toBe("");
  expect((await run("--channels", "a,b", "--output-layout", "long")).stderr).toBe("");
  expect(written()).toMatch(/^time \(ms\),channel,value,unit\n/);
  expect((await run("--plain", "--layout", "wide")).stderr).toBe("");
  expect(written()).toMatch(/^time \(s\),a \(V\),b \(A\),ab,slow\n0,1,2,0,\n1,2,3,0,10\n/);
  expect((await run("--output-layout", "wide")).stderr).toMatch(/--plain.*--output-layout.*--rate/);
  expect((await run("--plain", "--output-layout", "long")).code).toBe(2);
});

test("--rate puts all on one grid and invents nothing outside a channel", async () => {
  const log = await converted("--rate", "2", "--from", "0.5", "--to", "2");
  expectClose(log.get("a").values, [1.5, 2, 2.5, 3]);
  expectClose(log.get("slow").values, [null, 10, 15, 20]);
  expectClose((await converted("--rate", "1", "--max-gap", "1.5")).get("slow").values, [
    null,
    10,
    null,
    30,
  ]);
});

test("the input is never replaced, and a failure leaves the output as it was", async () => {
  const folder = scratch({ "in.csv": table, "old.csv": "old" });
  symlinkSync(`${folder}/in.csv`, `${folder}/soft.csv`);
  linkSync(`${folder}/in.csv`, `${folder}/hard.csv`);
  for (const [output, ...flags] of [
    ["./in.csv"],
    ["soft.csv"],
    ["hard.csv"],
    ["new.xyz"],
    ["old.csv", "--from", "99"],
    ["old.csv", "--compression", "zstd"],
  ]) {
    expect((await kymo("convert", `${folder}/in.csv`, `${folder}/${output}`, ...flags)).code).toBe(
      2,
    );
  }
  expect(readdirSync(folder).sort()).toEqual(["hard.csv", "in.csv", "old.csv", "soft.csv"]);
  expect(["in.csv", "old.csv"].map((name) => readFileSync(`${folder}/${name}`, "utf8"))).toEqual([
    table,
    "old",
  ]);
});

test("an ambiguous file names the flag that settles it", async () => {
  const path = `${scratch({ "in.csv": "date,v\n03/11/2011,1\n04/11/2011,2\n" })}/in.csv`;
  expect(await kymo("info", path)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("set --date-order"),
  });
  expect(
    JSON.parse((await kymo("info", path, "--date-order", "dmy", "--json")).stdout).channels[0].end,
  ).toBe(86_400);
});

test.each(["convert", "plot"])("%s reads only the channels that it needs", async (command) => {
  const folder = scratch({ "in.csv": "time,volts,amps,broken\n0,1,2,3\n1,2,3,12abc\n2,3,4,5\n" });
  const output = command === "plot" ? ["-o", `${folder}/o.svg`] : [`${folder}/o.csv`, "--channels"];
  const run = (list) => kymo(command, `${folder}/in.csv`, "--strict", ...output, list);
  expect(await run("vol*,power = volts * amps")).toMatchObject({ code: 0, stderr: "" });
  expect((await run("b*")).stderr).toMatch(/12abc.*--strict is set/);
  expect((await run("volts,2 * ampz")).stderr).toMatch(/did you mean "amps"/);
});
