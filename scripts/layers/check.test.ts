import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { checkLayers } from "./check";

const joins = (source, dependencies = { "@kymo/core": "*" }) =>
  scratch({
    "packages/joins/package.json": JSON.stringify({ dependencies }),
    "packages/joins/src/index.ts": source,
  });

test("an import within the row passes", async () => {
  expect(await checkLayers(joins('export * from "@kymo/core";'))).toEqual([]);
});

test.each([
  ['export * from "@kymo/filters";', "not in its row"],
  ['import type { A } from "@kymo/filters"; export type B = A;', "not in its row"],
  ['export const a = import("@kymo/filters");', "not in its row"],
  ['export * from "@kymo/interpolate";', "does not list"],
  ['export * from "@kymo/core/src/series";', "not a public entry"],
  ['export * from "../../core/src/series";', "leaves its own package"],
  ['export * from "node:fs";', "browser"],
  ['export * from "fs";', "browser"],
])("%s fails", async (source, reason) => {
  expect(await checkLayers(joins(source))).toEqual([expect.stringContaining(reason)]);
});

test("a manifest that lists a package outside the row fails", async () => {
  expect(await checkLayers(joins("export {};", { "@kymo/io-arrow": "*" }))).toEqual([
    expect.stringContaining("lists @kymo/io-arrow"),
  ]);
});
