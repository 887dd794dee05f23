import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, posix } from "node:path";
import { cruise, type ICruiseResult, type IModule } from "dependency-cruiser";
import layers from "./layers.json";

interface Manifest {
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

const ALLOWED: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(layers));
const SUBENTRIES: readonly string[] = [
  "@kymo/core/reading",
  "@kymo/core/internal",
  "@kymo/io/internal",
  "@kymo/io-text/internal",
  "@kymo/io/node",
  "@kymo/io-can/internal",
];
const NODE_ENTRY = "packages/io/src/node/";

function readManifest(root: string, folder: string): Manifest {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

function manifestFaults(root: string, name: string): string[] {
  const allowed: readonly string[] | undefined = ALLOWED.get(name);
  if (!allowed) return [`packages/${name} is not in scripts/layers/layers.json`];
  const { dependencies, devDependencies, peerDependencies } = readManifest(
    root,
    `packages/${name}`,
  );
  return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies })
    .filter((key) => key.startsWith("@kymo/") && !allowed.includes(key.slice("@kymo/".length)))
    .map((key) => `packages/${name}/package.json lists ${key}, which is not in its row`);
}

/** Why `file` may not import `specifier`, if it may not. */
function importFault(root: string, file: string, specifier: string): string | undefined {
  const [group, name] = file.split("/");
  const isTest: boolean = file.endsWith(".test.ts") || file.split("/")[2] !== "src";
  const mayUseNode: boolean = isTest || group === "apps" || file.startsWith(NODE_ENTRY);
  if (specifier.startsWith(".")) {
    const target: string = posix.join(dirname(file), specifier);
    if (isTest && /^(tsup|vitest)\.config(\.ts)?$/.test(target)) return undefined;
    if (!target.startsWith(`${group}/${name}/`)) return "it leaves its own package";
    return `${target}/`.startsWith(NODE_ENTRY) && !mayUseNode ? "that code needs Node" : undefined;
  }
  if (isBuiltin(specifier)) return mayUseNode ? undefined : "libraries must run in a browser";
  if (!specifier.startsWith("@kymo/")) return undefined;
  const [, target, ...rest] = specifier.split("/");
  if (rest.length > 0 && !SUBENTRIES.includes(specifier)) return "that is not an entry";
  if (group === "packages" && !ALLOWED.get(name)?.includes(target)) return "that is not in its row";
  const { dependencies, devDependencies } = readManifest(root, `${group}/${name}`);
  const listed = { ...dependencies, ...((isTest || group === "apps") && devDependencies) };
  return `@kymo/${target}` in listed ? undefined : "its package.json does not list that";
}

/** The circles of files that import each other, even if only for types. */
function circles(sources: readonly IModule[]): string[] {
  const imports = new Map(
    sources.map(({ source, dependencies }) => [source, dependencies.map((item) => item.resolved)]),
  );
  const done = new Set<string>();
  const visit = (file: string, path: readonly string[]): string[] => {
    if (path.includes(file)) {
      return [
        `these files import each other: ${[...path.slice(path.indexOf(file)), file].join(" → ")}`,
      ];
    }
    if (done.has(file)) return [];
    done.add(file);
    return (imports.get(file) ?? []).flatMap((next) => visit(next, [...path, file]));
  };
  return [...imports.keys()].flatMap((file) => visit(file, []));
}

/** Every import and manifest entry under `root` that breaks the table in layers.json, and every circle. */
export async function checkLayers(root: string): Promise<string[]> {
  const { output } = await cruise(
    ["packages", "apps"].filter((group) => existsSync(join(root, group))),
    {
      baseDir: root,
      tsPreCompilationDeps: true,
      doNotFollow: { path: "node_modules|/dist/" },
    },
  );
  const sources = (output as ICruiseResult).modules.filter(({ source }) =>
    /^(packages|apps)\/[^/]+\/(?!dist\/|node_modules\/)/.test(source),
  );
  const imports: string[] = sources.flatMap(({ source, dependencies }) =>
    dependencies.flatMap(({ module, protocol = "" }) => {
      const fault: string | undefined = importFault(root, source, protocol + module);
      return fault ? [`${source} imports ${protocol}${module}, but ${fault}`] : [];
    }),
  );
  if (sources.length === 0) imports.push("no source file was found");
  return [
    ...readdirSync(join(root, "packages")).flatMap((name) => manifestFaults(root, name)),
    ...imports,
    ...circles(sources),
  ];
}
