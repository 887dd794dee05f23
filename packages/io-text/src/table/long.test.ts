import { expect, test } from "vitest";
import { parseText } from "../read";

const listed = (log) =>
  log.channels.map((c) => `${c.name} [${c.unit ?? ""}] ${c.time} = ${c.values}`);
const warned = (log) => log.warnings.map(({ code, lines }) => [code, ...lines]);

test("rows are sorted out by name, in any order of columns", () => {
  const log = parseText("Signal,Value,Time,Unit\na,1,0,m\nb,on,0,\na,12abc,1,\nb,off,2,\nc,,3,V\n");
  expect(listed(log)).toEqual(["a [m] 0,1 = 1,NaN", "b [] 0,2 = 0,1", "c [V]  = "]);
  expect(log.get("b").states).toEqual(["on", "off"]);
  expect([log.format, warned(log)]).toEqual(["long", [["bad-number", 4]]]);
});

test("a name whose unit changes gives two channels", () => {
  const text = "t,name,value,unit\n0,v,1,\n1,v,2,km/h\n2,v,3,mph\n3,v,4,km/h\n";
  expect(listed(parseText(text))).toEqual(["v [km/h] 0,1,3 = 1,2,4", "v#2 [mph] 2 = 3"]);
  expect(warned(parseText(text))).toEqual([["duplicate-name", 4]]);
  expect(listed(parseText(text, { channels: ["v#2"] }))).toEqual(["v#2 [mph] 2 = 3"]);
});

test("rows grouped by channel are neither a restart nor a wrap", () => {
  const log = parseText("t (us),name,value\n0,a,1\n4294967000,a,2\n0,b,3\n1,b,4\n", {
    strict: true,
  });
  expect([...log.get("b").time]).toEqual([0, 1]);
});

test("layout overrides the names of the columns", () => {
  const text = "t,what,x\n0,a (m),1\n1,b,2\n";
  expect(listed(parseText(text, { layout: "long" }))).toEqual(["a [m] 0 = 1", "b [] 1 = 2"]);
  expect(parseText("t,name,value\n0,a,1\n", { layout: "wide" }).names).toEqual(["name", "value"]);
  expect(warned(parseText("t,name,value,x\n0,a,1,2\n"))).toEqual([["skipped-column", 1]]);
});

test.each([
  ["long", "time (ms),id,value\n"],
  ["per", "PER Log: x\nValue 0: 0\nValue 1: 1\nValue 2: 2\n"],
])("a chosen channel of a %s log gets the clock repair of the whole", (_, header) => {
  const row = (i) => `${i % 50_000},${i % 1000 === 7 ? 2 : i % 2},${i % 9000 === 7 ? "NaN" : i}\n`;
  const text = header + Array.from({ length: 70_000 }, (_, i) => row(i)).join("");
  const log = parseText(text, { channels: (name) => name === "2" });
  const rows = Array.from({ length: 70 }, (_, k) => 1000 * k + 7);
  expect(log.channels.map((c) => [...c.time])).toEqual([rows]);
  expect([...log.get("2").values]).toEqual(rows.map((i) => (i % 9000 === 7 ? Number.NaN : i)));
  expect(log.get("2").values.buffer.byteLength).toBe(70 * 8);
});
