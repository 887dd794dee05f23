import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

const dated = `time,rain (mm)
2024-06-01 23:00,1
2024-06-02 00:00,2
2024-06-02 23:30,4
2024-06-04 01:00,8
`;
const undated = "time (s),a,b\n0,1,\n1,2,5\n2,,6\n";

async function convert(table, flags) {
  const folder = scratch({ "in.csv": table });
  const result = await kymo("convert", `${folder}/in.csv`, `${folder}/out.csv`, ...flags);
  const text = result.code === 0 ? readFileSync(`${folder}/out.csv`, "utf8") : "";
  return { ...result, lines: text.trim().split("\n") };
}

test("days are in UTC by default, with five figures", async () => {
  const { lines, stderr } = await convert(dated, ["--every", "day"]);
  expect(lines).toEqual([
    "time,rain_mean (mm),rain_min (mm),rain_max (mm),rain_sum (mm),rain_count",
    "2024-06-01,1,1,1,1,1",
    "2024-06-02,3,2,4,6,2",
    "2024-06-03,,,,,0",
    "2024-06-04,8,8,8,8,1",
  ]);
  expect(stderr).toContain("in UTC");
});

test.each([
  ["--time-zone", ["6", "", "8"]],
  ["--period-zone", ["3", "4", "8"]],
])("with %s, days, dates and --from are local", async (flag, sums) => {
  const flags = ["--every", "1day", "--figures", "sum", "--from", "2024-06-02"];
  const { lines } = await convert(dated, [...flags, flag, "Europe/Berlin"]);
  expect(lines).toEqual([
    "time,period,rain_sum (mm)",
    ...sums.map((sum, i) => `2024-06-0${i + 2},2024-06-0${i + 2},${sum}`),
  ]);
});

test("a formula of time alone has the times of every channel", async () => {
  const flags = ["--channels", "late = time >= 1", "--every", "1min", "--figures", "sum,count"];
  expect((await convert(undated, flags)).lines[1]).toBe("0,2,3");
});

test.each([
  ["--every 1m", /--every is "1m"/],
  ["--every month", /no dates.*--every/],
  ["--every 1h --figures average", /--figures.*mean/],
  ["--every 1h --period-zone Mars", /--period-zone/],
  ["--every 1h --period-zone Asia/Tokyo", /leave out --period-zone/],
  ["--figures sum", /needs --every/],
])("%s is refused", async (flags, message) => {
  expect(await convert(undated, flags.split(" "))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
