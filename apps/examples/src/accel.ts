// Times each acceleration run. Usage: accel.js [LOG] [--speed NAME]… [--torque NAME] [--speed-unit U]
import { parseArgs } from "node:util";
import { findAccelRuns, PER_DEFAULTS } from "@kymo/accel";
import type { Log } from "@kymo/core";
import { readLog } from "@kymo/io/node";
import { simulatePerLog } from "./simulator/per-log";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    speed: { type: "string", multiple: true },
    torque: { type: "string", default: PER_DEFAULTS.torque },
    "speed-unit": { type: "string" },
  },
});
const [file] = positionals;
const log: Log = await readLog(file ?? new Blob([...simulatePerLog().chunks]));

// A PER log states no units. Its wheel speeds are in mph; nothing is assumed of another channel.
const speedUnit: string | undefined =
  options["speed-unit"] ?? (options.speed ? undefined : PER_DEFAULTS.speedUnit);
const { runs, warnings } = findAccelRuns(
  {
    speed: (options.speed ?? PER_DEFAULTS.speed).map((name) => log.get(name)),
    torque: log.get(options.torque),
  },
  { speedUnit },
);

console.log(`Acceleration runs in ${file ?? "a simulated log"}: ${runs.length}`);
for (const { startTime, gateTime, exitSpeed } of runs) {
  const time: string = gateTime === null ? "no gate time" : `75 m in ${gateTime.toFixed(3)} s`;
  console.log(`at ${startTime.toFixed(2)} s: ${time}, exit speed ${exitSpeed.toFixed(2)} m/s`);
}
for (const { message } of [...log.warnings, ...warnings]) console.warn(message);
