import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { checkExamples, findExamples } from "./examples";
import { run } from "./run";
import { type Package, readPackage } from "./workspace";

/** The libraries whose users get Arrow. */
const WITH_ARROW: readonly string[] = ["@kymo/all", "@kymo/io", "@kymo/io-arrow"];

/** Loads an entry both ways, and gives the names that it exports. */
async function loadEntry(entry: string, project: string): Promise<string[]> {
  const names = async (type: string, load: string): Promise<string[]> => {
    const code = `console.log(JSON.stringify(Object.keys(${load}("${entry}")).sort()))`;
    const args: string[] = [`--input-type=${type}`, "--eval", code];
    return JSON.parse(await run(process.execPath, args, { cwd: project }));
  };
  const imported: string[] = await names("module", "await import");
  assert(imported.length > 0, `${entry} exports nothing`);
  assert.deepEqual(await names("commonjs", "require"), imported);
  return imported;
}

/** Compiles `source` as ESM and as CommonJS, with the declarations that it reaches checked too. */
async function checkTypes(source: string, project: string): Promise<void> {
  const files: string[] = ["consumer.mts", "consumer.cts"];
  for (const file of files) writeFileSync(join(project, file), source);
  const compilerOptions: Record<string, unknown> = {
    module: "node16",
    target: "es2022",
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  await run(process.execPath, [resolve("node_modules/typescript/bin/tsc")], { cwd: project });
}

/** Uses a library in a project that has installed it and nothing else. */
export async function checkLibrary(name: string, project: string): Promise<void> {
  const installed: Package = readPackage(join(project, "node_modules", name));
  assert.equal(installed.sideEffects, false, "sideEffects is not false");
  assert.equal(
    existsSync(join(project, "node_modules/apache-arrow")),
    WITH_ARROW.includes(name),
    `Arrow must come with ${WITH_ARROW.join(", ")}, and with no other library`,
  );
  const readme: string = readFileSync(join(installed.folder, "README.md"), "utf8");
  assert(
    findExamples(readme).some(({ code }) => code.includes(`"${name}"`)),
    "no example in the README imports the library",
  );
  await checkExamples(readme, project);

  const lines: string[] = [];
  for (const [i, path] of Object.keys(installed.exports ?? {}).entries()) {
    const entry: string = posix.join(name, path);
    const names: string[] = await loadEntry(entry, project);
    lines.push(
      `import * as entry${i} from "${entry}";`,
      `export const used${i} = [${names.map((item) => `entry${i}.${item}`).join(", ")}];`,
      "// @ts-expect-error: this would compile if the entry had no types",
      `entry${i}.notAnExport;`,
    );
  }
  await checkTypes(lines.join("\n"), project);
}
