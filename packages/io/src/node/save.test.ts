import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Frame } from "@kymo/core";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { readLog, replaceFile, saveLog } from "./index";

const frame = new Frame([0, 1], { a: [1, 2] });

test.each([
  ["x.feather", "ARROW1"],
  ["x.PARQUET", "PAR1"],
  ["x.csv.gz", "\x1f\x8b"],
])("%s is saved by its ending and read from a path, a URL or a stream", async (name, magic) => {
  const path = `${scratch()}/${name}`;
  await saveLog(frame, path);
  expect(readFileSync(path, "latin1").startsWith(magic)).toBe(true);
  for (const source of [path, pathToFileURL(path), createReadStream(path)]) {
    expect([...(await readLog(source)).get("a").values]).toEqual([1, 2]);
  }
});

test("a write that fails or is aborted leaves the old file and nothing else", async () => {
  const folder = scratch({ "x.csv": "old" });
  async function* failing() {
    yield Buffer.from("new");
    throw new Error("disk full");
  }
  await expect(replaceFile(`${folder}/x.csv`, failing())).rejects.toThrow("disk full");
  await expect(saveLog(frame, `${folder}/x.csv`, { signal: AbortSignal.abort() })).rejects.toThrow(
    /abort/,
  );
  expect([readdirSync(folder), readFileSync(`${folder}/x.csv`, "utf8")]).toEqual([
    ["x.csv"],
    "old",
  ]);
});

test("a failure of the system names the file and the cause", async () => {
  const path = `${scratch()}/no/x.csv`;
  await expect(readLog(path)).rejects.toMatchObject({
    code: "file-access",
    message: `cannot read ${path}: no such file or directory`,
  });
  await expect(saveLog(frame, path)).rejects.toMatchObject({ code: "file-access" });
});
