import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLog } from "./index";

const fixture = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
const dbc = Buffer.from('BO_ 1 M: 1 X\n SG_ v : 0|8@1+ (1,0) [0|0] "" X\n');

/** An MDF 4 file whose header, the block at byte 64 with six links, has the flag for local time. */
const localMdf = Buffer.from(fixture("io-mdf/fixtures/plain.mf4"));
localMdf[64 + 24 + 48 + 12] = 1;

test.each<[string, string | Uint8Array, number]>([
  ["AiM", fixture("io-aim/fixtures/simulated.xrk"), 9],
  ["MDF 2", fixture("io-mdf/fixtures/v2.mdf"), 9],
  ["MDF 4 in local time", localMdf, 9],
  ["ASC", "date Wed Dec 6 03:06:13.191 pm 2017\nbase hex\n0.1 1 1 Rx d 1 0A\n", 9],
  ["candump with dates", "(2020-12-19 23:59:59.500000) can0 001 [1] 0A\n", 9],
  ["a CAN table with dates", "time,id,data\n2020-12-19 23:59:59.5,0x1,0A\n", 9],
  ["MDF 3, which states its zone,", fixture("io-mdf/fixtures/v3.mdf"), 0],
  ["MDF 4 in UTC", fixture("io-mdf/fixtures/plain.mf4"), 0],
  ["candump with seconds since 1970", "(1700000000.000000) can0 001#0A\n", 0],
  ["a CAN table in UTC", "time,id,data\n2020-12-19T23:59:59.5Z,0x1,0A\n", 0],
])("in Tokyo, %s moves by the hours of its local time", async (_, content, hours) => {
  const start = async (timeZone?: string) => {
    const options = typeof content === "string" ? { dbc, timeZone } : { timeZone };
    const [{ origin, time }] = (await readLog(Buffer.from(content), options)).channels;
    return Number(origin) / 1e9 + time[0];
  };
  expect((await start()) - (await start("Asia/Tokyo"))).toBeCloseTo(3600 * hours, 3);
});
