// Prints the tables in docs/performance.md, which describes the arguments.
import { availableParallelism, cpus } from "node:os";
import { runKymo } from "./commands";
import { type Comparison, compare } from "./compare";
import { writeInputs } from "./data";
import { DATA, ROOT } from "./execute";
import { median } from "./measurement";
import { type Options, parseOptions } from "./options";
import { installDisstans } from "./python";
import { heading, kernelSummary, tableRow } from "./table";

const options: Options = parseOptions(process.argv.slice(2));
for (const row of options.rows) {
  await writeInputs(DATA, row);
  if (options.scaling) await writeInputs(DATA, { ...row, size: row.otherSize });
}
if (options.installsDisstans) installDisstans(ROOT);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
const results: Comparison[] = [];
let lastHeading = "";
for (const row of options.rows) {
  if (heading(row) !== lastHeading) console.log(`\n${heading(row)}`);
  lastHeading = heading(row);
  try {
    const result: Comparison = compare(row, options);
    console.log(tableRow(result, results));
    results.push(result);
  } catch (error) {
    console.error(`"${row.title}" failed: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
const summary: string | undefined = kernelSummary(results);
if (summary) console.log(`\n${summary}`);
if (options.rows.some(({ group }) => group === "commands")) {
  const times: number[] = Array.from({ length: 15 }, () => runKymo("--help").elapsed);
  console.log(`\n\`kymo --help\`: ${median(times).toFixed(0)} ms.`);
}
