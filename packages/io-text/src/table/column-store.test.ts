import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnStore, joinPieces } from "./column-store";

test("joins the same values whatever length was reserved", () => {
  const pieces = fc.array(fc.float64Array({ minLength: 1 }), { maxLength: 6 });
  fc.assert(
    fc.property(pieces, pieces, fc.nat(80), (own, later, length) => {
      const store = new ColumnStore();
      store.reserve(length);
      const joined = joinPieces([...own.map((piece) => store.keep(piece)), ...later]);
      expect([...joined]).toEqual([...own, ...later].flatMap((piece) => [...piece]));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("readying the pages of a long reserve spoils no value", () => {
  const store = new ColumnStore();
  store.reserve(10_500);
  const values = Float64Array.from({ length: 10_000 }, (_, i) => i + 1);
  const own = Array.from({ length: 50 }, (_, k) =>
    store.keep(values.slice(100 * k, 100 * k + 100)),
  );
  expect(joinPieces([...own, values.slice(5000)])).toEqual(values);
});

test.each([
  [11, true],
  [9, false],
  [100, false],
])("a reserve of %i for ten values becomes the column: %s", (length, isReused) => {
  const store = new ColumnStore();
  store.reserve(length);
  const first = store.keep(new Float64Array(4));
  expect(joinPieces([first, new Float64Array(6)]).buffer === first.buffer).toBe(isReused);
});
