// A station's velocity, fitted with its seasons and steps.
// Usage: gnss-velocity.js [FILE] [--step DATE]… [--start DATE] [--end DATE]
import { parseArgs } from "node:util";
import { type Estimate, fitVelocity, GnssSeries } from "@kymo/gnss";
import { readLog } from "@kymo/io/node";
import { SIMULATED_STEP, simulateStation } from "./simulator/gnss-station";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    step: { type: "string", multiple: true },
    start: { type: "string" },
    end: { type: "string" },
  },
});
const [file] = positionals;
const whole: GnssSeries = file ? GnssSeries.fromFrame(await readLog(file)) : simulateStation();
const station: GnssSeries = whole.cut({ start: options.start, end: options.end });

// An earthquake or a new antenna that is not given as a step biases the velocity.
const dates: string[] = options.step ?? (file ? [] : [SIMULATED_STEP]);
const { components, unit, warnings } = fitVelocity(station, {
  annual: true,
  semiannual: true,
  steps: dates,
  // Taken as white, a real station's noise gives errors about ten times too small.
  noise: "flicker",
});

const show = ({ value, error }: Estimate): string => `${value.toFixed(2)} ± ${error.toFixed(2)}`;
console.log(`Velocity of ${file ?? "a simulated station"}, from ${station.length} positions`);
for (const [name, { velocity, steps, reducedChiSquare }] of Object.entries(components)) {
  const jumps: string[] = steps.map((step) => `, step ${show(step)} ${station.unit}`);
  const misfit = `reduced χ² ${reducedChiSquare.toFixed(1)}`;
  console.log(`${name}: ${show(velocity)} ${unit}${jumps.join("")}, ${misfit}`);
}
for (const { message } of [...whole.warnings, ...warnings]) console.warn(message);
