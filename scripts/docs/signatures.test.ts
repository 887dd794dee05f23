import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { exportsOf, readmeFaults } from "./signatures";

const root = fileURLToPath(new URL("../..", import.meta.url));
// @kymo/all only passes on what the other packages export.
const packages = readdirSync(`${root}packages`).filter((name) => name !== "all");
const entriesOf = (name: string) =>
  ["index.ts", "node/index.ts"]
    .map((file) => `${root}packages/${name}/src/${file}`)
    .filter(existsSync);

const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(packages.flatMap(entriesOf), options);
const faultsOf = (name: string, markdown: string) =>
  readmeFaults(program.getTypeChecker(), markdown, exportsOf(program, entriesOf(name)));

test.each(packages)("the README of %s gives its exports as they are", (name) => {
  expect(faultsOf(name, readFileSync(`${root}packages/${name}/README.md`, "utf8"))).toEqual([]);
});

test("each kind of wrong signature is named, and so is a missing export", () => {
  const table = `| export | result |
| --- | --- |
| \`findLaps(file, { gps, sector })\` | \`{ laps, fastest }\` |
| \`compareLaps(a)\`, \`lapEnergy(lap, power?, unit)\`, \`lapTimes(log)\` | |
`;
  const faults = faultsOf("laps", table);
  expect(faults.slice(0, 6)).toEqual([
    "findLaps calls argument 1 log, not file",
    "findLaps has no option sector",
    "findLaps returns no fastest",
    "compareLaps also takes b",
    "lapEnergy has no argument 3",
    "lapTimes is not an exported function",
  ]);
  expect(faults).toContain('alongLap is in no table headed "export"');
});
