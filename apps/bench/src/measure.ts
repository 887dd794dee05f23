// Times one piece of work in a process of its own: measure.js WORK SIZE WARM_UPS REPEATS
import { digest, type Measurement } from "./measurement";
import { WORK, type Work } from "./work";

const [size, warmUps, repeats] = process.argv.slice(3).map(Number);
const work: Work = WORK[process.argv[2]](size);
const milliseconds: number[] = [];
let result: readonly Float64Array[] = [];
for (let run = -warmUps; run < repeats; run++) {
  const start: number = performance.now();
  result = await work();
  if (run >= 0) milliseconds.push(performance.now() - start);
}
const megabytes: number = process.resourceUsage().maxRSS / 1024;
const measurement: Measurement = { name: "kymo", milliseconds, megabytes, answer: digest(result) };
console.log(JSON.stringify(measurement));
