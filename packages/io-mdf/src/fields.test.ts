import { viewOf } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readField } from "./fields";

test("a field of any width, offset and byte order equals the same bits of a bigint", () => {
  const fields = fc.record({
    type: fc.constantFrom("signed", "unsigned", "float"),
    byteOffset: fc.nat(3),
    bitOffset: fc.nat(7),
    bitCount: fc.noBias(fc.integer({ min: 1, max: 64 })),
    isBigEndian: fc.boolean(),
  });
  const records = fc.noBias(fc.uint8Array({ minLength: 24, maxLength: 24 }));
  const property = fc.property(fields, records, (drawn, bytes) => {
    const { type, byteOffset, bitOffset, isBigEndian } = drawn;
    const bitCount = type === "float" ? 32 << (drawn.bitCount % 2) : drawn.bitCount;
    const own = [...bytes.subarray(byteOffset, byteOffset + Math.ceil((bitOffset + bitCount) / 8))];
    const bits =
      (isBigEndian ? own : own.reverse()).reduce((sum, byte) => sum * 256n + BigInt(byte), 0n) >>
      BigInt(bitOffset);
    const integer =
      type === "signed" ? BigInt.asIntN(bitCount, bits) : BigInt.asUintN(bitCount, bits);
    const [float] = new (bitCount === 32 ? Float32Array : Float64Array)(
      BigUint64Array.of(integer).buffer,
    );
    const out = new Float64Array(1);
    readField(
      { bytes, view: viewOf(bytes), starts: Int32Array.of(0), first: 0 },
      { ...drawn, bitCount },
      out,
    );
    expect(out[0]).toBe(type === "float" ? float : Number(integer));
  });
  fc.assert(property, { numRuns: 2000 });
});
