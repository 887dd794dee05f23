import fc from "fast-check";
import { expect, test } from "vitest";
import { parseColumns } from "./columns";

test("rows keep their order, lines and text", () => {
  const table = parseColumns("site day  x\r\n\r\n# note\nPOTS   2 -1.5\nPOTS 1 12abc\nPOTS 3");
  expect(table.numbers.map(String)).toEqual(["NaN,NaN,NaN,NaN", "NaN,2,1,3", "NaN,-1.5,NaN,NaN"]);
  expect([table.lines.join(), table.widths.join()]).toEqual(["1,4,5,6", "3,3,3,2"]);
  expect([table.text(0, 2), table.text(2, 2), table.text(3, 2)]).toEqual(["x", "12abc", ""]);
  expect(table.isUnterminated).toBe(true);
});

test("delimiter, decimal mark and encoding are recognised", () => {
  const table = parseColumns(Buffer.from("\ufeffa;b\n0,5;12,75\n", "utf16le"));
  expect(table.numbers.map((column) => column[1])).toEqual([0.5, 12.75]);
  expect(table.isUnterminated).toBe(false);
  expect(parseColumns("").numbers).toEqual([]);
});

test("rows lined up with spaces give the cells that Number gives, whatever their neighbours", () => {
  const cell = fc.oneof(
    { weight: 12, arbitrary: fc.stringMatching(/^-?\d{1,10}(\.\d{1,10})?$/) },
    fc.constantFrom("POTS", "12abc", "-", "1e3", ".5", "5.", "-0.0", "1.2.3", "Müller"),
  );
  const rows = fc.array(fc.array(cell, { minLength: 3, maxLength: 4 }), { minLength: 1 });
  const end = fc.constantFrom("\n", "\r\n", "  \n", "\r");
  fc.assert(
    fc.property(rows, end, (cells, lineEnd) => {
      const text = cells.map((row) => ` ${row.join("  ")}${lineEnd}`).join("");
      const table = parseColumns(text, { delimiter: " ", decimal: ".", skip: [1] });
      expect([...table.widths]).toEqual(cells.map((row) => row.length));
      table.numbers.forEach((column, k) => {
        expect([...column]).toEqual(k === 1 ? [] : cells.map((row) => Number(row[k])));
      });
      expect(cells.map((_, row) => table.text(row, 1))).toEqual(cells.map((row) => row[1]));
    }),
  );
});

test("runs start where a column's text changes", () => {
  const table = parseColumns("AB 1\nAB 2\n AB 2\nABC 2\nAB 22\nAB\n", { delimiter: " " });
  expect(table.runs(0)).toEqual([0, 3, 4]);
  expect(table.runs(1)).toEqual([0, 1, 4, 5]);
});
