import { readFile } from "node:fs/promises";
import { defineConfig, type Options } from "tsup";
import shared from "../../tsup.config";

/** The names that esbuild gives to `import * as z` when it joins modules. */
const ZOD_NAMES: string[] = ["z", ...Array.from({ length: 99 }, (_, k) => `z${k + 2}`)];

// The entry `internal`, with the parts of core that it uses. It checks no options, so the schemas in
// those modules are dropped, and zod with them.
export default defineConfig({
  ...(shared as Options),
  entry: { "internal/index": "src/internal/index.ts" },
  noExternal: [/^@kymo\//],
  treeshake: { manualPureFunctions: ZOD_NAMES, moduleSideEffects: false },
  clean: false,
  async onSuccess(): Promise<void> {
    const found = /^import .*/m.exec(await readFile("dist/internal/index.js", "utf8"));
    if (found) throw new Error(`the row parsers must import nothing, but have: ${found[0]}`);
  },
});
