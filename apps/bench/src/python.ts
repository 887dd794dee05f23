import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Both sides run without the settings of some machines that slow them down: OpenBLAS's, and extra
 * certificates, which Node parses at every start.
 */
export const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

class MissingPeer extends Error {}

function environment(
  folder: string,
  requirements: string,
  finish?: (python: string) => void,
): string {
  const python: string = join(folder, "bin/python");
  if (existsSync(join(folder, "ready"))) return python;
  console.error(`installing ${requirements} into ${folder}`);
  execFileSync(process.env.KYMO_PYTHON ?? "python3", ["-m", "venv", folder]);
  execFileSync(python, ["-m", "pip", "install", "--quiet", "-r", requirements]);
  finish?.(python);
  writeFileSync(join(folder, "ready"), "");
  return python;
}

/** The Python environment with the libraries that kymo is compared with, installed from PyPI on first use. */
export function mainPython(root: string): string {
  return environment(join(root, ".venv"), join(root, "conformance/requirements.txt"));
}

/** The Python that has disstans. It is there only after `installDisstans`. */
export function disstansPython(root: string): string {
  if (!existsSync(join(root, ".venv-gnss/ready"))) throw new MissingPeer();
  return join(root, ".venv-gnss/bin/python");
}

/** Whether a peer failed because its library is not installed. */
export function isMissingPeer(error: unknown): boolean {
  return error instanceof MissingPeer || String(error).includes("ModuleNotFoundError");
}

/** Follows the recipe at the top of conformance/gnss.py. */
export function installDisstans(root: string): void {
  const folder: string = join(root, ".venv-gnss");
  environment(folder, join(root, "conformance/requirements-gnss.txt"), (python) => {
    const download: string[] = ["download", "--no-deps", "--no-build-isolation", "--dest", folder];
    execFileSync(python, ["-m", "pip", ...download, "disstans==2.0.1"], {
      env: { ...process.env, SETUPTOOLS_USE_DISTUTILS: "stdlib" },
    });
    execFileSync("tar", ["-xzf", "disstans-2.0.1.tar.gz"], { cwd: folder });
  });
}
