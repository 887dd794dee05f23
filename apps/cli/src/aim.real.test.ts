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
