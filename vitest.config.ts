import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root: string = fileURLToPath(new URL(".", import.meta.url));
const realData: string = "**/*.real.test.ts";

export default defineConfig(({ mode }) => ({
  root,
  // Packages resolve to their source, so a test run needs no build.
  resolve: {
    alias: [
      { find: "@kymo/io/node", replacement: `${root}packages/io/src/node/index.ts` },
      { find: "@kymo/examples", replacement: `${root}apps/examples/src/index.ts` },
      { find: /^@kymo\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#testing\/(.+)$/, replacement: `${root}scripts/testing/$1.ts` },
    ],
  },
  test: {
    include: [mode === "real" ? realData : "{packages,apps,scripts}/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "real" ? [] : [realData])],
    setupFiles: [`${root}scripts/testing/setup.ts`],
    isolate: false,
    testTimeout: 60_000,
  },
}));
