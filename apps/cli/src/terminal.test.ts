import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo, kymoIn } from "../test/kymo";
import { applyGlobs } from "./batch/globs";
import { formatTable } from "./table";
import { wrapWords } from "./text-width";

const LONG = "Powertrain.InverterRearLeft.MotorTemperatureWinding12345";
const WIDE = "車輪速度".repeat(6);
const TABLE = `time (s),${LONG} (degC),${WIDE} (km/h)\n0,1.23456,-98765.4\n1,2,\n2,3,4\n3,4,5\n`;
const SMALL = "time (s),a,b\n100,,1\n101,2,2\n102,3,3\n103,4,4\n";

const columnsOf = (line: string) => line.length + (line.match(/[車輪速度]/g)?.length ?? 0);
const json = async (...args: string[]) => JSON.parse((await kymo(...args, "--json")).stdout);

test.each([40, 60, 80, 120])(
  "%d columns hold every line, with each number whole",
  async (columns) => {
    const dir = scratch({ "a.csv": TABLE });
    for (const [command, ...rest] of [["info"], ["stats", "*"], ["diff", "-"]]) {
      const input = TABLE.replace("1.23456", "7");
      const { stdout } = await kymoIn({ columns, input }, command, `${dir}/a.csv`, ...rest);
      expect(
        Math.max(
          ...stdout
            .split("\n")
            .filter((line) => !line.includes(dir))
            .map(columnsOf),
        ),
      ).toBeLessThanOrEqual(columns);
      expect(stdout).toMatch(/ 1\.23456\s/);
    }
  },
);

test("a long name goes on in the next line, and wide characters take two columns", () => {
  const columns = [
    { title: "name", cell: (row: string) => row },
    { title: "n", cell: () => 123.5 },
  ];
  expect(formatTable(["Motor.RearLeftTemperature", "速度"], columns, 22).split("\n")).toEqual([
    "name                 n",
    "Motor.RearLeft   123.5",
    " Temperature",
    "速度             123.5",
  ]);
});

test("a pipe gets every column of a channel on one line", async () => {
  const { stdout } = await kymoIn({ input: TABLE }, "info", "-");
  expect(stdout).toMatch(
    new RegExp(`^${LONG} +degC +4 +0 +0.000 +3.000 +1.23456 +4 +[\\d.]+ +1 Hz$`, "m"),
  );
});

test("info gives dates, slow rates and one channel in the singular", async () => {
  const input = "date,rain\n2020-01-01,1\n2020-01-02,2\n2020-01-03,3\n";
  const { stdout } = await kymoIn({ input }, "info", "-");
  expect(stdout).toContain("1 channel,");
  expect(stdout).toMatch(/^rain .* 2020-01-01 +2020-01-03 .* every 24 h$/m);
});

test("info lists laps", async () => {
  const rows = Array.from({ length: 200 }, (_, t) => `${t},${1 + Math.floor(t / 60)}`);
  const dir = scratch({ "a.csv": `time (s),Lap Number\n${rows.join("\n")}\n` });
  const { laps } = await json("info", `${dir}/a.csv`);
  expect(laps.slice(1, 3)).toMatchObject([
    { number: 2, time: 60 },
    { number: 3, time: 60 },
  ]);
});

test("info takes files beside words, and goes on after a bad one", async () => {
  const dir = scratch({ "a.csv": SMALL, "b.csv": TABLE });
  const files = ["a", "missing", "b"].map((name) => `${dir}/${name}.csv`);
  const { code, stdout } = await kymo("info", ...files, "inverter", "--json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([
    { file: files[0], channels: [] },
    { file: files[1], error: expect.stringContaining("no such file") },
    { file: files[2], channels: [{ name: LONG }] },
  ]);
  for (const word of ["km/h", "Powertrain.Inverter", "/imu"])
    expect(await json("info", files[2], word)).toHaveProperty("channels");
});

test("stats takes wildcards and named formulas", async () => {
  const dir = scratch({ "a.csv": SMALL });
  expect((await json("stats", `${dir}/a.csv`, "?", "p = a*b")).channels).toMatchObject([
    { name: "a", max: 4 },
    { name: "b", max: 4 },
    { name: "p", max: 16 },
  ]);
});

test.each([
  [["--from", "start+2s"], 102],
  [["--from", "start+2"], 102],
  [["--from", "+102s"], 102],
  [["--from", "+102"], 102],
  [["--from", "0:01:42"], 102],
])("stats %j starts at %d s, though the channel starts after the log", async (flags, start) => {
  const dir = scratch({ "a.csv": SMALL });
  expect((await json("stats", `${dir}/a.csv`, "a", ...flags)).channels[0].start).toBe(start);
});

test("times of day cross midnight, but are not swapped in silence", async () => {
  const stamps = ["01 23:00", "01 23:30", "02 00:00", "02 00:30", "02 01:00"];
  const dir = scratch({
    "a.csv": `time,x\n${stamps.map((t, i) => `2020-01-${t},${i}\n`).join("")}`,
  });
  const args = (from: string, to: string) => [
    "stats",
    `${dir}/a.csv`,
    "x",
    "--from",
    from,
    "--to",
    to,
  ];
  expect((await json(...args("23:30", "00:30"))).channels).toMatchObject([{ min: 1, max: 3 }]);
  expect((await kymo(...args("00:45", "00:15"))).stderr).toContain(
    "--from 00:45 is after --to 00:15",
  );
});

test.each([
  [["diff", "-", "-"], "only one log"],
  [["laps", "-", "--plot", "-", "--json"], "both need the standard output"],
  [["stats", "-", "*", "--to", "14:30"], "the log has no dates"],
  [["batch", "-", "-o", "-"], "cannot use -"],
])("%j is bad usage", async (args, message) => {
  const result = await kymoIn({ input: TABLE }, ...args);
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("globs choose a batch's logs and leave the results of the others alone", async () => {
  const logs = scratch({ "a.csv": SMALL, "b.CSV": SMALL, "c.txt": SMALL });
  const out = scratch({});
  const paths = async (...flags: string[]) =>
    (await json("batch", logs, "-o", out, "--jobs", "1", ...flags)).logs.map(
      (log: { path: string }) => log.path,
    );
  expect(await paths("--include", "*.csv", "--exclude", "a*")).toEqual(["b.CSV"]);
  expect(await paths("--exclude", "*.csv")).toEqual(["c.txt"]);
  expect(readdirSync(out).filter((name) => name.startsWith("log="))).toHaveLength(2);
}, 60_000);

test.each([
  ["old", ["old/a.csv", "x/old/b.csv"]],
  ["./old/", ["old/a.csv"]],
  ["x/**/*.{csv,ld}", ["x/old/b.csv"]],
])("the glob %s fits %j", (glob, kept) => {
  expect(applyGlobs(["old.csv", "old/a.csv", "x/old/b.csv"], { include: [glob] }).kept).toEqual(
    kept,
  );
});

test("messages break between words in a terminal, and keep a number with its unit", () => {
  expect(wrapWords("warning: it took 12.5 s in all", 22)).toBe("warning: it took\n  12.5 s in all");
});
