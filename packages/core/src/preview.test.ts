import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Frame, Log, Series } from "./index";

const time = Array.from({ length: 100 }, (_, i) => i);
const speed = new Series(
  time,
  time.map((t) => t / 4),
  { name: "speed", unit: "m/s" },
);
const shown = (data) => data[Symbol.for("Jupyter.display")]()["text/html"];

test("a long series prints its first and last samples", () => {
  expect(inspect(speed).split("\n")).toEqual([
    "Series speed: 100 samples, 0 to 99 s; 0 to 24.75 m/s",
    "  time (s)  speed (m/s)",
    "         0            0",
    "         1         0.25",
    "         2          0.5",
    "         …            …",
    "        97        24.25",
    "        98         24.5",
    "        99        24.75",
  ]);
});

test("inside another object, and as a string, it is one line", () => {
  expect(inspect([speed])).toBe(`[ ${speed} ]`);
  expect(String(speed)).not.toContain("\n");
});

test("dates print as dates and states as text", () => {
  const gear = new Series([86400.1], [1], { origin: "2026-01-01", states: ["N", "D"] });
  expect(inspect(gear)).toMatch(/2026-01-02T00:00:00.1Z +D$/);
  expect(inspect(Log.from(gear))).toMatch(/value: 1 sample.*\n {4}D$/);
  expect(inspect(new Series([1e300], [1], { origin: 0n }))).toContain("time (s)");
});

test("a wide frame prints the columns that fit", () => {
  const wide = new Frame(time, Object.fromEntries(time.map((k) => [`column${k}`, time])));
  for (const line of inspect(wide).split("\n")) expect(line.length).toBeLessThanOrEqual(80);
  expect(inspect(wide)).toMatch(/time \(s\) +column0.*…\n/);
});

test("a notebook gets rows for shared times, and otherwise a line for each channel", () => {
  expect(shown(new Log([speed]))).toContain("<tr><td>99</td><td>24.75</td></tr>");
  const mixed = new Log([speed, speed.head(2).withInfo({ name: "short" })]);
  expect(shown(mixed)).toMatch(/<td>short<\/td>.*<td>0, 0.25<\/td>/);
});

test("users' text stays text in HTML", () => {
  const bad = "<img src=x>";
  const series = new Series([0], [0], { name: bad, unit: bad, label: bad, states: [bad] });
  const logs = [new Log([series], { format: bad }), new Log([series, speed])];
  for (const data of [series, new Frame([0], [series]), ...logs]) {
    expect(shown(data)).toContain("&#60;img");
    expect(shown(data)).not.toContain("<img");
  }
});
