import { readFileSync } from "node:fs";
import { dateAt } from "@kymo/core";
import { expect } from "vitest";
import { expectClose } from "#testing/assertions";
import type { GnssSeries } from "../src";

interface Dump {
  readonly source: string;
  readonly unit: string;
  readonly seconds: number[];
  readonly columns: Record<string, Array<number | null>>;
}

export function fixture(name: string): string {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
}

/** What disstans and NumPy give for the simulated station. */
export const reference = JSON.parse(fixture("disstans.json"));

export function secondsOf(series: GnssSeries): number[] {
  return Array.from(series.time, (t) => Number(dateAt(series, t) / 1_000_000n) / 1000);
}

export function expectSeries(series: GnssSeries, { source, unit, seconds, columns }: Dump): void {
  expect([series.source, series.unit]).toEqual([source, unit]);
  expect(secondsOf(series)).toEqual(seconds);
  expect(series.toFrame().names).toEqual(Object.keys(columns));
  for (const [name, values] of Object.entries(columns))
    expectClose(series.get(name).values, values);
}
