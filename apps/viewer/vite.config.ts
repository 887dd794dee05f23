import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const arrowValidity: string = fileURLToPath(
  new URL("src/worker/arrow-validity.ts", import.meta.url),
);

export default defineConfig({
  base: "./",
  resolve: { alias: [{ find: "./builder/valid.mjs", replacement: arrowValidity }] },
  // Arrow and Parquet stay in chunks of their own, which a worker can load only as a module.
  worker: { format: "es" },
  build: { target: "es2022", modulePreload: false },
});
