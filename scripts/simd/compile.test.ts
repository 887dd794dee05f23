import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileSimd, SIMD_PACKAGES } from "./compile";

test.each(SIMD_PACKAGES)(
  "the committed module of %s is what its source compiles to",
  async (name) => {
    const { path, text } = await compileSimd(name);
    expect(readFileSync(path, "utf8")).toBe(text);
  },
);
