import { convertTime, dateAt, Log, Series } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readLog } from "./read";
import { writeLog } from "./write";

const FORMATS = ["csv", "parquet", "arrow", "arrow-stream"] as const;
const origin = "2024-01-31T23:59:59Z";

async function csv(...channels: Series[]) {
  const bytes = await writeLog(new Log(channels), { format: "csv", plain: true });
  return new TextDecoder().decode(bytes).trimEnd().split("\n");
}

test("channels on different clocks share rows, and a missing value is an empty cell", async () => {
  expect(
    await csv(
      new Series([0, 500, 1000], [1, NaN, 3], { name: "a", unit: "V", timescale: "ms", origin }),
      new Series([0, 0, 1], [1, 0, 7], {
        name: "mode",
        states: ["2D", "wet, cold"],
        origin: "2024-02-01T00:00:00Z",
        repeats: "keep",
      }),
      new Series([], [], { name: "none" }),
    ),
  ).toEqual([
    "time,a (V),mode,none",
    "2024-01-31T23:59:59.000,1,,",
    "2024-01-31T23:59:59.500,,,",
    '2024-02-01T00:00:00.000,3,"wet, cold",',
    "2024-02-01T00:00:00.000,,2D,",
    "2024-02-01T00:00:01.000,,7,",
  ]);
});

test("seconds have no rounding noise, at any size", async () => {
  const a = new Series([-0.3 + 0.1 * 3, 0.1 * 3], [1, 2], { name: "a" });
  const b = new Series([0, 300], [3, 4], { name: "b", timescale: "ms" });
  expect(await csv(a, b)).toEqual(["time (s),a,b", "0,1,3", "0.3,2,4"]);
  for (const time of [1.25e-12, 1700000000.000001, 4e18])
    expect((await csv(new Series([time], [1], { name: "a" })))[1]).toBe(`${time},1`);
});

test.each([
  [[0, 60], { origin }, "2024-02-01T00:00:59"],
  [[0, 1.7e9 + 0.1 - 1.7e9], { origin }, "2024-01-31T23:59:59.100"],
  [[0, 1], { origin, timescale: "ns" }, "2024-01-31T23:59:59.000000001"],
  [[0, 2.5e-7], { origin }, "2024-01-31T23:59:59.000000250"],
  [[0, 60000 + 1 / 24], { origin: "1858-11-17", timescale: "day" }, "2023-02-25T01:00:00"],
  [[0, 1], { origin: "2024-02-28", timescale: "day" }, "2024-02-29"],
  [[0, 0.5], { origin: "1969-12-31T23:59:58.75Z" }, "1969-12-31T23:59:59.250"],
] as const)("dates have the decimals that they need: %j", async (time, clock, last) => {
  expect((await csv(new Series([...time], [1, 2], { name: "a", ...clock })))[2]).toBe(`${last},2`);
});

test("no text is a formula, and names are distinct in any letter case", async () => {
  const named = ["Time", "a", "A", "A_2", "=1+1", "x\ny"].map(
    (name) => new Series([0], [-1], { name }),
  );
  const coded = new Series([0], [0], { name: "@c", states: ["x;=cmd"] });
  expect(await csv(...named, coded)).toEqual([
    "time (s),Time_2,a,A_3,A_2,'=1+1,x y,'@c",
    `0,-1,-1,-1,-1,-1,-1,"x;'=cmd"`,
  ]);
});

test("what cannot be a plain table is refused with a remedy", async () => {
  const time = Float64Array.from({ length: 40 }, (_, i) => i);
  const scattered = Array.from(
    { length: 4000 },
    (_, k) =>
      new Series(
        time.map((t) => t + k / 4000),
        time,
        { name: `c${k}` },
      ),
  );
  await expect(csv(...scattered)).rejects.toThrow(/160000 rows and 640 million empty.*resample/);
  await expect(csv(new Series([1e12], [1], { name: "a", origin }))).rejects.toThrow(/years 1 to/);
  const options = { format: "arrow", plain: true, layout: "long" } as const;
  await expect(writeLog(scattered[0], options)).rejects.toThrow(/always wide/);
});

const NAMES = [
  "time",
  "Time",
  "t",
  "timestamp",
  "date",
  "name",
  "id",
  "value",
  "unit",
  "a",
  "7",
  "year",
];

const channels = fc.uniqueArray(
  fc.record({
    name: fc.constantFrom(...NAMES),
    timescale: fc.constantFrom("us", "ms", "s"),
    unit: fc.constantFrom(undefined, "km/h", "°C"),
    isCoded: fc.boolean(),
    samples: fc.array(fc.tuple(fc.nat(30), fc.constantFrom(0, 1, 2, NaN)), { maxLength: 20 }),
  }),
  { minLength: 1, maxLength: 4, selector: ({ name }) => name },
);

function samplesOf(series: Series) {
  const ms = (t: number) =>
    series.origin === undefined
      ? Math.round(convertTime(t, series.timescale, "ms"))
      : Number(dateAt(series, t) / 1_000_000n);
  return [...series.values].flatMap((value, i) =>
    Number.isNaN(value) ? [] : [[ms(series.time[i]), series.states?.[value] ?? value]],
  );
}

test.each(FORMATS)("a plain %s file reads back with no options", (format) =>
  fc.assert(
    fc.asyncProperty(channels, fc.boolean(), async (drawn, isDated) => {
      const saved = drawn.map(({ samples, isCoded, unit, ...info }) => {
        const sorted = [[0, 1], [31, 0], ...samples].sort(([a], [b]) => a - b);
        return new Series(
          sorted.map(([tenths]) => convertTime(100 * tenths, "ms", info.timescale)),
          sorted.map(([, value]) => value),
          {
            ...info,
            ...(isCoded ? { states: ["dry", "wet", "ice"] } : { unit }),
            origin: isDated ? origin : undefined,
            repeats: "keep",
          },
        );
      });
      const read = await readLog(await writeLog(new Log(saved), { format, plain: true }));
      expect(read.channels.map(samplesOf)).toEqual(saved.map(samplesOf));
      expect(read.channels.map(({ unit }) => unit)).toEqual(saved.map(({ unit }) => unit));
      expect(read.channels.some(({ values }) => values.includes(NaN))).toBe(false);
    }),
    { seed: 20, numRuns: 100 },
  ),
);

test.each(FORMATS)(
  "a %s channel may be missing from a whole batch, or have no rows",
  async (format) => {
    const time = Float64Array.from({ length: 140_000 }, (_, i) => i);
    const late = new Series([139_000], [0], { name: "late", states: ["on"] });
    const log = new Log([new Series(time, time, { name: "a" }), late]);
    const read = await readLog(await writeLog(log, { format, plain: true }));
    expect(read.get("a").values.every((value, i) => value === i)).toBe(true);
    expect(samplesOf(read.get("late"))).toEqual([[139_000_000, "on"]]);
    const empty = await writeLog(new Series([], [], { name: "a", origin }), {
      format,
      plain: true,
    });
    expect((await readLog(empty)).names).toEqual(["a"]);
  },
);

test("CSV obeys the layout", async () => {
  const lines = async (log: Log, layout: "wide" | "long") =>
    new TextDecoder().decode(await writeLog(log, { format: "csv", layout }));
  const [a, b, c] = [[1], [], []].map((v, k) => new Series(v, v, { name: "abc"[k] }));
  expect(await lines(new Log([a]), "long")).toBe("time (s),channel,value,unit\n1,a,1,\n");
  expect(await lines(new Log([a, b, c]), "wide")).toBe("time (s),a,b,c\n1,1,,\n");
});
