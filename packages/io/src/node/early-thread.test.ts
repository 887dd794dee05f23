import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { BYTES_PER_THREAD, startThreadFor, takeEarlyThread } from "./early-thread";
import { ThreadPool } from "./thread-pool";

const folder = mkdtempSync(join(tmpdir(), "kymo-early-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(size) {
  const path = join(folder, `${size}.csv`);
  writeFileSync(path, "");
  truncateSync(path, size);
  return path;
}

const scriptOf = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);
const answering = scriptOf(`import { parentPort } from "node:worker_threads";
  parentPort.on("message", () => parentPort.postMessage({ output: "there" }));
  parentPort.postMessage("ready");`);
const job = { name: "toy/where", run: () => "here" } as const;
const withCores = test.skipIf(availableParallelism() < 2);

test("a small or missing file starts no thread", () => {
  startThreadFor(fileOf(100), answering);
  startThreadFor(join(folder, "missing.csv"), answering);
  expect(takeEarlyThread()).toBeUndefined();
});

withCores.each([0, 300])("a pool made %d ms later takes the thread over", async (delay) => {
  startThreadFor(fileOf(2 * BYTES_PER_THREAD), answering);
  await sleep(delay);
  const pool = new ThreadPool({ threads: 2 });
  // A job that moves memory is sent only to a thread that is known to be ready.
  const buffer = new ArrayBuffer(8);
  expect(await pool.run(job, buffer, { transfer: [buffer] })).toBe("there");
  await pool.close();
  expect(takeEarlyThread()).toBeUndefined();
});

withCores.each([0, 300])("a thread that cannot start loses no job after %d ms", async (delay) => {
  startThreadFor(fileOf(2 * BYTES_PER_THREAD), scriptOf("throw new Error()"));
  await sleep(delay);
  const pool = new ThreadPool({ threads: 2 });
  expect(await pool.run(job, undefined)).toBe("here");
  await pool.close();
});
