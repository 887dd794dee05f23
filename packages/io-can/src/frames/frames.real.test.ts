import { readdirSync, readFileSync } from "node:fs";
import { convertTime } from "@kymo/core";
import { expect, test } from "vitest";
import { expectedFiles } from "#testing/expected-binary";
import { realData } from "#testing/real-data";
import { isCanLog } from "../head/recognise";
import { readFrames } from ".";

const files = expectedFiles(/^can\/.*\.(log|asc|blf|trc|csv)$/);

test.each(files.filter(([, { error }]) => !error))(
  "%s has the established reader's frames",
  async (path, expected) => {
    const { frames, warnings } = await readFrames([readFileSync(realData(path))]);
    expect(warnings.map(({ code }) => code)).toEqual(/cantomat/.test(path) ? ["other-events"] : []);
    expect(frames.count).toBe(expected.data_frames);
    expect(new Set(frames.id).size).toBe(expected.ids);
    expect(frames.extended.filter(Boolean).length).toBe(expected.extended_frames);
    if (expected.remote_frames) expect(frames.remoteFrames).toBe(expected.remote_frames);
    if (frames.count === 0) return;

    const data = Buffer.from(frames.payload.subarray(0, frames.offsets[1])).toString("hex");
    expect([`0x${frames.id[0].toString(16)}`, data]).toEqual(expected.first_frame);
    const time = frames.time.map((t) => convertTime(t, frames.timescale, "s"));
    // python-can leaves out the start date of ASC files and of TRC 1.0.
    const origin = /\.asc$|V1_0/.test(path) ? 0 : Number(frames.origin ?? 0n) / 1e9;
    expect(origin + time[0]).toBeCloseTo(expected.first_time as number, 5);
    const sorted = time.slice().sort();
    expect(sorted[time.length - 1] - sorted[0]).toBeCloseTo(expected.duration_s as number, 5);
    expect(time.filter((t, i) => t < time[i - 1]).length).toBe(expected.backward_steps);
  },
);

test("a trace of another tool with PEAK's ending is refused by name", async () => {
  const bytes = readFileSync(realData("can/no-dbc/not-peak.trc"));
  await expect(readFrames([bytes])).rejects.toThrow(/CAN-Hacker trace/);
});

test("no other file is taken for a CAN log", () => {
  const taken = readdirSync(realData(""), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`)
    .filter((path) => isCanLog(readFileSync(path).subarray(0, 4096)));
  expect(taken.sort()).toEqual(files.map(([path]) => realData(path)).sort());
});
