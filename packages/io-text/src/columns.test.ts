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
