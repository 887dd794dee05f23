import { checkLayers } from "./check";

const faults: string[] = await checkLayers(process.cwd());
console.log(faults.join("\n") || "Every import and manifest keeps to its layer.");
process.exitCode = faults.length > 0 ? 1 : 0;
