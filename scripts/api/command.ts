import { execFileSync } from "node:child_process";

function help(...command: string[]): string {
  return execFileSync(process.execPath, ["apps/cli/dist/main.js", ...command, "--help"], {
    encoding: "utf8",
  });
}

/** The help of the built command and of each of its subcommands: every argument and flag. */
export function commandReport(): string {
  const overview: string = help();
  const names: string[] = Array.from(
    overview.matchAll(/^ {2}(\w+) \[options\]/gm),
    ([, name]) => name,
  );
  return [overview, ...names.map((name) => help(name))]
    .map((text) => `\`\`\`text\n${text}\`\`\`\n`)
    .join("\n");
}
