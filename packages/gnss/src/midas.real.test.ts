import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { midasVelocity, parseSteps, parseTenv3 } from "./index";

const steps = parseSteps(readFileSync(realData("unr/steps.txt")));

/** A station's row of UNR's table, with its cells numbered from 0. Lengths are in metres. */
function published(station: string): number[] {
  const rows = readFileSync(realData("unr/midas.IGS14.txt"), "utf8").split("\n");
  return (rows.find((row) => row.startsWith(station)) ?? "").split(/\s+/).map(Number);
}

function estimate(file: string) {
  const series = parseTenv3(readFileSync(realData("tenv3", file)));
  const row = published(file.slice(0, 4));
  return { row, ...midasVelocity(series.cut({ end: { year: row[3] } }), { steps }) };
}

test("POTS gives UNR's published row", () => {
  const { row, components, unit, warnings } = estimate("POTS.tenv3");
  expect([row[3], row[7], unit, warnings]).toEqual([2020.7173, 13_673, "mm/yr", []]);
  ["east", "north", "up"].forEach((name, k) => {
    const { velocity, pairs, used, trimmed, deviation } = components[name];
    expect([used, pairs]).toEqual([row[6], row[7]]);
    expect(Math.abs(velocity.value - 1000 * row[8 + k])).toBeLessThan(0.01);
    expect(Math.abs(velocity.error - 1000 * row[11 + k])).toBeLessThan(0.001);
    expect(Math.abs(trimmed - row[17 + k])).toBeLessThan(0.001);
    expect(Math.abs(deviation - 1000 * row[20 + k])).toBeLessThan(0.01);
  });
});

// These files are in the frames of their plates, so only the choice of pairs can be compared.
test.each(["J175.OK.tenv3", "MXTM.NA.tenv3"])("%s has UNR's number of pairs", (file) => {
  const { row, components } = estimate(file);
  expect([components.east.used, components.east.pairs]).toEqual([row[6], row[7]]);
});
