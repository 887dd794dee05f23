import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../test/kymo";

const MAIN = fileURLToPath(new URL("./main.ts", import.meta.url));
const table = (count) =>
  `time,x\n${Array.from({ length: count }, (_, i) => `${i},${Math.sin(i)}\n`).join("")}`;

/** Runs a line of bash in which `kymo` is the command and `$D` is the folder. */
function shell(line, folder) {
  const script = `set -o pipefail; kymo() { "$NODE" --import tsx $PRELOAD "$MAIN" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, MAIN, D: folder };
  return spawnSync("bash", ["-c", script], { env, encoding: "utf8" });
}

describe.skipIf(process.platform !== "linux")("the process", () => {
  test("/dev/stdout gets the CSV and nothing else, whether it is a socket or a file", () => {
    const folder = scratch({ "a.csv": table(3), all: "before\n" });
    const convert = 'kymo convert "$D/a.csv" /dev/stdout';
    const { stdout, status } = shell(`${convert} && ${convert} >> "$D/all"`, folder);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\n2,0.909\d+\n$/)]);
    expect(readFileSync(`${folder}/all`, "utf8")).toBe(`before\n${stdout}`);
  });

  test("- carries Parquet from one command to the next, and nothing else", () => {
    const line =
      'kymo convert - - --output-format parquet < "$D/a.csv" | kymo convert - - --from start+2s';
    expect(shell(line, scratch({ "a.csv": table(3) }))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^[^\n]*\n2,0.909\d+\n$/),
    });
  });

  test.each([
    ['kymo info "$D/a.csv" > /dev/full', 1, /^error: .*standard output: no space left.*\n$/],
    ['kymo convert "$D/a.csv" /dev/stdout > /dev/full', 1, /^error: .*no space left.*\n$/],
    ['kymo convert "$D/a.csv" >(head -c 1 > /dev/null)', 1, /^error: .*broken pipe\n$/],
    ['kymo convert "$D/a.csv" /dev/stdout | head -c 1', 0, /^$/],
  ])("%s gives no stack trace", (line, status, stderr) => {
    expect(shell(line, scratch({ "a.csv": table(30_000) }))).toMatchObject({
      status,
      stderr: expect.stringMatching(stderr),
    });
  });

  test("an allocation that fails outside the command's own calls gives one line", () => {
    const folder = scratch({
      "a.csv": table(3),
      "late.mjs": 'process.once("beforeExit", () => new ArrayBuffer(2 ** 52));',
    });
    expect(shell('PRELOAD="--import $D/late.mjs" kymo info "$D/a.csv"', folder)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: there is not enough memory.*\n$/),
    });
  });

  test("a batch that cannot write stops with the cause and keeps the earlier results", async () => {
    const logs = scratch({ "a.csv": table(3), "b.csv": table(4) });
    const list = () => shell('cd "$D/out" && cksum log=*/*', logs).stdout;
    expect((await kymo("batch", logs, "-o", `${logs}/out`, "--jobs", "1")).code).toBe(0);
    const before = list();
    expect(before).toContain("samples.parquet");
    writeFileSync(`${logs}/a.csv`, table(60_000));
    const line = 'ulimit -f 400; kymo batch "$D" -o "$D/out" --jobs 1 --max-gap 5';
    expect(shell(line, logs)).toMatchObject({
      status: 1,
      stderr: `error: cannot write the results of a.csv to ${logs}/out: file too large\n`,
    });
    expect(list()).toBe(before);
  });
});
