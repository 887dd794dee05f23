import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { kymo } from "../test/kymo";

const aim = realData("aim-csv/utfr-accel-run-2.csv");

test("the AiM log holds one run", async () => {
  const { stdout } = await kymo(
    "accel",
    aim,
    "--speed",
    "GPS Speed",
    "--torque",
    "TorqueCommanded",
    "--json",
  );
  expect(JSON.parse(stdout).runs).toMatchObject([
    { startTime: 36.6, timeToDist: expect.closeTo(4.74, 2), gateTime: expect.closeTo(4.554, 2) },
  ]);
});

test("pack power peaks at 70.547 kW, and the log takes 80.49 Wh", async () => {
  const { stdout } = await kymo("stats", aim, "PackVoltage * PackCurrent", "--json");
  const [{ max, integral }] = JSON.parse(stdout).channels;
  expect(max / 1000).toBeCloseTo(70.547, 3);
  expect(integral / 3600).toBeCloseTo(80.49, 2);
  // The file gives these two channels no units.
  const table = await kymo("stats", aim, 'withUnit(PackVoltage * PackCurrent, "W")');
  expect(Number(table.stdout.trim().split(" ").at(-1))).toBeCloseTo(80.49, 2);
});
