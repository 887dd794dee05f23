import fc from "fast-check";
import { expect, test } from "vitest";
import { parseText } from "../read";

test("the short cut reads rows as the general way does, which a padded cell forces", () => {
  const number = fc.stringMatching(/^-?\d{1,5}(\.\d{1,6})?$/);
  const cell = fc.oneof(
    { weight: 12, arbitrary: number },
    fc.constantFrom("", "on", "1e999", "2x"),
  );
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 60, size: "max" });
  const channels = fc.constantFrom(undefined, ["a"], ["c"]);
  fc.assert(
    fc.property(rows, channels, fc.constantFrom("\n", "\r\n", "\r"), (cells, channels, end) => {
      const read = (pad) =>
        parseText(`time,a,b,c${cells.map((row, i) => `${end}${pad}${i},${row}`).join("")}`, {
          channels,
          delimiter: ",",
        });
      expect(read("")).toEqual(read(" "));
    }),
  );
});
