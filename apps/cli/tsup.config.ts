import { cp, readdir } from "node:fs/promises";
import { basename } from "node:path";
import { defineConfig, type Options } from "tsup";
import shared from "../../tsup.config";

/** Each worker thread is an entry beside main.js, where the code that starts it looks. */
async function workers(folder: string): Promise<Array<[string, string]>> {
  const files: string[] = await readdir(folder, { recursive: true });
  return files
    .filter((file) => file.endsWith("-worker.ts"))
    .map((file) => [basename(file, ".ts"), `${folder}/${file}`]);
}

// The command is one bundle with its libraries and the viewer in it, so it starts quickly and
// installs from a git clone.
export default defineConfig(async () => ({
  ...(shared as Options),
  entry: Object.fromEntries([
    ["main", "src/main.ts"],
    ...(await workers("src")),
    ...(await workers("../../packages/io/src")),
  ]),
  banner: {
    js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
  },
  onSuccess: () => cp("node_modules/@kymo/viewer/dist", "dist/viewer", { recursive: true }),
}));
