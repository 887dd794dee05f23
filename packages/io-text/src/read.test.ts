import { KymoError } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { parseText, readText } from "./read";

const FILES = [
  "PER Log: x v2.0\r\nValue Temp °C (t): 1\r\n0,1,1.5\r\n9,2,1e-3\r\n7,1,x\r\n5,1,2\r\n11,1",
  '\ufeff"Format","AiM CSV File"\n"Note","a\nb"\n\n"Time","T","v"\n"s","°C",""\n"0","1",""\n"1","2","3"',
].map((text) => new TextEncoder().encode(text));

function* reusedBuffer(bytes, sizes) {
  const buffer = new Uint8Array(64);
  for (let at = 0, k = 0; at < bytes.length; k++) {
    const piece = bytes.subarray(at, at + sizes[k % sizes.length]);
    buffer.fill(0).set(piece);
    at += piece.length;
    yield buffer.subarray(0, piece.length);
  }
  buffer.fill(0);
}

test("any chunking through one reused buffer gives the same log", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 64 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FILES), sizes, async (bytes, chunks) => {
      expect(await readText(reusedBuffer(bytes, chunks))).toEqual(parseText(bytes));
    }),
  );
});

test("text, bytes, blobs and streams give the same log", async () => {
  const blob = new Blob([FILES[0]]);
  for (const source of [await blob.text(), Buffer.from(FILES[0]), blob, blob.stream()]) {
    expect(await readText(source)).toEqual(parseText(FILES[0]));
  }
  await expect(readText(42)).rejects.toMatchObject({ code: "invalid-data" });
});

test("cut or corrupted input gives a log or a KymoError", () => {
  const edits = fc.array(fc.tuple(fc.nat(90), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...FILES), edits, fc.nat(110), (file, changes, length) => {
      const bytes = file.slice(0, length);
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        return parseText(bytes).kind === "log";
      } catch (error) {
        return error instanceof KymoError;
      }
    }),
    { numRuns: 1000 },
  );
});

test("a header that is not UTF-8 is read as Windows-1252, with a warning", () => {
  const log = parseText(Buffer.from("time,Oil (°C)\n0,1\n", "latin1"));
  expect(log.get("Oil").unit).toBe("°C");
  expect(log.warnings).toMatchObject([{ code: "assumed-encoding", lines: [1] }]);
});

test("a line without end is refused at the limit", () => {
  expectError(() => parseText(new Uint8Array(17 * 2 ** 20)), "limit-exceeded", /16 MiB/);
});
