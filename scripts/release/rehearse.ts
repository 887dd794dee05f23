// Makes two releases of the latest commit, in a scratch clone and to a registry on this machine.
import assert from "node:assert/strict";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkCommand } from "../packaging/command";
import { checkExamples } from "../packaging/examples";
import { installProject } from "../packaging/project";
import { run } from "../packaging/run";
import { CLI, type Package, publicPackages, readPackage } from "../packaging/workspace";
import { type Registry, startRegistry } from "./registry";

const scratch: string = mkdtempSync(join(tmpdir(), "kymo-release-"));
const clone: string = join(scratch, "clone");
const pnpm = (...args: string[]): Promise<string> => run("pnpm", args, { cwd: clone });

/** Applies the pending changesets, and names the packages that got a new version. */
async function version(): Promise<string[]> {
  const before: Package[] = publicPackages(clone);
  await pnpm("release:version");
  return before
    .filter((item) => readPackage(item.folder).version !== item.version)
    .map((item) => item.name);
}

/** Builds and publishes, then installs every package by name into a new project. */
async function publishAndInstall(registry: Registry, project: string): Promise<void> {
  const packages: Package[] = publicPackages(clone);
  for (const { name, version, publishConfig } of packages) {
    assert.notEqual(version, "0.0.0", `${name} has never had a changeset`);
    assert(!publishConfig, `${name} has a publishConfig, which could name another registry`);
  }
  await pnpm("install", "--frozen-lockfile");
  await pnpm("build");
  await run("node_modules/.bin/changeset", ["publish", "--no-git-tag"], {
    cwd: clone,
    env: registry.publisher,
  });
  await installProject(project, [
    `--@kymo:registry=${registry.url}`,
    "--prefer-online",
    ...packages.map((item) => item.name),
  ]);
  for (const { name, version } of packages) {
    const installed: Package = readPackage(join(project, "node_modules", name));
    assert.equal(installed.version, version, `${name} ${version} is not what was installed`);
    if (name === CLI) {
      const printed: string = await run("node_modules/.bin/kymo", ["--version"], { cwd: project });
      assert.equal(printed.trim(), version);
    } else {
      await checkExamples(readFileSync(join(installed.folder, "README.md"), "utf8"), project);
    }
  }
}

async function rehearse(registry: Registry): Promise<void> {
  await run("git", ["clone", "--quiet", process.cwd(), clone], { cwd: scratch });
  // In a shallow clone, changesets would try for ever to fetch the commit that added each change.
  rmSync(join(clone, ".git"), { recursive: true });
  const author: string[] = [
    "-c",
    "user.name=rehearsal",
    "-c",
    "user.email=rehearsal@example.invalid",
  ];
  for (const step of [
    ["init", "-b", "main"],
    ["add", "--force", "."],
    [...author, "commit", "-m", "Rehearse"],
  ]) {
    await run("git", step, { cwd: clone });
  }
  await pnpm("install", "--frozen-lockfile");

  const pending: string[] = await version();
  const first: string = join(scratch, "first");
  await publishAndInstall(registry, first);
  const log: string = join(scratch, "simulated.csv");
  await pnpm("simulate", log);
  await checkCommand(first, log);
  console.log(`ok  the pending changesets version ${pending.length} packages; all install and run`);

  appendFileSync(join(clone, "packages/gnss/src/index.ts"), "export const rehearsed = true;\n");
  writeFileSync(
    join(clone, ".changeset/rehearsal.md"),
    '---\n"@kymo/gnss": patch\n---\n\nA fix.\n',
  );
  assert.deepEqual((await version()).sort(), ["@kymo/all", CLI, "@kymo/gnss", "@kymo/io"]);
  const second: string = join(scratch, "second");
  await publishAndInstall(registry, second);
  const probe = 'require("@kymo/gnss").rehearsed';
  assert.equal(await run(process.execPath, ["--print", probe], { cwd: second }), "true\n");
  console.log("ok  a fix to @kymo/gnss releases only it, @kymo/io, @kymo/all and the command");
}

let registry: Registry | undefined;
try {
  registry = await startRegistry(join(scratch, "registry"));
  await rehearse(registry);
} finally {
  registry?.stop();
  rmSync(scratch, { recursive: true, force: true });
}
