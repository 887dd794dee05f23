import { gzipSync } from "node:zlib";
import { Log, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readLog, writeLog } from "./index";

const log = new Log([
  new Series([0, 99], [1.5, Number.NaN], {
    name: "=1+1",
    unit: "km/h",
    timescale: "ns",
    origin: 1700000000000000001n,
  }),
  new Series([5, 5, 7], [-0, Infinity, 0.1], {
    name: "__proto__",
    timescale: "ns",
    origin: 1700000000000000001n,
    repeats: "keep",
  }),
]);
const FORMATS = ["arrow", "arrow-stream", "parquet", "csv"];
const essence = ({ channels }) =>
  channels.map(({ name, unit, time, values, timescale, origin }) => ({
    name,
    unit,
    time: [...time],
    values: [...values],
    timescale,
    origin,
  }));

function* reusing(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let start = 0; start < bytes.length; start += size) {
    const piece = bytes.subarray(start, start + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

test.each(FORMATS)("%s is recognised from every kind of source, gzipped or not", async (format) => {
  const plain = await writeLog(log, { format });
  for (const bytes of [
    plain,
    gzipSync(plain),
    await writeLog(log, { format, compression: "gzip" }),
  ]) {
    const blob = new Blob([bytes]);
    for (const source of [
      bytes,
      await blob.arrayBuffer(),
      blob,
      blob.stream(),
      reusing(bytes, 1),
      reusing(bytes, 77),
    ]) {
      expect(essence(await readLog(source))).toEqual(essence(log));
    }
    expect((await readLog(bytes, { channels: ["__*"] })).names).toEqual(["__proto__"]);
  }
});

test("progress counts the stored bytes up to their total", async () => {
  const bytes = gzipSync("t,v\n0,1\n");
  const reports = [];
  await readLog(new Blob([bytes]), { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1)).toEqual({ bytes: bytes.length, total: bytes.length });
});

test("gzip members in a row are all read", async () => {
  const joined = Buffer.concat([gzipSync("t,v\n0,1\n"), gzipSync("1,2\n")]);
  expect([...(await readLog(joined)).get("v").values]).toEqual([1, 2]);
});

test("cut or damaged gzip data is refused, warned of or read right", async () => {
  const text = `t,v\n${Array.from({ length: 300 }, (_, i) => `${i},${i * i}\n`).join("")}`;
  const packed = new Uint8Array(gzipSync(text));
  const expected = essence(await readLog(packed));
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2, max: packed.length - 1 }),
      fc.boolean(),
      async (at, isCut) => {
        const result = await readLog(
          isCut ? packed.subarray(0, at) : packed.with(at, packed[at] ^ 4),
        ).catch((error) => error);
        if (!(result instanceof Log)) expect(result.name).toBe("KymoError");
        else if (result.warnings[0]?.code !== "cut-off-file")
          expect(essence(result)).toEqual(expected);
      },
    ),
  );
});

test.each([
  [Buffer.from("PK\x03\x04abc"), {}, "unsupported-format", /Excel workbook/],
  [Buffer.from("\x89HDF\r\n", "latin1"), {}, "unsupported-format", /HDF5/],
  [gzipSync(gzipSync("t,v\n0,1\n")), {}, "unsupported-format", /twice/],
  [gzipSync(`t,v\n${"0,1\n".repeat(9999)}`), { maxBytes: 1000 }, "limit-exceeded", /set maxBytes/],
  [gzipSync(Buffer.alloc(80e6, `0,1${" ".repeat(9999)}\n`)), {}, "limit-exceeded", /set maxBytes/],
  ["run.csv", {}, "invalid-data", /@kymo\/io\/node/],
  [["t,v\n"], {}, "invalid-data", /string chunks/],
  [Buffer.from("t,v\n0,1\n"), { chanels: [] }, "invalid-option", /chanels/],
])("refuses by name, case %#", async (source, options, code, message) => {
  await expect(readLog(source, options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each(["arrow", "parquet", "csv"] as const)("layout reaches the %s writer", async (format) => {
  await expect(writeLog(log, { format, layout: "wide" })).rejects.toThrow(/share their times/);
});
