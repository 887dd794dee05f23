import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, type OutputFile } from "esbuild";

/** Bytes of minified code, with every export kept and lazily loaded chunks included. */
export interface Sizes {
  readonly own: number;
  readonly withDependencies: number;
  readonly gzipped: number;
}

async function bundle(project: string, options: BuildOptions): Promise<OutputFile[]> {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: project,
    outdir: "bundle",
    platform: "browser",
    format: "esm",
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const locales: string[] = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([path, input]) => input.bytesInOutput > 0 && /zod\/.*locales\/(?!en\.js)/.test(path))
    .map(([path]) => path);
  assert(
    locales.length === 0,
    `${locales.length} of zod's locales are bundled; write import * as z from "zod", and use z only as z.name`,
  );
  return outputFiles;
}

/** Bundles an installed library for the browser, which fails if it imports any of Node's modules. */
export async function bundleForBrowser(name: string, project: string): Promise<Sizes> {
  const entryPoints: string[] = [`./node_modules/${name}/dist/index.js`];
  const own: OutputFile[] = await bundle(project, { entryPoints, packages: "external" });
  const whole: OutputFile[] = await bundle(project, { entryPoints: [name] });
  const total = (parts: Uint8Array[]): number => parts.reduce((sum, part) => sum + part.length, 0);
  return {
    own: total(own.map((file) => file.contents)),
    withDependencies: total(whole.map((file) => file.contents)),
    gzipped: total(whole.map((file) => gzipSync(file.contents))),
  };
}
