import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { GnssSeries, parseGipsy, parseTenv3 } from "@kymo/gnss";
import { describe, expect, test } from "vitest";
import { readLog, writeLog } from "./index";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

function expectSame(actual: GnssSeries, expected: GnssSeries) {
  const content = (series: GnssSeries) =>
    series.toFrame().columns.map(({ name, unit, values }) => [name, unit, [...values]]);
  expect(content(actual)).toEqual(content(expected));
  expect(String(actual).replace(/\(.*\)/, "")).toBe(String(expected).replace(/\(.*\)/, ""));
}

describe.each([
  ["tenv3", "simulated.tenv3", parseTenv3],
  ["gipsy", "simulated.series", parseGipsy],
])("%s", (format, name, parse) => {
  const bytes = fixture(name);
  const text = bytes.toString();

  test.each([
    ["plain", bytes],
    ["gzipped", gzipSync(bytes)],
    ["byte by byte", Array.from(bytes, (byte) => Uint8Array.of(byte))],
    ["without a header", Buffer.from(text.replace(/^site.*\n/, ""))],
    ["with tabs, in UTF-16", Buffer.from(`\uFEFF${text.replace(/ +/g, "\t")}`, "utf16le")],
  ])("is recognised %s", async (_, source) => {
    const log = await readLog(source, { strict: true });
    expect(log.format).toBe(format);
    expect(log.channels.map(({ unit }) => unit).join(" ")).toBe(`mm mm mm${" mm²".repeat(6)}`);
    expectSame(GnssSeries.fromFrame(log), parse(bytes));
  });

  test.each(["arrow", "parquet", "csv"] as const)("keeps its covariances in %s", async (kind) => {
    const saved = await writeLog(await readLog(bytes), { format: kind });
    expectSame(GnssSeries.fromFrame(await readLog(saved)), parse(bytes));
  });

  test("honours channels, strict and a named time column", async () => {
    const log = await readLog(bytes, { channels: ["up*", "north"] });
    expect(log.names).toEqual(["north", "up", "up_var"]);
    const [[north], [, up]] = GnssSeries.fromFrame(log).covarianceAt(0);
    expect([north, up]).toEqual([Number.NaN, parse(bytes).covarianceAt(0)[2][2]]);
    await expect(readLog(bytes, { channels: ["eats"] })).rejects.toThrow(/east/);
    const cut = bytes.subarray(0, -60);
    expect((await readLog(cut)).warnings).toMatchObject([{ code: "cut-off-line" }]);
    await expect(readLog(cut, { strict: true })).rejects.toThrow(/cut off/);
    expect((await readLog(bytes, { rowNumbers: true })).format).toBe("csv");
  });
});

test.each([17, 20, 23])("another table of %i columns is no station file", async (width) => {
  const row = (t: number) => Array.from({ length: width }, (_, k) => t + k).join(" ");
  expect((await readLog(Buffer.from(`${row(2000)}\n${row(2001)}\n`))).format).toBe("csv");
});

test("a series stored in version 1 is read", async () => {
  const series = GnssSeries.fromFrame(await readLog(fixture("gnss-v1.arrow"), { strict: true }));
  expect(series.source).toBe(".tenv3");
  expectSame(series, parseTenv3(fixture("simulated.tenv3"), { removeInitialOffset: true }));
});

test("tenv is dated by its modified Julian day, so 15JAN01 is in 2015", async () => {
  const rest = "0.0083 0.000700 0.000800 0.003000 0.050000 -0.100000 0.020000\n";
  const log = await readLog(
    Buffer.from(
      `SIM1 15JAN01 2015.0007 57023 1825 4 0.000000 0.000000 0.000000 ${rest}` +
        `SIM1 15JAN02 2015.0034 57024 1825 5 0.001500 -0.002000 0.004000 ${rest}`,
    ),
    { strict: true },
  );
  const { origin, values } = log.get("north");
  expect([log.format, origin, [...values]]).toEqual([
    "tenv",
    BigInt(Date.UTC(2015, 0, 1)) * 1_000_000n,
    [0, -2],
  ]);
});
