import { createReadStream, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { readText } from "./read";

const cellsOf = (path) =>
  readFileSync(path, "utf8")
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.replaceAll('"', "").split(","));

test.each([
  ["aim-csv/utfr-accel-run-2.csv", "aim", 2360],
  ["motec-csv/i2-export.csv", "motec", 11_700],
])("%s equals a naive read", async (file, format, length) => {
  const log = await readText(createReadStream(realData(file)));
  const lines = cellsOf(realData(file));
  const [names, units, ...rows] = lines.slice(lines.findLastIndex(([first]) => first === "Time"));
  expect(log).toMatchObject({ format, warnings: [], names: names.slice(1) });
  expect(rows.length).toBe(length);
  expect(log.channels[0].time).toEqual(Float64Array.from(rows, (row) => Number(row[0])));
  log.channels.forEach((channel, k) => {
    expect(channel.unit).toBe(units[k + 1].trim() || undefined);
    expect(channel.values).toEqual(Float64Array.from(rows, (row) => Number(row[k + 1])));
  });
});

test("a PER excerpt equals a naive read", async () => {
  const log = await readText(createReadStream(realData("per/excerpt.csv")));
  const rows = cellsOf(realData("per/excerpt.csv")).filter((cells) => cells.length === 3);
  expect(log.channels.flatMap((c) => [...c.time].map((t, i) => [t, c.id, c.values[i]]))).toEqual(
    rows.map((row) => row.map(Number)),
  );
  expect(log.get("pcm.signals.pcmOk")).toMatchObject({ label: "Pcm OK", timescale: "ms" });
  expect(log.warnings.map(({ code }) => code)).toEqual(["undeclared-id", "unterminated-line"]);
});
