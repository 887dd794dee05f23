// `changeset version`, and a new version of the command whenever a library in it has one. Changesets
// leaves the command alone, because what it bundles are its devDependencies.
import { writeFileSync } from "node:fs";
import { run } from "../packaging/run";
import { CLI, closure, type Package, readPackage, readWorkspace } from "../packaging/workspace";

const root: string = process.cwd();
const before: Package[] = readWorkspace(root);
const isVersioned = (item: Package): boolean => readPackage(item.folder).version !== item.version;
const applyChangesets = async (): Promise<void> =>
  console.log(await run("node_modules/.bin/changeset", ["version"], { cwd: root }));

await applyChangesets();

const cli: Package = readPackage("apps/cli");
const bundled: string[] = closure(before, Object.keys(cli.devDependencies ?? {}))
  .filter(isVersioned)
  .map(({ name, folder }) => `${name} ${readPackage(folder).version}`);
if (bundled.length > 0 && !before.some((item) => item.name === CLI && isVersioned(item))) {
  writeFileSync(
    ".changeset/bundled-libraries.md",
    `---\n"${CLI}": patch\n---\n\nBundles ${bundled.join(", ")}.\n`,
  );
  await applyChangesets();
}
