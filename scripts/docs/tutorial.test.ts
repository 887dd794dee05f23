// Runs the commands of docs/tutorial.md. `pnpm test tutorial -u` rewrites the output that it shows.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../apps/cli/test/kymo";
import { runExample } from "../../apps/examples/test/run-example";

const PAGE = fileURLToPath(new URL("../../docs/tutorial.md", import.meta.url));
const SIMULATE = "node apps/examples/dist/simulate.js ";
/** The tests run from source, so they need neither the build nor the alias. */
const SET_UP = /^(npx -y pnpm@\S+ build:js|alias kymo=.*)$/;

async function runLine(line: string): Promise<string> {
  if (SET_UP.test(line)) return "";
  expect(line, "a command must need no shell").toMatch(/^[\w ,./-]+$/);
  if (line.startsWith(SIMULATE)) {
    return (await runExample("simulate", ...line.slice(SIMULATE.length).split(" "))).lines[0];
  }
  const [program, ...args] = line.split(" ");
  expect(program).toBe("kymo");
  const { code, stdout, stderr } = await kymo(...args);
  expect(code, `${line}\n${stderr}`).toBe(0);
  return stdout;
}

test("the tutorial's commands print what it shows, and find the simulated times", async () => {
  const before = process.cwd();
  process.chdir(scratch());
  onTestFinished(() => process.chdir(before));

  const printed = new Map<string, string>();
  let [page, last] = ["", ""];
  for (const part of readFileSync(PAGE, "utf8").split(/^(```\w+\n.*?^```)/ms)) {
    if (part.startsWith("```sh")) {
      for (const line of part.split("\n").slice(1, -1)) {
        last = await runLine(line);
        printed.set(line, last);
      }
    }
    const firstTable = last.split("\n\n")[0].trimEnd();
    page += part.startsWith("```text") ? `\`\`\`text\n${firstTable}\n\`\`\`` : part;
  }
  await expect(page).toMatchFileSnapshot(PAGE);

  const lineOf = (start: string) => [...printed.keys()].find((line) => line.startsWith(start));
  const json = async (start: string) => JSON.parse(await runLine(`${lineOf(start)} --json`));
  const { truth } = JSON.parse(printed.get(lineOf(SIMULATE) ?? "") ?? "");
  const { runs } = await json("kymo accel");
  expect(runs.map((run: { gateTime: number }) => run.gateTime)).toEqual(
    truth.runs.map((run: { gateTime: number }) => expect.closeTo(run.gateTime, 2)),
  );
  const laps: { kind: string; time: number }[] = (await json("kymo laps")).laps;
  expect(laps.map(({ kind }) => kind)).toEqual(["out", "flying", "flying", "flying", "in"]);
  expect(laps.slice(1, -1).map(({ time }) => time)).toEqual(
    truth.lapTimes.map((time: number) => expect.closeTo(time, 2)),
  );
  expect(readFileSync("out/day.html", "utf8")).toContain(runs[0].gateTime.toFixed(3));
});
