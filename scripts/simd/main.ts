import { writeFileSync } from "node:fs";
import { compileSimd, SIMD_PACKAGES } from "./compile";

for (const name of SIMD_PACKAGES) {
  const { path, text } = await compileSimd(name);
  writeFileSync(path, text);
}
