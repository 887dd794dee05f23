// The energy drawn from the pack in each acceleration run and in all.
// Usage: energy.js [LOG] [--voltage NAME] [--current NAME] [--speed NAME]… [--torque NAME] [--speed-unit U]
import { parseArgs } from "node:util";
import { findAccelRuns, PER_DEFAULTS } from "@kymo/accel";
import { convertClock, convertUnit, type Log, type Series, type TimeRange } from "@kymo/core";
import { integrateOverTimeRange } from "@kymo/integrate";
import { readLog } from "@kymo/io/node";
import { multiply } from "@kymo/joins";
import { simulatePerLog } from "./simulator/per-log";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    voltage: { type: "string", default: "ams.pack.voltage" },
    current: { type: "string", default: "ams.pack.current" },
    speed: { type: "string", multiple: true },
    torque: { type: "string", default: PER_DEFAULTS.torque },
    "speed-unit": { type: "string" },
  },
});
const [file] = positionals;
const log: Log = await readLog(file ?? new Blob([...simulatePerLog().chunks]));

const channel = (name: string, unit: string): Series =>
  convertUnit(log.get(name), unit, { from: log.get(name).unit || unit });
const watts: Series = multiply(channel(options.current, "A"), channel(options.voltage, "V"));

const speedUnit: string | undefined =
  options["speed-unit"] ?? (options.speed ? undefined : PER_DEFAULTS.speedUnit);
const { runs, speed, warnings } = findAccelRuns(
  {
    speed: (options.speed ?? PER_DEFAULTS.speed).map((name) => log.get(name)),
    torque: log.get(options.torque),
  },
  { speedUnit },
);

// The runs' times are seconds on the speed's clock. Watts integrated over hours are Wh.
const power: Series = convertClock(watts, { timescale: "s", origin: speed.origin });
const wattHours = (range?: TimeRange): string =>
  integrateOverTimeRange(power, { ...range, targetUnit: "h", missing: "interpolate" }).toFixed(2);

console.log(`Energy used in ${file ?? "a simulated log"}`);
for (const { launchTime, startTime, endTime: end } of runs) {
  const start: number = launchTime ?? startTime;
  console.log(
    `run from ${start.toFixed(2)} to ${end.toFixed(2)} s: ${wattHours({ start, end })} Wh`,
  );
}
console.log(`in all: ${wattHours()} Wh`);
for (const { message } of [...log.warnings, ...warnings]) console.warn(message);
