import { readFileSync } from "node:fs";
import { Frame, Log, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { parseText, readText } from "../read";
import { writeCsv } from "./csv";

const textOf = (data) => Buffer.concat([...writeCsv(data)]).toString();
const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

const clock = { timescale: "ns", origin: 1_700_000_000_000_000_001n, repeats: "keep" };
const CHANNELS = [
  new Series([0, 99, 99], [-0, Number.NaN, -Infinity], { ...clock, name: "speed", unit: "km/h" }),
  new Series([0, 99, 99], [1, 0, 1], { ...clock, name: "=1+1", states: ["off", "on"], id: 7 }),
  new Series([], [], { ...clock, name: "oil", unit: "°C", label: 'Oil, "hot"' }),
];
const SLOW = new Series([0.5], [0.1], { name: "slow" });

test.each([
  ["written-wide-v1.csv", CHANNELS],
  ["written-long-v1.csv", [...CHANNELS, SLOW]],
])("%s stays readable", (name, channels) => {
  expect(parseText(fixture(name), { strict: true }).channels).toEqual(channels);
});

test("ordinary data gives an ordinary table", () => {
  const gear = { values: [0, 1], states: ["idle", "run"] };
  const frame = new Frame(
    [0, 20],
    { v: { values: [1.5, Number.NaN], unit: "m/s" }, gear },
    { timescale: "ms" },
  );
  expect(textOf(frame)).toBe("time (ms),v (m/s),gear\n0,1.5,idle\n20,NaN,run\n");
  expect(textOf(new Series([1], [2], { origin: "2024-01-31" }))).toBe(
    "time (s since 2024-01-31T00:00:00Z),value\n1,2\n",
  );
  expect(textOf(new Log([SLOW, new Series([1, 2], [3, 4], { name: "b", unit: "m" })]))).toBe(
    "time (s),channel,value,unit\n0.5,slow,0.1,\n1,b,3,m\n2,b,4,m\n",
  );
});

const AWKWARD = [
  ..."=1+1|@x|-x|+1|a (b)|a [b]|time|t|date|name|value|unit|kymo|id|s|NaN|true|1|1,5|12:30|2024-01-31|#a|a#2|__proto__".split(
    "|",
  ),
  ...[
    "",
    " a",
    "a\r\nb",
    'a"b',
    "a,b",
    "a;=1",
    "a\t=1",
    "'a",
    "e\u0301",
    "\ud800",
    "\ufeffa",
    "sep=;",
  ],
  ...[
    '{"kymo":1}',
    'x {"kymo":2',
    "[header]",
    "Jan 1 2020",
    "a （b）",
    "\u037e",
    "°C",
    "x",
    "y",
    "idle",
  ],
];
const text = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string(),
  fc.string({ unit: "binary" }),
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const stamp = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(-0, 0, 1, 2, 1.7e9, 1.7e12, 2 ** 32 - 1),
);
const axis = fc.record({
  time: fc.array(stamp, { maxLength: 5 }).map((t) => t.sort((a, b) => a - b)),
  timescale: fc.constantFrom("s", "s", "ms", "ns", "day"),
  origin: maybe(fc.bigInt(-(10n ** 21n), 10n ** 21n)),
});
const channel = fc.record({
  name: text,
  unit: maybe(text),
  extra: maybe(
    fc.record({
      label: maybe(text),
      id: maybe(fc.integer()),
      states: maybe(fc.array(text, { maxLength: 3 })),
    }),
  ),
  values: fc.array(fc.oneof(fc.double(), fc.nat(2)), { minLength: 5, maxLength: 5 }),
  length: fc.constantFrom(5, 5, 5, 5, 2, 0),
  ownAxis: fc.oneof({ weight: 9, arbitrary: fc.constant(undefined) }, axis),
});
const logs = fc.tuple(axis, fc.uniqueArray(channel, { selector: (c) => c.name, maxLength: 4 })).map(
  ([shared, channels]) =>
    new Log(
      channels.map(({ name, unit, extra, values, length, ownAxis }) => {
        const { time: all, ...rest } = ownAxis ?? shared;
        const time = all.slice(0, length);
        return new Series(time, values.slice(0, time.length), {
          ...rest,
          ...extra,
          name,
          unit,
          repeats: "keep",
        });
      }),
    ),
);

test("any log reads back equal, without a warning, and no cell is a formula", () => {
  fc.assert(
    fc.property(logs, (log) => {
      const csv = textOf(log);
      expect(parseText(csv, { strict: true }).channels, csv).toEqual(log.channels);
      const cells = csv.match(/"(?:[^"]|"")*"|[^,\n]+/g);
      const isRisky = (cell) =>
        /^"?\s*[-+=@]|[;\t\r]/.test(cell) && !/^-(inf|[\d.e+-]+)$/.test(cell);
      expect(cells.filter(isRisky)).toEqual([]);
    }),
    { numRuns: 1500 },
  );
});

test("a long log comes in small chunks, and a channel of it is found by id", async () => {
  const time = Float64Array.from({ length: 70_000 }, (_, i) => i / 3);
  const fast = new Series(time, time, { name: "@fast", id: 1 });
  const chunks = writeCsv(new Log([SLOW, fast]));
  expect(Math.max(...[...chunks].map(({ length }) => length))).toBeLessThan(2 ** 18);
  const { channels } = await readText(chunks, { channels: [1] });
  expect(channels.map(({ name }) => name)).toEqual(["@fast"]);
  expect(Buffer.compare(Buffer.from(channels[0].values.buffer), Buffer.from(time.buffer))).toBe(0);
});

test("a later version, a damaged note and other data are refused", () => {
  expectError(() => parseText('t,"a {""kymo"":2}"\n0,1\n'), "unsupported-format", /version 2/);
  expectError(() => parseText('t,"a {""kymo"":1,"\n0,1\n'), "corrupt-file", /damaged/);
  expectError(() => writeCsv([1, 2]), "invalid-data", /Series/);
});
