import { constants, gunzipSync, gzipSync } from "node:zlib";
import { Frame } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readLog, writeLog } from "./index";

const squares = (count) => Array.from({ length: count }, (_, i) => i * i);
const table = (count) =>
  `t,v\n${squares(count)
    .map((v, i) => `${i},${v}\n`)
    .join("")}`;
const padded = (bytes, zeros) => Buffer.concat([bytes, Buffer.alloc(zeros)]);
const codes = (log) => log.warnings.map(({ code }) => code);

function* pieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test("cut-off gzip data, padded with zeros or not, gives the whole rows that zlib recovers", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        encoding: fc.constantFrom("utf8", "utf16le"),
        level: fc.constantFrom(0, 1, 9),
        share: fc.integer({ min: 10, max: 99 }),
        zeros: fc.constantFrom(0, 3, 5000),
        size: fc.constantFrom(7, 1000, 1e6),
      }),
      async ({ encoding, level, share, zeros, size }) => {
        const packed = gzipSync(Buffer.from(`\ufeff${table(600)}`, encoding), { level });
        let end = Math.floor((packed.length * share) / 100);
        while (packed[end - 1] === 0) end--;
        const cut = packed.subarray(0, end);
        const kept = gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH });
        const rows = kept.filter((byte) => byte === 10).length - 1;
        const log = await readLog(pieces(padded(cut, zeros), size));
        expect([...log.get("v").values]).toEqual(squares(rows));
        expect(codes(log)[0]).toBe("cut-off-file");
      },
    ),
  ));

test("a long log that is cut and padded with 32 MiB of zeros keeps its rows", async () => {
  const first = gzipSync(table(60_000));
  const log = await readLog(padded(first.subarray(0, -40), 2 ** 25));
  const { values } = log.get("v");
  expect(values.length).toBeGreaterThan(59_980);
  expect([values.every((v, i) => v === i * i), ...codes(log)]).toEqual([true, "cut-off-file"]);
});

test.each([0, 1, 100_000])("whole members with %i zeros after them lose nothing", async (zeros) => {
  const whole = Buffer.concat([gzipSync("t,v\n0,1\n"), gzipSync("1,2"), gzipSync("")]);
  const log = await readLog(pieces(padded(whole, zeros), 5));
  expect([...log.get("v").values]).toEqual([1, 2]);
  expect(log.warnings).toMatchObject(
    zeros ? [{ code: "trailing-bytes", message: expect.stringMatching(`^${zeros} byte`) }] : [],
  );
});

test("a failed checksum is an error, because the damage could be in any row", async () => {
  const packed = gzipSync(table(9), { level: 0 });
  packed[packed.indexOf("64")] = "7".charCodeAt(0);
  await expect(readLog(packed)).rejects.toThrow(/gzip data is damaged/);
});

test("a format that cannot do without its end names the cut", async () => {
  const file = await writeLog(new Frame(squares(99), { v: squares(99) }), { format: "parquet" });
  await expect(readLog(gzipSync(file).subarray(0, -50))).rejects.toThrow(/gzip data is cut off/);
});
