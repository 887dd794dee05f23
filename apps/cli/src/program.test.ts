import { simulatePerLog } from "@kymo/examples";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../test/kymo";

const file = (content) => `${scratch({ "log.csv": content })}/log.csv`;
const table = "Time (s),Speed (km/h),Torque,Bare\n0,0,5,1\n1,10,NaN,1\n10,10,7,1\n";

test("accel times a PER log with no flags, and says that it took mph", async () => {
  const { chunks, truth } = simulatePerLog({ channels: 5 });
  const path = file(Buffer.concat([...chunks]));
  const { code, stdout, stderr } = await kymo("accel", path, "--json");
  expect(code).toBe(0);
  expect(JSON.parse(stdout).runs).toMatchObject(
    truth.map((run) => ({
      gateTime: expect.closeTo(run.gateTime, 2),
      exitSpeed: expect.closeTo(run.exitSpeed, 0.5),
    })),
  );
  expect(stderr).toMatch(/taken as mph/);
  expect((await kymo("accel", path)).stdout).toMatch(/^run +start \(s\) +gate \(s\).*\n +1 /);
});

test("accel takes formulas, in which PER wheel speeds are still mph", async () => {
  const { chunks, truth } = simulatePerLog({ channels: 5 });
  const { stdout } = await kymo(
    "accel",
    file(Buffer.concat([...chunks])),
    "--json",
    "--speed",
    "(pcm.wheelSpeeds.frontLeft + pcm.wheelSpeeds.frontRight) / 2",
    "--torque",
    "abs(-pcm.moc.motor.requestedTorque)",
  );
  expect(JSON.parse(stdout).runs).toMatchObject(
    truth.map((run) => ({ gateTime: expect.closeTo(run.gateTime, 1) })),
  );
});

test("accel times simulated runs from their speed alone, within 2 ms", async () => {
  const { chunks, truth } = simulatePerLog({ channels: 5, runs: 20 });
  const { stdout } = await kymo("accel", file(Buffer.concat([...chunks])), "--no-torque", "--json");
  const { runs, channels } = JSON.parse(stdout);
  expect(channels.map(({ role }) => role)).toEqual(["speed", "power"]);
  expect(runs).toHaveLength(truth.length);
  truth.forEach(({ gateTime, exitSpeed }, i) => {
    expect(Math.abs(runs[i].gateTime - gateTime)).toBeLessThan(0.002);
    // The car's 290 kg take their kinetic energy at 90% efficiency, beside 300 W for the rest.
    expect(runs[i].energy / ((145 * exitSpeed ** 2) / 0.9 + 300 * 3.9)).toBeCloseTo(1, 1.8);
  });
});

test("accel names its channels and the fastest run within 80 columns", async () => {
  const { chunks, truth } = simulatePerLog({ channels: 5 });
  const path = file(Buffer.concat([...chunks]));
  const { stdout } = await kymo("accel", path, "--splits", "5,10,60ft,30,40,50");
  const best = truth.indexOf(truth.toSorted((a, b) => a.gateTime - b.gateTime)[0]);
  expect(stdout).toMatch(new RegExp(`^ +${best + 1} .* fastest$`, "m"));
  expect(stdout).toMatch(/18.3 m \(s\).*frontLeft and .*frontRight.*requestedTorque.*ams.pack/s);
  expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([]);
});

test("accel times a quarter mile by motor rpm", async () => {
  const rpm = (t) => (5 * Math.max(t - 1, 0) * 4 * 30) / (Math.PI * 0.254);
  const rows = Array.from({ length: 1500 }, (_, i) => `${i / 100},${rpm(i / 100)}\n`);
  const path = file(`Time (s),Motor Speed (rpm)\n${rows.join("")}`);
  expect((await kymo("accel", path)).stderr).toMatch(/set --gear-ratio and --tyre-radius/);
  const flags = ["--gear-ratio", "4", "--tyre-radius", "10in", "--distance", "quarter-mile"];
  expect(JSON.parse((await kymo("accel", path, ...flags, "--json")).stdout).runs).toMatchObject([
    { gateTime: expect.closeTo(Math.sqrt(402.636 / 2.5) - Math.sqrt(0.3 / 2.5), 6) },
  ]);
});

test("a log without a speed is told by the channels that it has", async () => {
  const { code, stderr } = await kymo("accel", file("time,a,b (km/h)\n0,1,2\n1,2,3\n"));
  expect([code, stderr]).toEqual([2, expect.stringMatching(/has 2: .*--speed .* such as "b"/)]);
});

test("info gives each channel's figures", async () => {
  const { channels } = JSON.parse((await kymo("info", file(table), "--json")).stdout);
  expect(channels.slice(0, 2)).toEqual([
    {
      name: "Speed",
      unit: "km/h",
      count: 3,
      missing: 0,
      start: 0,
      end: 10,
      min: 0,
      max: 10,
      mean: 9.5,
      rate: 1,
    },
    {
      name: "Torque",
      unit: null,
      count: 2,
      missing: 1,
      start: 0,
      end: 10,
      min: 5,
      max: 7,
      mean: 6,
      rate: 1,
    },
  ]);
});

test("a name cannot drive the terminal", async () => {
  expect((await kymo("info", file("time,a\x1b[2Jb\n0,1\n1,2\n"))).stdout).toContain("a\\x1b[2Jb");
});

test("finding no run is no failure, and the reason is given", async () => {
  expect(await kymo("accel", file(table), "--speed", "Speed", "--torque", "Torque")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("torque peaks at 7 Nm"),
  });
});

test.each([
  [["--speed", "Sped", "--torque", "Torque"], /did you mean "Speed"/],
  [["--speed", "Bare", "--torque", "Torque"], /--speed-unit/],
  [["--distance", "far"], /Expected a number/],
  [["--jsno"], /--json/],
  [["--tyre-radius", "203"], /--tyre-radius is 203; expected metres/],
])("bad usage %o exits 2 with one line", async (flags, message) => {
  const { code, stdout, stderr } = await kymo("accel", file(table), ...flags);
  expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([
    2,
    "",
    [expect.stringMatching(message)],
  ]);
});

test("bad data exits 1 with one line", async () => {
  for (const path of [file(""), `${scratch()}/absent.csv`, scratch()]) {
    expect(await kymo("info", path)).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: .+\n$/),
    });
  }
});

const RUN = ["--speed", "Speed", "--torque", "Torque"];

test.each([
  ["accel", [...RUN, "--distance", "-1"], /^error: --distance is -1; expected/],
  ["accel", [...RUN, "--splits", "5,-1"], /^error: --splits is -1; expected/],
  ["accel", [...RUN, "--rest-speed", "-1"], /^error: --rest-speed is -1; expected/],
  ["plot", ["Speed", "--width", "5"], /^error: --width is 5; expected/],
  ["plot", ["Speed", "--max-gap", "-5"], /^error: --max-gap is "-5 s"/],
  ["info", ["--max-bytes", "-1"], /^error: --max-bytes is -1/],
  ["info", ["--row-numbers", "--time-column", "Time"], /--time-column and --row-numbers/],
  ["stats", ['"set width"'], /no channel "set width"/],
])("%s %o names the flag, not the library's option", async (command, flags, message) => {
  const output = command === "plot" ? ["-o", `${scratch()}/out.svg`] : [];
  expect(await kymo(command, file(table), ...flags, ...output)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
