import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import * as all from "./index";

const root = fileURLToPath(new URL("../../../", import.meta.url));
const entry = (name, path = "index") => `${root}packages/${name}/src/${path}.ts`;
const libraries = readdirSync(`${root}packages`).filter((name) => name !== "all");

// The compiler sees types too, which a look at the loaded module would miss.
const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const program = ts.createProgram(
  [entry("all"), entry("all", "browser"), ...libraries.map((name) => entry(name))],
  { ...options, baseUrl: root, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

function exportsOf(file) {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => ({
      name: symbol.name,
      target: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }));
}

const isDeprecated = ({ target }) => target.getJsDocTags().some((t) => t.name === "deprecated");

test.each([
  ["index", "node/index"],
  ["browser", "index"],
])("%s.ts has every current export of every library, and nothing deprecated", (own, io) => {
  const offered = exportsOf(entry("all", own));
  const targets = new Set(offered.map(({ target }) => target));
  const lost = libraries.flatMap((library) =>
    exportsOf(entry(library, library === "io" ? io : "index"))
      .filter((item) => !isDeprecated(item) && !targets.has(item.target))
      .map(({ name }) => `${library}: ${name}`),
  );
  expect(offered.length).toBeGreaterThan(300);
  expect(lost, "add these to packages/all/src/chosen.ts").toEqual([]);
  expect(offered.filter(isDeprecated).map(({ name }) => name)).toEqual([]);
});

test("the plain names of arithmetic take a Series, and the gnss names a GnssSeries", () => {
  expect([...all.add(new all.Series([0], [1]), 2).values]).toEqual([3]);
  const station = all.GnssSeries.fromArrays(["2020-01-01"], [[1]], {
    source: "simulated",
    unit: "mm",
    components: ["up"],
  });
  expect([...all.gnssAdd(station, 2).get("up").values]).toEqual([3]);
});

test("the browser's entry imports nothing that needs Node", async () => {
  const { metafile } = await build({
    entryPoints: [entry("all", "browser")],
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    logLevel: "silent",
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("io/src/node"))).toEqual([]);
});
