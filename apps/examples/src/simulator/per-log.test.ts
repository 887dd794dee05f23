import { findAccelRuns } from "@kymo/accel";
import { readText } from "@kymo/io-text";
import { expect, test } from "vitest";
import { simulatePerLog } from "./per-log";

const bytes = (options) => Buffer.concat([...simulatePerLog(options).chunks]);

test("a seed fixes the log, and rows fixes its size", async () => {
  expect(bytes({ seed: 5, rows: 999 }).equals(bytes({ seed: 5, rows: 999 }))).toBe(true);
  expect(bytes({ seed: 6, rows: 999 }).equals(bytes({ seed: 5, rows: 999 }))).toBe(false);
  const log = await readText(bytes({ rows: 999, channels: 30 }));
  expect(log.channels).toHaveLength(30);
  expect(log.channels.reduce((sum, { length }) => sum + length, 0)).toBe(999);
});

test.each([1, 2])(
  "at 100 Hz with noise and spikes, %d wheel(s) give gate times within 5 ms",
  async (wheels) => {
    const { chunks, truth } = simulatePerLog({ seed: wheels, runs: 60, channels: 5, spikes: 0.01 });
    const { channels } = await readText(chunks);
    const { runs } = findAccelRuns(
      { speed: channels.slice(0, wheels), torque: channels[2] },
      { speedUnit: "mph" },
    );
    expect(runs.map((run) => run.gateTime)).toEqual(
      truth.map((run) => expect.closeTo(run.gateTime, 2)),
    );
  },
);
