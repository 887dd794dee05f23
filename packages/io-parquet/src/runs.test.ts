import { expect, test } from "vitest";
import { cursorOn } from "./cursor";
import { readRuns } from "./runs";

test("packed integers of every width are read", () => {
  for (let width = 1; width < 32; width++) {
    const integers = Array.from(
      { length: 24 },
      (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> (32 - width),
    );
    const bits = integers.reduceRight((sum, x) => (sum << BigInt(width)) | BigInt(x), 0n);
    const bytes = Array.from({ length: 3 * width }, (_, k) =>
      Number((bits >> BigInt(8 * k)) & 255n),
    );
    // Whole words are read only where more bytes follow.
    for (const after of [[], [255, 255, 255, 255]]) {
      const cursor = cursorOn(Uint8Array.of(7, ...bytes, ...after));
      expect([...readRuns(cursor, width, 24)]).toEqual(integers);
    }
  }
});
