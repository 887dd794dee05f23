import { copyFileSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { run } from "./run";
import { closure, type Package, publicPackages, shortName } from "./workspace";

/** Where `packAll` leaves a package's own tarball. */
export function tarballOf(destination: string, item: Package): string {
  return join(destination, shortName(item), `kymo-${shortName(item)}-${item.version}.tgz`);
}

/** What the shell makes of `destination/NAME/*.tgz`. */
export function tarballsFor(destination: string, item: Package): string[] {
  const folder: string = join(destination, shortName(item));
  return readdirSync(folder).map((file) => join(folder, file));
}

/** Packs the built packages, each into a folder that also has the kymo packages that it needs. */
export async function packAll(root: string, destination: string): Promise<void> {
  const packages: Package[] = publicPackages(root);
  rmSync(destination, { recursive: true, force: true });
  await Promise.all(
    packages.map((item) => {
      mkdirSync(join(destination, shortName(item)), { recursive: true });
      return run("pnpm", ["pack", "--out", tarballOf(destination, item)], { cwd: item.folder });
    }),
  );
  for (const item of packages) {
    for (const needed of closure(packages, Object.keys(item.dependencies ?? {}))) {
      const tarball: string = tarballOf(destination, needed);
      copyFileSync(tarball, join(destination, shortName(item), basename(tarball)));
    }
  }
}
