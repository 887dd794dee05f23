// Writes each package's api.md from its build. With --check it fails where one would change.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { commandReport } from "./command";
import { libraryReport } from "./library";

interface Manifest {
  readonly name: string;
  readonly exports: Readonly<Record<string, { readonly import?: { readonly types: string } }>>;
}

function packageReport(folder: string): string {
  const { name, exports }: Manifest = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return Object.entries(exports)
    .flatMap(([entry, target]) =>
      target.import && entry !== "./internal"
        ? [`## ${name}${entry.slice(1)}\n\n${libraryReport(folder, target.import.types)}`]
        : [],
    )
    .join("\n");
}

const reports: Array<[folder: string, body: string]> = [
  ...readdirSync("packages").map((name): [string, string] => [
    `packages/${name}`,
    packageReport(`packages/${name}`),
  ]),
  ["apps/cli", commandReport()],
];
for (const [folder, body] of reports) {
  const path = `${folder}/api.md`;
  const text = `# Public API\n\nWritten by \`pnpm api\`. A line that changes or goes away may break a user's program.\n\n${body}`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`${path} is out of date: run \`pnpm api\`, and read the difference for breaks`);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`${reports.length} API reports are up to date.`);
