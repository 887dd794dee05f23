import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

const table = `time (ms),east (mm),east_var,up (mm)
0,1,400,5
1000,2,400,6
2000,3,400,
3000,4,400,8
`;

async function draw(command, content, ...args) {
  const folder = scratch({ "log.csv": content });
  const out = `${folder}/out.svg`;
  const result = await kymo(
    command,
    `${folder}/log.csv`,
    ...args,
    command === "plot" ? "-o" : "--plot",
    out,
  );
  return { ...result, svg: existsSync(out) ? readFileSync(out, "utf8") : undefined };
}
const count = (svg, kind) => svg.split(`class="${kind}"`).length - 1;

test("wildcards and formulas get a panel each, or share one", async () => {
  const { svg } = await draw("plot", table, "u*", "sum = east + up", "--title", "a < b");
  expect(count(svg, "panel")).toBe(2);
  expect(svg).toMatch(/>a &#60; b<.*>up<.*>sum</s);
  const shared = (await draw("plot", table, "up,east", "--overlay", "--points")).svg;
  expect(["panel", "points", "line"].map((kind) => count(shared, kind))).toEqual([1, 2, 0]);
});

test("a variance gives a band of its root, but not to a formula of that name", async () => {
  const { svg } = await draw("plot", table, "east");
  expect(count(svg, "band")).toBe(1);
  expect(svg).toContain(">20<");
  expect(svg).not.toContain(">30<");
  expect(count((await draw("plot", table, "east = 2 * east")).svg, "band")).toBe(0);
});

test("--from and --to are seconds", async () => {
  const { svg } = await draw("plot", table, "up", "--from", "1", "--to", "2");
  expect(svg).toMatch(/x-axis[^\n]*\n[^\n]*>1\.0<.*>2\.0<[^\n]*\n[^\n]*>Time \(s\)/s);
});

test("--x joins channels on other times, and --spectrum draws densities", async () => {
  expect((await draw("plot", table, "up", "--x", "east")).svg).toContain(">east (mm)<");
  expect((await draw("plot", table, "east", "--spectrum")).svg).toMatch(/mm²\/Hz.*Frequency/s);
});

test.each([
  [["eats"], /east/],
  [["up", "--from", "50"], /spans 0 s to 3 s/],
  [["up", "--x", "east*"], /names 2 channels/],
  [["up", "--x", "east", "--spectrum"], /cannot be used with/],
  [["up", "--width", "5"], /width/],
])("%j is refused and writes nothing", async (args, message) => {
  const { stderr, svg } = await draw("plot", table, ...args);
  expect(stderr).toMatch(message);
  expect(svg).toBeUndefined();
});

test("the output is an SVG, and never the input", async () => {
  const input = `${scratch({ "log.svg": table })}/log.svg`;
  expect((await kymo("plot", input, "up", "-o", `${input}.png`)).stderr).toMatch(/end in \.svg/);
  expect((await kymo("plot", input, "up", "-o", input)).stderr).toMatch(/is the input/);
  expect((await kymo("accel", input, "--plot", input)).stderr).toMatch(/is the input/);
  expect(readFileSync(input, "utf8")).toBe(table);
});

test("accel --plot marks and overlays the run, and leaves the JSON alone", async () => {
  const rows = Array.from(
    { length: 800 },
    (_, i) => `${i * 10},${Math.max(i - 200, 0) / 10},${i < 200 ? 0 : 200}`,
  );
  const log = `time (ms),v (m/s),tq (Nm)\n${rows.join("\n")}\n`;
  const flags = ["--speed", "v", "--torque", "tq"];
  const { svg, stdout } = await draw("accel", log, ...flags, "--json");
  expect(JSON.parse(stdout).runs).toHaveLength(1);
  expect([count(svg, "panel"), count(svg, "interval")]).toEqual([3, 2]);
  // At 10 m/s² from 0.3 m behind the line: √15.06 − √0.06 s, and √1506 m/s.
  expect(svg).toMatch(/run 1: 3\.63\d s, 139\.7 km\/h/);
  const idle = await draw("accel", log, ...flags, "--torque-threshold", "900");
  expect(idle.svg).toContain("no run found");
});
