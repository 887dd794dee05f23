import { KymoError } from "@kymo/core";
import picomatch from "picomatch";

/** What `--include` and `--exclude` give. */
export interface GlobFlags {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

/** A test for the paths that a glob fits, or whose folder it fits. A bare name fits at any depth. */
function matcher(glob: string): (path: string) => boolean {
  const trimmed: string = glob.replace(/\/+$/, "");
  if (trimmed === "" || /^!(?!\()/.test(trimmed)) {
    const message = `"${glob}" is not a glob such as "*.csv"; to leave logs out, use --exclude`;
    throw new KymoError("invalid-option", message);
  }
  const whole: string = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
  return picomatch([whole, `${whole}/**`], { nocase: true });
}

/** The paths that some `include` fits, if there is one, and no `exclude`; and the globs that fit none. */
export function applyGlobs(
  paths: readonly string[],
  { include = [], exclude = [] }: GlobFlags,
): { kept: string[]; idle: string[] } {
  const fitting = (glob: string): string[] => {
    const fits = matcher(glob);
    return paths.filter((path) => fits(path));
  };
  const [included, excluded] = [include, exclude].map((globs) => new Set(globs.flatMap(fitting)));
  return {
    kept: paths.filter(
      (path) => (include.length === 0 || included.has(path)) && !excluded.has(path),
    ),
    idle: [...include, ...exclude].filter((glob) => fitting(glob).length === 0),
  };
}
