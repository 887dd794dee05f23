import { Log, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseText } from "../read";
import { writeCsv } from "../write/csv";

const samples = (log) =>
  Object.fromEntries(log.channels.map((c) => [c.name, `${c.time.join()} ${c.values.join()}`]));

test.each([
  "Time,a,Time,b",
  "X_Value,a,X_Value,b",
  "time_a,a,time_b,b",
  "a time (s),a,b time (s),b",
  "t1,a,t2,b",
  "Time,a,Time.1,b",
  "time_imu,a,time_baro,b",
  "time (s),a,time (s),b",
])("%s gives each channel its own times, however long", (names) => {
  const log = parseText(`${names}\n0,1,0.5,7\n1,2,2.5,8\n,,4.5,9\n`);
  expect(samples(log)).toEqual({ a: "0,1 1,2", b: "0.5,2.5,4.5 7,8,9" });
  expect(log.warnings).toEqual([]);
});

test("times may follow their channels, or be matched to them by name", () => {
  const expected = { a: "0,1 1,2", b: "0.5,2.5 7,8" };
  expect(samples(parseText("a,Time,b,Time\n1,0,7,0.5\n2,1,8,2.5\n"))).toEqual(expected);
  expect(samples(parseText("time_a,time_b,a,b\n0,0.5,1,7\n1,2.5,2,8\n"))).toEqual(expected);
});

test.each([
  "Time,a,UTC Time,b",
  "Time,a,Lap Time,Lap",
  "Time,a,time_gps,b",
  "time,a,timestamp,b",
  "time,t1,t2,b",
  "time (s),a,Time,b",
  "time (s),a,time,b",
  "time (s since 2024-01-01T00:00:00Z),a,Time_2 (s),b",
  "time (ms),a,time_b,b",
])("the other columns of %s are channels", (names) => {
  const log = parseText(`${names}\n0,1,5,7\n1,2,6,8\n`);
  expect(log.channels.map(({ time }) => time.join())).toEqual(["0,1", "0,1", "0,1"]);
});

test("a second column of a like name that falls is a channel", () => {
  const log = parseText("time,a,Time,b\n0,1,5,7\n1,2,0,8\n");
  expect(samples(log)).toEqual({ a: "0,1 1,2", Time: "0,1 5,0", b: "0,1 7,8" });
});

test.each(["time", "Time", "time2"])("a saved channel named %s is no time column", (name) => {
  const channels = ["a", name, "b"].map((name) => new Series([0, 1], [5, 6], { name, unit: "s" }));
  for (const plain of [false, true]) {
    const log = parseText(Buffer.concat([...writeCsv(new Log(channels), { plain })]));
    expect(Object.values(samples(log))).toEqual(["0,1 5,6", "0,1 5,6", "0,1 5,6"]);
  }
});

test("dated groups share an origin", () => {
  const log = parseText("Time,a,Time,b\n2024-01-01 00:00:00,1,2024-01-02 00:00:05,2\n");
  expect(samples(log)).toEqual({ a: "0 1", b: "86405 2" });
  expect(log.get("b").origin).toBe(log.get("a").origin);
});

test("a value without a time is reported, and the rest of its row is kept", () => {
  const log = parseText("Time,a,Time,b\n0,1,0,7\n1,2,?,8\n2,3\n");
  expect(samples(log)).toEqual({ a: "0,1,2 1,2,3", b: "0 7" });
  expect(log.warnings).toMatchObject([{ code: "missing-time", lines: [3] }]);
});

test("any channels side by side read back, with gaps", () => {
  const channel = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.option(fc.nat(99))), {
    minLength: 1,
  });
  const property = fc.property(fc.array(channel, { minLength: 2, maxLength: 4 }), (steps) => {
    const all = steps.map((own) => own.map(([step, value], i) => [10 * i + step, value]));
    const rows = Array.from({ length: Math.max(...all.map((own) => own.length)) }, (_, i) =>
      all.flatMap((own) => own[i] ?? ["", ""]).join(),
    );
    const log = parseText(`${all.map((_, k) => `Time (s),c${k}`)}\n${rows.join("\n")}\n`);
    expect(log.channels.map((c) => Array.from(c.time, (t, i) => [t, c.values[i]]))).toEqual(
      all.map((own) => own.filter(([, value]) => value !== null)),
    );
  });
  fc.assert(property, { seed: 1 });
});
