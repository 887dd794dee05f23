import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { parseText } from "../read";

const warned = (log) => log.warnings.map(({ code, lines }) => [code, ...lines]);
const samples = (series) => [[...series.time], [...series.values]];

test("names split from units, and dense columns share their times", () => {
  const log = parseText("Speed (km/h),time_ms,Flux [W/m2],cell[3],__proto__\n1,0,2,3,4\n5,9,6,7,8");
  expect(log).toMatchObject({ format: "csv", warnings: [] });
  expect(log.channels.map((c) => [c.name, c.unit, c.timescale, ...c.values])).toEqual([
    ["Speed", "km/h", "ms", 1, 5],
    ["Flux", "W/m2", "ms", 2, 6],
    ["cell[3]", undefined, "ms", 3, 7],
    ["__proto__", undefined, "ms", 4, 8],
  ]);
  expect(log.get("Speed").time).toBe(log.get("__proto__").time);
});

test("an AiM export gives metadata, units and quoted cells", () => {
  const log = parseText(
    '"Format","AiM CSV File"\n"Comment","wet, ""cold""\n2nd try"\n"Time","4:25 AM"\n\n"Time","P (front)","N"\n"s","bar"," "\n\n"0.0","1.5","7"\n',
  );
  expect(log).toMatchObject({ format: "aim", warnings: [] });
  expect(log.metadata).toMatchObject({ Comment: 'wet, "cold"\n2nd try', Time: "4:25 AM" });
  expect(log.channels.map((c) => [c.name, c.unit, ...c.values])).toEqual([
    ["P (front)", "bar", 1.5],
    ["N", undefined, 7],
  ]);
});

test("a MoTeC export has two keys on a line of metadata", () => {
  const log = parseText(
    '"Format","MoTeC CSV File"\r\n"Sample Rate","60","Hz",,"End Time","2","s"\r\n\r\n"Time","v"\r\n"s","m/s"\r\n"0","1"',
  );
  expect(log).toMatchObject({ format: "motec", warnings: [] });
  expect(log.metadata).toMatchObject({ "Sample Rate": "60 Hz", "End Time": "2 s" });
});

test("an empty cell is no sample, and no column is dropped", () => {
  const log = parseText("t,a,b,c\n0,1,,\n2,2,5,\n1,3,6,\n3,,NaN,\n");
  expect(log.channels.flatMap(samples)).toEqual([
    [0, 1, 2],
    [1, 3, 2],
    [1, 2, 3],
    [6, 5, Number.NaN],
    [],
    [],
  ]);
});

test("a sparse column keeps its times across blocks", () => {
  const has = (i) => i < 90_000 || i % 7 === 0;
  const rows = Array.from({ length: 200_000 }, (_, i) => i);
  const log = parseText(`t,a,b\n${rows.map((i) => `${i},${has(i) ? i : ""},1\n`).join("")}`);
  const expected = rows.filter(has).join();
  expect(samples(log.get("a")).map((numbers) => numbers.join() === expected)).toEqual([true, true]);
});

test("words are values, and other text is NaN with its line", () => {
  const cells = ["NAN", "NaN", "inf", "-inf", "true", "FALSE", "12abc", '"1"2'];
  const log = parseText(`t,v\n${cells.map((cell, i) => `${i},${cell}\n`).join("")}`);
  expect(log.get("v").values.join()).toBe("NaN,NaN,Infinity,-Infinity,1,0,NaN,NaN");
  expect(warned(log)).toEqual([["bad-number", 8, 9]]);
});

test.each([
  ["1,3", "cut-off-line", [1.25]],
  ['1,3,"4.', "cut-off-line", [1.25]],
  ["1,3,4.", "unterminated-line", [1.25, 4]],
  ["1,3\n", "short-row", [1.25]],
  ["1,3,4,5\n", "bad-row", [1.25]],
  ["x,3,4\n", "bad-row", [1.25]],
])("the last line %j is a %s", (line, code, values) => {
  const log = parseText(`t,a,b\n0,1,1.25\n${line}`);
  expect([...log.get("b").values]).toEqual(values);
  expect(warned(log)).toEqual([[code, 3]]);
});

test("columns with one name are all kept", () => {
  const log = parseText("t,a,a,a#3\n0,1,2,3\n");
  expect(log.channels.map((c) => [c.name, ...c.values]).join(" ")).toBe("a,1 a#3#3,2 a#3,3");
  expect(warned(log)).toEqual([["duplicate-name", 1]]);
});

test("neither tonnes nor a temperature are taken for time", () => {
  expect(parseText("time,mass\ns,t\n0,5\n").get("mass").unit).toBe("t");
  expect(samples(parseText("seconds,T\n0,5\n").get("T"))).toEqual([[0], [5]]);
});

test("the time column is assumed with a warning, or set", () => {
  expect(warned(parseText("x,y\n1,2\n"))).toEqual([["assumed-time-column", 1]]);
  const log = parseText("x,y\n1,2\n", { timeColumn: "y", timescale: "ms" });
  expect(log.get("x")).toMatchObject({ time: Float64Array.of(2), timescale: "ms" });
  expectError(() => parseText("x,y\n1,2\n", { timeColumn: "z" }), "unknown-channel", /"z"/);
});

test.each([
  ["", "unknown-format", /empty/],
  ["Format,AiM CSV File\nTime,4:25 AM\n", "unknown-format", /no row of names/],
  ["0,1\n1,2\n", "unknown-format", /no header/],
  ['t,"v\n0,1\n', "unknown-format", /quote on line 1/],
  ["t;v\n0,5;12,75\n", "unsupported-format", /semicolons/],
  ["t,v\r0,1\r", "unsupported-format", /CR alone/],
  ["t\0,\0v\0", "unsupported-format", /UTF-16/],
  ["time,v\n2024-01-01,1\n", "unsupported-format", /dates.*line 2/],
  ["time,name,value\n0,a,1\n", "unsupported-format", /row for each sample/],
  ["time (ns),v\n1700000000000000001,1\n", "unsupported-format", /float64/],
  ["time,v\n1700000000000,1\n", "ambiguous-input", /set timescale/],
  ["time (ticks),v\n1,1\n", "ambiguous-input", /"ticks"/],
])("%j is refused by name", (text, code, message) => {
  expectError(() => parseText(text), code, message);
});
