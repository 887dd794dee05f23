import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

/**
 * The packages that have AssemblyScript in assembly/, and the compiled module in src/simd/binary.ts.
 * `package/part` is a further module, in a folder `part` below each of those.
 */
export const SIMD_PACKAGES: readonly string[] = [
  "core",
  "core/paired",
  "filters",
  "formula",
  "integrate",
  "io-parquet",
  "io-text",
  "io-text/write",
  "modes",
];

const FLAGS: readonly string[] = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--importMemory",
  "--noAssert",
  "--bindings",
  "raw",
];

/** The formatter's limit, which the generated file must keep to. */
const LINE_WIDTH = 100;

/** The path of a package's generated module, and the text that its source compiles to. */
export async function compileSimd(entry: string): Promise<{ path: string; text: string }> {
  const [name, part] = entry.split("/");
  const below: string = part ? `${part}/` : "";
  const folder: string = fileURLToPath(new URL(`../../packages/${name}/`, import.meta.url));
  let binary = "";
  let declarations = "";
  const { error, stderr } = await asc.main(
    [`assembly/${below}index.ts`, "--baseDir", folder, "--outFile", "simd.wasm", ...FLAGS],
    {
      writeFile: (file, contents) => {
        if (file.endsWith(".wasm")) binary = Buffer.from(contents).toString("base64");
        if (file.endsWith(".d.ts")) declarations = String(contents);
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  const runtime: string =
    name === "core" ? `${part ? "../" : ""}../internal/simd` : "@kymo/core/internal";
  const text: string = moduleText(binary, declarations, runtime, below);
  return { path: `${folder}src/simd/${below}binary.ts`, text };
}

/** The kernels' types come from the compiler, so a call that no longer matches fails the type check. */
function moduleText(binary: string, declarations: string, runtime: string, below: string): string {
  const kernels: string[] = Array.from(
    declarations.matchAll(/function (\w+)\((.*)\): (\w+);/g),
    ([, name, parameters, result]) => {
      const line = `  ${name}(${parameters}): ${result};`;
      if (line.length <= LINE_WIDTH) return line;
      return `  ${name}(\n    ${parameters.replaceAll(", ", ",\n    ")},\n  ): ${result};`;
    },
  );
  return `// Generated from assembly/ by \`pnpm simd\`. Do not edit.
import { SimdModule } from "${runtime}";

/** The functions that assembly/${below}index.ts exports and documents. Pointers are byte offsets. */
export interface Kernels {
${kernels.join("\n")}
}

export const BINARY: string =
  "${binary}";

export const SIMD: SimdModule<Kernels> = /* @__PURE__ */ new SimdModule(BINARY);
`;
}
