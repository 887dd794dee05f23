import { viewOf } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scanNumber } from "./number";
import { scanShortNumber } from "./words";

test("scanShortNumber stops where scanNumber does, with the value that Number gives", () => {
  const number = fc.stringMatching(/^[-+]?\d{0,5}(\.\d{0,12})?(e-?\d{0,2})?[,:/x.é]?$/);
  fc.assert(
    fc.property(number, fc.constantFrom("\n", "\n1234567890\n"), (text, rest) => {
      const bytes = new TextEncoder().encode(text + rest);
      const out = new Float64Array(2);
      const end = scanShortNumber(bytes, viewOf(bytes), 0, out, 0, 46);
      expect(end).toBe(scanNumber(bytes, 0, out, 1));
      if (end > 0) expect(out[0]).toBe(Number(text.slice(0, end)));
    }),
    { numRuns: 3000 },
  );
});
