import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

const file = (content) => `${scratch({ "log.csv": content })}/log.csv`;
const table = `time (ms),Pack V (V),I (A),holed,brief
0,360,10,1,5
100,360,10,1,5
1000,360,10,1,
2000,360,10,NaN,
3000,360,10,1,
`;
const json = async (content, ...args) =>
  JSON.parse((await kymo("stats", file(content), "--json", ...args)).stdout);

test("bounds are seconds on a clock in ms, and partial intervals count", async () => {
  expect(await json(table, '"Pack V" * I', "--from", "0.5", "--to", "2500ms")).toEqual({
    channels: [
      {
        name: '"Pack V" * I',
        unit: "W",
        count: 2,
        missing: 0,
        start: 0.5,
        end: 2.5,
        min: 3600,
        max: 3600,
        mean: 3600,
        deviation: 0,
        median: 3600,
        integral: 7200,
        integralUnit: "J",
      },
    ],
    warnings: [],
  });
});

test("the table gives a power's integral in Wh too", async () => {
  const { stdout } = await kymo("stats", file(table), `convert("Pack V" * I, "kW")`, "Pack V");
  expect(stdout).toMatch(/energy \(Wh\)\n.* 10\.8 +kJ +3\nPack V .* 1080 +V·s +-\n$/);
});

test("the formula sees the whole log before the range is taken", async () => {
  const { channels } = await json(table, "integral(I)", "--from", "2");
  expect(channels).toMatchObject([{ min: 20, max: 30 }]);
});

test("a range between two samples has a mean and an integral", async () => {
  const { channels } = await json("time,x\n0,0\n60,60\n", "x", "--from", "10", "--to", "0.5min");
  expect(channels).toMatchObject([{ count: 0, mean: 20, integral: 400 }]);
});

test("NaN left out and values held are warned of", async () => {
  const { channels, warnings } = await json(table, "holed", "brief * I", "I * nan");
  expect(channels.map((row) => row.integral)).toEqual([1, 150, null]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^holed: 2 s beside NaN/),
    expect.stringMatching(/brief spans only 0 s to 0.1 s/),
    expect.stringMatching(/^I \* nan: 3 s/),
  ]);
});

test.each([
  [["I", "--from", "36"], /no data from 36 s to the end; it spans 0 s to 3 s$/],
  [["brief", "--from", "1"], /it spans 0 s to 0.1 s/],
  [["I", "--from", "2", "--to", "1"], /--from 2 s is after --to 1 s/],
  [["I", "--to", "soon"], /Expected seconds/],
  [["I", "--to", "3 weeks"], /not a duration/],
  [["I", "--to", "2011-03-11"], /--to is a date/],
  [["I * hold"], /character 5 .*did you mean "holed"/],
  [[], /formula/],
])("bad usage %o exits 2 with one line", async (args, message) => {
  const { code, stdout, stderr } = await kymo("stats", file(table), ...args);
  expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([
    2,
    "",
    [expect.stringMatching(message)],
  ]);
});

test("--extremes gives the times of the minimum and maximum in seconds", async () => {
  const content = "time (ms),x\n0,9\n500,1\n1500,7\n2000,3\n";
  const { channels } = await json(content, "x", "--extremes", "--from", "0.1");
  expect(channels).toMatchObject([{ minTime: 0.5, maxTime: 1.5 }]);
});

test("a date in a range is read in the zone of the log's dates, unless it names its own", async () => {
  const local = "time,v\n2024-01-02 05:00,5\n2024-01-02 06:00,6\n2024-01-02 07:00,7\n";
  const least = async (from: string) =>
    (await json(local, "v", "--time-zone", "Europe/Berlin", "--from", from)).channels[0].min;
  expect([await least("2024-01-02T06:00"), await least("2024-01-02T06:00Z")]).toEqual([6, 7]);
});

test("a wildcard with a space that finds nothing is no formula", async () => {
  expect((await kymo("stats", file(table), "Wheel *")).stderr).toMatch(/no channel/);
});
