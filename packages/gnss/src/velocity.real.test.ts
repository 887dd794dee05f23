import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { fitVelocity, parseSteps, parseTenv3 } from "./index";

const east = (file: string) => parseTenv3(readFileSync(realData("tenv3", file))).select(["east"]);
const seasons = { annual: true, semiannual: true };

test("POTS east gives Hector's 19.11 ± 0.064 mm/yr", () => {
  const steps = parseSteps(readFileSync(realData("unr/steps.txt")));
  const unweighted = east("POTS.tenv3").copy({ onlyData: true });
  const { value, error } = fitVelocity(unweighted, { ...seasons, steps, noise: "power-law" })
    .components.east.velocity;
  expect(Math.abs(value - 19.11)).toBeLessThan(0.01);
  expect(Math.abs(error - 0.064)).toBeLessThan(0.001);
}, 60_000);

test("postseismic terms take nine tenths off the residuals of J175 east", () => {
  const [series, at] = [east("J175.OK.tenv3"), "2011-03-11"];
  const postseismic = (["log", "exp"] as const).map((kind) => ({ at, kind }));
  expect(fitVelocity(series, { ...seasons, steps: [at] }).components.east.rms).toBeGreaterThan(85);
  expect(fitVelocity(series, { ...seasons, postseismic }).components.east.rms).toBeLessThan(8.5);
});
