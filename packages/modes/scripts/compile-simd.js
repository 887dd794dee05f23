import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];

/** The WebAssembly module that assembly/ compiles to, in base64. */
export async function compileSimd() {
  const baseDir = fileURLToPath(new URL("..", import.meta.url));
  let binary;
  const { error, stderr } = await asc.main(
    ["assembly/index.ts", "--baseDir", baseDir, "--outFile", "simd.wasm", ...FLAGS],
    {
      writeFile: (_, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}
