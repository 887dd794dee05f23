import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run";

/** Makes an empty project in `folder`, and runs `npm install` there with these arguments. */
export async function installProject(folder: string, args: readonly string[]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  await run("npm", ["install", "--no-audit", "--no-fund", ...args], { cwd: folder });
}
