import { writeFileSync } from "node:fs";
import { compileSimd } from "./compile-simd.js";

writeFileSync(
  new URL("../src/simd/binary.ts", import.meta.url),
  `// Generated from assembly/ by \`pnpm --filter @kymo/modes simd\`. Do not edit.
export const BINARY: string =
  "${await compileSimd()}";
`,
);
